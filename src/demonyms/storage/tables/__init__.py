"""Reading and writing tables."""

from demonyms.storage.tables.cells import column_name
from demonyms.storage.tables.saved import read_table
from demonyms.storage.tables.tsv import Row, cell, inert, read_tsv, tsv_text, write_tsv

__all__ = ["Row", "cell", "column_name", "inert", "read_table", "read_tsv", "tsv_text", "write_tsv"]
