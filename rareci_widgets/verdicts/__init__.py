"""The results that have a verdict, and the choice of the findings that make it up."""
