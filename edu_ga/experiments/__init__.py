"""Comparisons over many seeds: the papers' own, and any lesson with a parameter varied."""
