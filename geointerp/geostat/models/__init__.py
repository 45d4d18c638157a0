"""Variogram models: their terms, their text, and their values at any lag."""
