"""How the run of a user's own problem is replayed. The problem itself is declared with edu_ga.own."""
