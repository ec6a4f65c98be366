"""Notes that tell a reader of plain SKOS what a language model wrote, and what is disputed."""

from collections import defaultdict
from collections.abc import Sequence

from demonyms.model import MODEL, MODEL_LABELLED, Concept, Form, Link, Place
from demonyms.rdf.terms import Value

_OPENING = "Model-labelled (written by a language model, and given by no source here)"
_DISPUTED = (
    "This place is disputed. It is put in its geographic region and, on ISO's authority, "
    "under any country for which ISO 3166-2 lists it."
)


def scope_note(concept: Concept) -> list[Value]:
    return [(_DISPUTED, "en")] if concept.place and concept.place.is_disputed else []


def concept_note(concept: Concept, topics: Sequence[Link] = ()) -> list[Value]:
    parts = _model_labelled_words(concept.offered())
    # A hidden word is never shown, not even here.
    if any(form.hidden and form.status == MODEL_LABELLED for form in concept.forms):
        parts.append("one or more hidden labels")
    parts += _links("broader", concept.model_labelled_broader, concept.broader)
    parts += _links("related", concept.model_labelled_related, concept.related)
    mapped = [link for link in (*concept.links, *topics) if link.source == MODEL]
    parts += [f"the mapping to {link.uri}" for link in mapped]
    if any(notation.status == MODEL_LABELLED for notation in concept.notations):
        parts.append("one or more notations")
    return _note(parts)


def place_note(place: Place) -> list[Value]:
    published = {(name.text, name.lang) for name in place.names if name.source != MODEL}
    langs = {name.lang for name in place.names if (name.text, name.lang) not in published}
    parts = [f"names in {', '.join(sorted(langs))}"] if langs else []
    if place.point_source == MODEL:
        parts.append("the point")
    return _note(parts)


def _model_labelled_words(forms: Sequence[Form]) -> list[str]:
    """Name the languages whose every word is model-labelled, then such words of the other languages."""
    published = {(form.text, form.lang) for form in forms if form.status != MODEL_LABELLED}
    mixed = {lang for _, lang in published}
    words: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for form in forms:
        if (form.text, form.lang) not in published:
            words[form.lang][form.text] = None
    wholly = sorted(words.keys() - mixed)
    parts = [f"every word in {', '.join(wholly)}"] if wholly else []
    return parts + [f"{lang}: {', '.join(words[lang])}" for lang in sorted(words.keys() & mixed)]


def _links(relation: str, marked: Sequence[str], every: Sequence[str]) -> list[str]:
    if not marked:
        return []
    if len(marked) == len(every):
        return [f"every {relation} link"]
    return [f"{len(marked):,} of {len(every):,} {relation} links"]


def _note(parts: list[str]) -> list[Value]:
    return [(f"{_OPENING}: {'; '.join(parts)}.", "en")] if parts else []
