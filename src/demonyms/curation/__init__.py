"""Upkeep of a vocabulary folder: building, review, suggestions, differences and statistics."""
