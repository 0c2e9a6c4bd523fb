"""Users' own tables. Each passes these stages once, in order, and `stages.py` takes it through:

`files/` opens a file as a `grid/` of cells, `reading/` finds the counts in it, `structure/` finds
totals and adds up groups, and `assessment/` judges the rows. `reports/`, beside this, shows them.
"""
