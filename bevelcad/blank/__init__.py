"""Cones, depths, thickness, cutter and body: everything but the flanks."""
