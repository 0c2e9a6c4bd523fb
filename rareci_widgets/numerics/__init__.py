"""Tails, quantiles, searches and sums. No statistics is here."""
