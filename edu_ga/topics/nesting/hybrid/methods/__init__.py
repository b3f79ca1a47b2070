"""The string, its operators and the minimiser. Nothing here draws."""
