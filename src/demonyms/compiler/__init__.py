"""From source and editorial tables to a vocabulary: clean, match, inflect, merge, identify."""
