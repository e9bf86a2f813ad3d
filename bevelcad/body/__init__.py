"""Outline, bores, keyways and holes: what holds the teeth."""
