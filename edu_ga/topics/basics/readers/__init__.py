"""Reading what a user types for these lessons."""
