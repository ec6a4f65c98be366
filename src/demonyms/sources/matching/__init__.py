"""Finding the place that a dictionary speaks of."""
