"""How run.py sets up its private environment, with only the standard library."""
