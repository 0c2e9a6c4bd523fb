"""The results that have a verdict, a file each, and what is found of them."""
