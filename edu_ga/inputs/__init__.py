"""What the readers of all topics share."""
