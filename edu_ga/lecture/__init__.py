"""Slides: reading them from Markdown, finding them from a run, laying them out; and the quiz."""
