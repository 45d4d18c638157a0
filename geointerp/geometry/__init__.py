"""Grids, outlines, faults, sites and the search for neighbours."""
