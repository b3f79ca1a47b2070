"""Reading a problem from a user's file."""
