"""Dimensions, design checks, contact, curvature and measuring grids."""
