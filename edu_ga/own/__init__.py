"""What a user needs to turn a problem of their own into a lesson."""
