"""Outlines, faults and points in the formats of mapping programs."""
