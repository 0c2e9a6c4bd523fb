"""How results are put into words and shown. It knows no statistics."""
