"""Cataloguing: subject headings, MARC records and class numbers."""
