"""Results in words: grades, units and the assessment of a study."""
