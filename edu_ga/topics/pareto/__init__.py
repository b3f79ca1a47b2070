"""The niched Pareto GA of Ono, Tashiro and Yokoi (1998), §5, and its two problems."""
