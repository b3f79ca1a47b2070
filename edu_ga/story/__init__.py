"""A recording told as a tree of moments, and laid out as a scene."""
