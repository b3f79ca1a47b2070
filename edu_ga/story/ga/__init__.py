"""The moments and panels that every genetic algorithm shares. A topic supplies a ProblemView."""
