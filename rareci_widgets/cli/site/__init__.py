"""Building the book into a website."""
