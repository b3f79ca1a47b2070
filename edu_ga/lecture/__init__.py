"""A chosen path through a story: the tour, and the quiz."""
