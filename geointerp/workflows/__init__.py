"""A module for each command: its job, and the function from that job to a report."""
