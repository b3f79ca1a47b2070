"""How a population is shown: its members, convergence, diversity and family trees."""
