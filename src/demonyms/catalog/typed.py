"""Reading what a cataloguer types or pastes: a word, a heading, or a field as an editor shows it."""

import re
import unicodedata

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.text import fold

_DASH = re.compile(r"\s*(?:--|—| – |[$|‡ǂ][vxyz])\s*")
#: The tag, indicators and first code of a pasted field. Some editors show no code for the first subfield.
_FIELD_START = re.compile(r"(?:=?[0-9]{3}[ #\\_0-9]{0,5})?[$|‡ǂ]a ?|[0-9]{3} [#\\_0-9]{1,2} ")
#: A pasted field's source, links and relator terms, which are no part of the heading.
_FIELD_END = re.compile(r"\s*[$|‡ǂ][0-9e].*")


def phrase(text: str, what: str) -> str:
    """Tidy the spaces, accents and closing full stop. `what` names the text in an error."""
    enforce("max_term_length", len(text), f"the {what}")
    cleaned = unicodedata.normalize("NFC", " ".join(text.split()))
    if any(unicodedata.category(char) in ("Cc", "Cs") for char in cleaned) or not fold(cleaned):
        raise InputError(f"the {what} {text!r} is not a word or phrase")
    return cleaned if cleaned.endswith("etc.") else cleaned.removesuffix(".")


def heading(given: str) -> str:
    """Return a heading, without the tag, indicators and links of a pasted field."""
    text = phrase(given, "heading")
    if start := _FIELD_START.match(text):
        text = text[start.end() :]
    if end := _FIELD_END.search(text, 1):
        text = phrase(text[: end.start()], "heading")
    return text


def parts(text: str) -> list[str]:
    """Split a heading into the main heading and its subdivisions."""
    return _DASH.split(text)
