"""Lessons: how a scenario script declares one, and how it is found, configured and run."""
