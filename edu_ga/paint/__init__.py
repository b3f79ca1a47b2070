"""Scenes to pixels with pygame, for the window and for pictures. Needs no display."""
