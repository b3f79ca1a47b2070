"""A recording told as a tree of moments, and what the window, the terminal and the exports share in showing it."""
