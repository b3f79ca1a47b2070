"""Nesting: cutting parts from a sheet of fixed width, using as little of its length as possible."""
