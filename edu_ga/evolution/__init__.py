"""Selection, crossover, mutation and the GA loops. Nothing here knows a problem or draws."""
