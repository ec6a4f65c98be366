"""Finding concepts by a word, a place name, a code or a URI."""

import re
import unicodedata

from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.limits import enforce
from demonyms.model import HIDDEN_USAGES, PEOPLES, Concept, speaks
from demonyms.text import bare_uri, language_tag, search_key

_QUALIFIED = re.compile(r"([^(,]+)[(,]([^()]+)\)?")
_SUBDIVISIONS = ("state", "US state", "province", "county", "department", "canton", "region")
_LIKENESS = 0.75


def lookup(index: Index, term: str, lang: str | None, peoples: bool) -> list[Concept]:
    text = _typed(term)
    lang = lang and language_tag(lang)
    coded = _by_code(index, text)
    worded = _by_word(index, text, lang) or _by_qualified_word(index, text, lang)
    # "FIN" is a code before it is a word, and "Fin" is only a word.
    found = coded + worded if text.isupper() else worded or coded
    demonyms = [concept for concept in found if concept.scheme != PEOPLES]
    others = [concept for concept in found if concept.scheme == PEOPLES] if peoples or not demonyms else []
    return list({concept.id: concept for concept in demonyms + others}.values())


def suggest(index: Index, term: str, lang: str | None, most: int) -> list[str]:
    from difflib import SequenceMatcher, get_close_matches

    key = search_key(_typed(term))
    lang = lang and language_tag(lang)
    suggestions = []
    for near in get_close_matches(key, index.keys_like(key, 2), most * 4, _LIKENESS):
        terms = [
            term
            for term in index.terms(near)
            if term.kind in (FORM, NAME) and term.usage not in HIDDEN_USAGES and speaks(term.lang, lang)
        ]
        if terms:
            best = min(terms, key=lambda term: term.lang != "en")
            suggestions.append((-SequenceMatcher(None, near, key).ratio(), best.lang != "en", best.text))
    return [text for *_, text in sorted(suggestions)[:most]]


def _typed(term: str) -> str:
    enforce("max_term_length", len(term), "the term")
    # Bytes that were not UTF-8 reach us as lone surrogates, which SQLite refuses.
    return unicodedata.normalize("NFC", " ".join(term.encode(errors="replace").decode().split()))


def _by_code(index: Index, text: str) -> list[Concept]:
    if concept := index.get(text):
        return [index[concept.replaced_by] if concept.replaced_by else concept]
    found = [index[identifier] for identifier in index.coded(bare_uri(text))]
    return sorted(found, key=lambda concept: -concept.prominence)


def _by_word(index: Index, text: str, lang: str | None) -> list[Concept]:
    terms = [term for term in index.terms(search_key(text)) if speaks(term.lang, lang)]
    # One language's oblique case is often another's plain word, and then it is noise.
    plain = [t for t in terms if t.kind in (FORM, NAME) and index[t.concept].scheme != PEOPLES]
    if plain:
        terms = [t for t in terms if t.kind in (FORM, NAME)]

    def rank(term: Term) -> tuple[bool, bool, bool, float, str]:
        weight = index[term.concept].prominence + (term.lang == "en")
        return (
            term.text != text,
            term.text.lower() != text.lower(),
            term.usage in HIDDEN_USAGES,
            -weight,
            term.concept,
        )

    return [index[term.concept] for term in sorted(terms, key=rank)]


def _by_qualified_word(index: Index, text: str, lang: str | None) -> list[Concept]:
    """Read "Halifax (Nova Scotia)", "Paris, France" or "Georgia (country)", and a people's full heading."""
    parts = _QUALIFIED.fullmatch(text)
    if parts is None:
        return []
    word, qualifier = (part.strip() for part in parts.groups())
    holders = {c.id for c in _by_word(index, qualifier, None) + _by_code(index, qualifier)}

    def fits(concept: Concept) -> bool:
        labels = [concept.label, *(link.label for link in concept.links)]
        if concept.place:
            kinds = _SUBDIVISIONS if concept.place.type == "subdivision" else ()
            labels += [f"{word} {kind}" for kind in (concept.place.type, *kinds)]
        return search_key(text) in map(search_key, labels) or any(
            ancestor.id in holders for ancestor in index.ancestors(concept)
        )

    found = _by_word(index, word, lang)
    labelled = [c for c in found if c.place and search_key(c.place.label) == search_key(text)]
    return labelled or list(filter(fits, found))
