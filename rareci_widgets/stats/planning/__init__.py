"""How many trials: a module for each kind of plan."""
