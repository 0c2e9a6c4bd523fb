"""A file as a grid of cells under a header."""
