"""Designing to fuzzy goals and constraints."""
