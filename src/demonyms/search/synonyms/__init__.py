"""Synonym files for search engines: `glossary` decides what is safe, and one module writes each format."""
