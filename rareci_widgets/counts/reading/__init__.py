"""From a grid to a table of counts."""
