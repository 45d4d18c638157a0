"""What `optimize` runs for each case: a user's program with its files, or a waterflood."""
