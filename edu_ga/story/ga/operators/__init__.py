"""How crossover and mutation are shown, gene by gene."""
