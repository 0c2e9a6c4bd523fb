"""How rows stand to one another: totals, running totals and groups.

frontend/tables/ follows the same steps, and docs/pooling.md gives the rules.
"""
