"""Finding concepts: the index, look-up, query expansion and synonym files."""
