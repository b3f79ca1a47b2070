"""Scheduling products through the machines of a job shop."""
