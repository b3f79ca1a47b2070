"""Pictures of strings and of the minimiser at work."""
