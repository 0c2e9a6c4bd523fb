"""How rows stand to one another: totals, and groups."""
