"""The review of every row, and how a table that holds it is read back."""
