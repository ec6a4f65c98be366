"""The compiled vocabulary: written once from the tables, and read by whatever answers a question."""
