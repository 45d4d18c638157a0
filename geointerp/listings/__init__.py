"""Results to fixed-width text."""
