"""What every other package stands on: errors, limits, geometry, compiled kernels and workers."""
