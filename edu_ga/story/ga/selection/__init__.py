"""How selection is shown: wheels, tournaments and ranks."""
