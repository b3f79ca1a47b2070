"""The tournaments, the two problems and their exact fronts. Nothing here draws."""
