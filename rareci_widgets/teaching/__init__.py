"""What a chapter needs: pictures, questions that answer back, and results that read as prose."""

from .answers import Answer
from .questions import Drill, Exercise, Prediction
from .results import Folded, Results, Sentence

__all__ = ["Answer", "Drill", "Exercise", "Folded", "Prediction", "Results", "Sentence"]
