"""Graph bisection: two equal groups of nodes, with as little edge weight between them as possible."""
