"""How a method fares: its coverage and its expected width."""
