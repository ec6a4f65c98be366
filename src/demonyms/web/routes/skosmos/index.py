"""The alphabetical index of one language's labels."""

from functools import lru_cache

from fastapi import APIRouter
from fastapi.responses import Response

from demonyms.model import speaks
from demonyms.search.completion import Completion
from demonyms.web.routes.context import whole_number
from demonyms.web.routes.skosmos.calls import Call, Json, label_in, notation_member
from demonyms.web.site import Site

router = APIRouter()

#: Skosmos's headings for labels that start with a digit, with any other sign, and with anything.
_DIGITS, _SIGNS, _ALL = "0-9", "!*", "*"
_SKOSMOS = "http://purl.org/net/skosmos#"


@router.get("/{vocid}/index")
@router.get("/{vocid}/index/")
def letters(call: Call) -> Response:
    initials = dict.fromkeys(_initial(label.text) for label in _labels(call.site, call.vocid, call.lang))
    ordered = sorted(initials, key=lambda initial: (initial == _DIGITS, initial == _SIGNS))
    terms = {"indexLetters": {"@id": f"{_SKOSMOS}indexLetters", "@container": "@list"}}
    return call.answer(terms, indexLetters=ordered)


@router.get("/{vocid}/index/{letter}")
def concepts(call: Call, letter: str) -> Response:
    wanted = letter.upper()
    labels = _labels(call.site, call.vocid, call.lang)
    found = [label for label in labels if wanted in (_ALL, _initial(label.text))]
    offset = whole_number(call.given, "offset", 0)
    most = whole_number(call.given, "limit", 0) or len(found)
    terms = {"indexConcepts": {"@id": f"{_SKOSMOS}indexConcepts", "@container": "@list"}}
    return call.answer(terms, indexConcepts=[_entry(label) for label in found[offset : offset + most]])


@lru_cache(maxsize=16)
def _labels(site: Site, scheme: str, lang: str) -> list[Completion]:
    return [
        entry
        for entry in site.completer.entries
        if not entry.is_name and entry.concept.scheme == scheme and speaks(entry.lang, lang)
    ]


def _initial(text: str) -> str:
    first = text[:1]
    if first.isalpha():
        return first.upper()
    return _DIGITS if first.isdigit() else _SIGNS


def _entry(label: Completion) -> Json:
    concept = label.concept
    preferred = label_in(concept, label.lang)
    entry = {"uri": concept.uri, "localname": concept.id, "prefLabel": preferred, "lang": label.lang}
    if label.text != preferred:
        entry["altLabel"] = label.text
    return entry | notation_member(concept)
