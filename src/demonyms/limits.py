"""Every limit of size, nesting, time and rate. `DEMONYMS_<NAME>` in the environment changes one."""

import os
from typing import NamedTuple

from demonyms.errors import InputError, LimitError


class Setting(NamedTuple):
    default: int
    meaning: str


SETTINGS: dict[str, Setting] = {
    # Look-up and expansion
    "max_term_length": Setting(1_000, "Characters in a term to look up"),
    "max_query_length": Setting(10_000, "Characters in a query to expand"),
    "max_expansion_terms": Setting(500, "Terms in one reading of a match, or added to one rewritten query"),
    "max_query_depth": Setting(20, "Levels of brackets in a query whose operators are kept"),
    "max_query_terms": Setting(50, "Terms, typed and added, up to which a query with operators is widened"),
    "max_word_wildcards": Setting(8, "Wildcards in one word of a query; with more, they are plain text"),
    "max_remembered_words": Setting(200_000, "Words of past queries that expansion keeps in memory"),
    # Tables
    "max_table_bytes": Setting(500_000_000, "Bytes in a table that is read"),
    "max_rows_above_header": Setting(100, "Rows of titles and notes above a table's header"),
    # RDF files
    "max_rdf_bytes": Setting(2_000_000_000, "Bytes in an RDF file that is read"),
    "max_json_depth": Setting(100, "Levels of nesting in a JSON or JSON-LD file"),
    # SPARQL
    "max_sparql_length": Setting(100_000, "Characters in a SPARQL query"),
    "max_sparql_depth": Setting(100, "Levels of brackets in a SPARQL query"),
    # Harvests
    "max_download_seconds": Setting(1_800, "Time allowed for fetching one package"),
    "max_shrink_percent": Setting(20, "Share of its rows that a source may lose in one harvest"),
    "harvest_page_rows": Setting(5_000, "Rows asked of a SPARQL service at once; a lower cap is detected"),
    "harvest_timeout_seconds": Setting(150, "Wait for one answer from a SPARQL service or a download"),
    "harvest_attempts": Setting(6, "Tries of one request before a harvest fails"),
    "harvest_pause_milliseconds": Setting(1_000, "Pause after a failed request; it doubles with each try"),
    "max_retry_after_seconds": Setting(900, "Longest wait that a service may ask for with Retry-After"),
    "max_answer_bytes": Setting(200_000_000, "Bytes in one answer from a SPARQL service"),
    "max_resume_hours": Setting(24, "Age up to which an interrupted harvest is resumed"),
    "max_import_bytes": Setting(1_000_000_000, "Bytes in a list that is imported or downloaded"),
    "max_list_bytes": Setting(80_000_000, "Bytes in a table or a JSON file that is imported"),
    "max_list_cells": Setting(8_000_000, "Cells in a table, or values in a JSON file, that is imported"),
    "max_list_words": Setting(600_000, "Rows, or words, in a list that is imported"),
    "max_list_entries": Setting(150_000, "Places and groups in a list that is imported"),
    # Review and suggestions
    "max_suggestion_length": Setting(200, "Characters in a suggested word"),
    "max_suggestion_note_length": Setting(2_000, "Characters in the note on a suggestion"),
    "max_suggestions_bytes": Setting(50_000_000, "Bytes in a folder's file of suggestions"),
    "lock_wait_seconds": Setting(30, "Wait for another process that is writing the same file"),
    # Catalogue records
    "max_record_bytes": Setting(10_000_000, "Bytes in one record that is read"),
    "max_compression_ratio": Setting(500, "Bytes unpacked from each byte of a large gzip file"),
    "max_jobs": Setting(256, "Processes that share the tagging of one file"),
    # Class numbers
    "max_notation_length": Setting(200, "Characters in a class number"),
    # Server
    "max_request_bytes": Setting(2_000_000, "Bytes in the body of a request to a server"),
    "max_search_results": Setting(1_000, "Concepts in one page of search results"),
    "max_reconcile_queries": Setting(200, "Queries in one batch to reconcile"),
    "max_extension_cells": Setting(100_000, "Rows times columns in one request for data extension"),
    "max_visitor_suggestions": Setting(60, "Suggestions that a server takes from one address in an hour"),
    "max_hourly_suggestions": Setting(2_000, "Suggestions that a server takes from everyone in an hour"),
    "max_sparql_seconds": Setting(20, "Time that a server gives one SPARQL query"),
    "max_sparql_megabytes": Setting(1_000, "Memory of one SPARQL worker"),
    "max_sparql_result_bytes": Setting(50_000_000, "Bytes in the result of one SPARQL query to a server"),
    "max_quick_queries": Setting(4, "SPARQL queries that run at once in their first moments"),
    "max_slow_queries": Setting(2, "Slow SPARQL queries that run at once, besides the quick ones"),
    "quick_query_milliseconds": Setting(1_000, "Time after which a SPARQL query counts as slow"),
    "sparql_wait_seconds": Setting(30, "Wait of a SPARQL query for its turn"),
    "max_preparation_seconds": Setting(1_800, "Time allowed for making a server's SPARQL store or a dump"),
    "store_timeout_seconds": Setting(1_800, "Wait for a triple store to take one upload"),
}


def limit(name: str) -> int:
    """Return the value in force for a setting."""
    variable = f"DEMONYMS_{name.upper()}"
    given = os.environ.get(variable)
    if given is None:
        return SETTINGS[name].default
    if not (given.isascii() and given.isdigit() and len(given) < 20):
        raise InputError(f"{variable} must be a whole number, not {given!r}")
    return int(given)


def enforce(name: str, amount: int, subject: str) -> None:
    """Refuse `subject` if `amount` is past the setting."""
    if amount > (most := limit(name)):
        raise LimitError(
            f"{subject} is past the limit {name} ({amount:,} > {most:,}); "
            f"set DEMONYMS_{name.upper()} to raise it"
        )
