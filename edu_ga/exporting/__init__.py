"""Writing a story to a file. Nothing here needs a display."""
