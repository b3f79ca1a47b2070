"""Where the user is, and what each key and click does. The window and the terminal share it."""
