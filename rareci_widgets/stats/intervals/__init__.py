"""Confidence intervals, and the registry of their methods."""
