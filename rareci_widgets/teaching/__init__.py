"""What the book's exercises need."""

from .answers import Answer

__all__ = ["Answer"]
