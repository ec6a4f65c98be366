"""The carriers of MARC 21 records, one module each. `files` is their common door."""
