"""Choosing designs and numbers of units, for a reliable system within its limits."""
