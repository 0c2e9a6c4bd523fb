"""How rows stand to one another: totals, running totals and groups.

frontend/tables/ has a file of the same name for each, and docs/pooling.md gives the rules.
"""
