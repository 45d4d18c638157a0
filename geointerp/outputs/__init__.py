"""One way out: what a command hands back, where it is to go, and how it becomes files."""
