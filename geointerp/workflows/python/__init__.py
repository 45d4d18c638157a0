"""The workflows as Python functions: what they take, and what they give back."""
