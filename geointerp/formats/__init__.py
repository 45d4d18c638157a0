"""Decks, tables, grids and outlines: bytes to arrays and back."""
