"""The first lessons of a course: a simple GA, selection, and the operators."""
