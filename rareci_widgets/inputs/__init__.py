"""What a caller may pass: checked numbers, labelled arrays and typed text."""
