"""A narrator for each GA loop: it turns a run's history into moments."""
