"""Compiled kernels: how they are marked, built, cached and loaded."""
