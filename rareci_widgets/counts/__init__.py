"""Reading and assessing users' own tables. `stages.py` takes a table through these, in order:

`files/` opens a file as a `grid/` of cells, `reading/` finds the counts in it, `structure/` finds
totals and adds up groups, and `assessment/` assesses the rows. `reports/`, beside this, shows them.
"""
