"""The performance of a method: its coverage and its expected width."""
