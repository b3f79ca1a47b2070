"""How the first lessons are shown."""
