"""Tagging records with the places and peoples that they name, for a search index."""
