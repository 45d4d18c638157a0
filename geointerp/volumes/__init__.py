"""Volumes in place: totals, and their error."""
