"""Statistics of the data that need no variogram."""
