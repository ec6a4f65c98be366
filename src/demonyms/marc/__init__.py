"""The carriers of MARC 21 records, one module each. `catalog.records` is their common door."""
