"""Whole HTML pages, and saving any file safely."""
