"""Concepts, their forms and their places. What no source says is an empty string."""

from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import quote

DEFAULT_BASE_URI = "https://w3id.org/demonyms/"

PARTS_OF_SPEECH = ("noun", "adjective", "combining")
NUMBERS = ("singular", "plural")
GENDERS = ("masculine", "feminine", "neuter")
USAGES = ("standard", "informal", "dated", "offensive")
HIDDEN_USAGES = ("dated", "offensive")
#: A word whose usage no source states is taken as standard.
STANDARD_USAGES = ("", "standard")
ATTESTED, DERIVED, MODEL_LABELLED = STATUSES = ("attested", "derived", "model-labelled")
PLACE_TYPES = (
    "continent",
    "supranational",
    "country",
    "territory",
    "subdivision",
    "region",
    "island",
    "historic",
    "city",
    "district",
)
DEMONYMS, PEOPLES = SCHEMES = ("demonyms", "peoples")
#: The tables of notations that number places, where the others number groups.
PLACE_NOTATIONS = ("ddc-t2", "udc-1e", "bliss-2")

#: The source of what a language model wrote or judged, and that of what a rule inflected.
MODEL, RULES = "model", "rules"

_ENTITY_URIS = {
    "wikidata": "http://www.wikidata.org/entity/{}",
    "geonames": "https://sws.geonames.org/{}/",
    "dbpedia": "http://dbpedia.org/resource/{}",
}
_FAST_URI = "http://id.worldcat.org/fast/{}"
LCSH_NAMESPACE = "http://id.loc.gov/authorities/subjects/"


def speaks(tag: str, lang: str | None) -> bool:
    """Whether a BCP 47 tag falls under `lang`, as zh-Hant does under zh. Every tag falls under None."""
    return lang is None or f"{tag.lower()}-".startswith(f"{lang.lower()}-")


def entity_uri(key: str) -> str | None:
    """Return the linked-data URI of the place that a key such as `wikidata:Q33` names, if it has one."""
    scheme, _, value = key.partition(":")
    template = _ENTITY_URIS.get(scheme)
    if scheme.startswith("dbpedia-"):
        template = f"http://{scheme.removeprefix('dbpedia-')}.dbpedia.org/resource/{{}}"
    if template is None:
        return None
    # DBpedia's identifiers are IRIs: only what an IRI forbids is escaped.
    return template.format("".join(quote(c) if c in '<>"{}|^`\\' or c <= " " else c for c in value))


class Source(NamedTuple):
    """Who published some of the data, and on what terms."""

    name: str
    title: str = ""
    version: str = ""
    licence: str = ""
    credit: str = ""
    homepage: str = ""


class Form(NamedTuple):
    """One word for a people, with its grammar and where it came from."""

    text: str
    lang: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    status: str = ATTESTED
    sources: tuple[str, ...] = ()
    #: The word lists that hold this spelling. They say nothing of its meaning, so the status ignores them.
    seen_in: tuple[str, ...] = ()
    #: Within a concept, language and part of speech, the forms that share one of these numbers are one word.
    families: tuple[int, ...] = ()

    @property
    def hidden(self) -> bool:
        """Whether the form finds its concept but is never offered."""
        return self.usage in HIDDEN_USAGES

    def as_json(self) -> dict[str, Any]:
        return {name: value or None for name, value in self._asdict().items() if name != "families"} | {
            "sources": list(self.sources),
            "seen_in": list(self.seen_in),
        }


class Name(NamedTuple):
    """A name of a place. The first in each language is the usual one."""

    text: str
    lang: str
    source: str


class Link(NamedTuple):
    """A mapping to another vocabulary. The relation is `exact`, `close` or `related`, as in SKOS."""

    relation: str
    uri: str
    label: str
    source: str

    def as_json(self) -> dict[str, str]:
        return {"uri": self.uri, "label": self.label}


class Notation(NamedTuple):
    """A class number, in a table such as `ddc-t5`."""

    scheme: str
    notation: str
    status: str
    source: str


@dataclass(frozen=True, slots=True)
class Place:
    """Where a concept's people live. It has its concept's identifier, under another URI."""

    uri: str
    #: In English where known.
    name: str
    #: The name, with a qualifier if another place shares it: Halifax (Nova Scotia).
    label: str
    type: str
    names: tuple[Name, ...]
    #: Identifiers and codes, each as `scheme:value`.
    keys: tuple[str, ...]
    #: The ISO 3166-1 code of the one country or territory that holds the place, or is it.
    country: str
    lat: float | None
    lon: float | None
    population: int | None
    #: `model` if a language model wrote the point.
    point_source: str = ""
    is_disputed: bool = False

    def __repr__(self) -> str:
        return f"<Place {self.label!r}, {self.type or 'of no known type'}>"

    def codes(self, scheme: str) -> list[str]:
        """Return the place's identifiers in one scheme, such as `wikidata` or `marcarea`."""
        prefix = f"{scheme}:"
        return [key.removeprefix(prefix) for key in self.keys if key.startswith(prefix)]

    @property
    def iso(self) -> str | None:
        """The ISO 3166-1 code, or failing that the ISO 3166-2 code."""
        return min(self.codes("iso"), key=len, default=None)

    @property
    def same_as(self) -> list[str]:
        return [uri for key in self.keys if (uri := entity_uri(key))]

    @property
    def see_also(self) -> list[str]:
        """Its FAST headings, which are records about the place and so not the same as it."""
        return [_FAST_URI.format(quote(code, safe="")) for code in self.codes("fast")]

    @property
    def links(self) -> list[str]:
        return self.same_as + self.see_also

    def name_in(self, lang: str) -> str | None:
        return next((name.text for name in self.names if speaks(name.lang, lang)), None)

    def as_json(self) -> dict[str, Any]:
        return {
            "uri": self.uri,
            "name": self.name,
            "label": self.label,
            "type": self.type or None,
            "iso": self.iso,
            "country": self.country or None,
            "keys": list(self.keys),
            "links": self.links,
        }


@dataclass(frozen=True, slots=True)
class Concept:
    """The people of one place, or in the scheme of peoples a group that is no place's population."""

    id: str
    uri: str
    scheme: str
    #: In English: the preferred word, or for want of one a description such as "Leicester residents".
    label: str
    place: Place | None = None
    #: By language, the most usual word first. Hidden forms are among them: see `offered`.
    forms: tuple[Form, ...] = ()
    #: These three hold identifiers.
    broader: tuple[str, ...] = ()
    narrower: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
    #: Exact and close matches. Topical headings are many, so `Vocabulary.topics` loads them.
    links: tuple[Link, ...] = ()
    notations: tuple[Notation, ...] = ()
    #: Orders the readings of a shared word: higher is likelier.
    prominence: float = 0.0
    deprecated: bool = False
    replaced_by: str = ""
    #: Whether the label is such a description. It is then no form, and is never added to a query.
    has_descriptive_label: bool = False
    #: One English sentence that names the place and says where it lies.
    definition: str = ""
    #: Those of `broader` and of `related` that only a language model gave.
    model_labelled_broader: tuple[str, ...] = ()
    model_labelled_related: tuple[str, ...] = ()

    def __repr__(self) -> str:
        where = f" of {self.place.label}" if self.place else ""
        return f"<Concept {self.id}: {self.label}{where}>"

    @property
    def lcsh(self) -> list[Link]:
        """LC's subject headings for this people."""
        return [link for link in self.links if link.uri.startswith(LCSH_NAMESPACE)]

    def offered(self, lang: str | None = None) -> list[Form]:
        """Return the forms that may be shown. The informal ones among them are never added to a query."""
        return [form for form in self.forms if not form.hidden and speaks(form.lang, lang)]

    def preferred(self) -> dict[str, Form]:
        """Return each language's preferred label. A descriptive one is given here, though not in `forms`."""
        preferred = preferred_forms(self.forms)
        for form in self.offered("en") if self.scheme == PEOPLES else ():
            if form.text == self.label and form.pos == "noun" and form.usage in STANDARD_USAGES:
                preferred["en"] = form
        if self.has_descriptive_label:
            preferred["en"] = Form(self.label, "en", "noun", "plural", "", "standard", DERIVED, (RULES,))
        return dict(sorted(preferred.items()))

    def as_json(self, lang: str | None = None) -> dict[str, Any]:
        return {
            "uri": self.uri,
            "id": self.id,
            "scheme": self.scheme,
            "label": self.label,
            "definition": self.definition,
            "place": self.place and self.place.as_json(),
            "forms": [form.as_json() for form in self.offered(lang)],
            "lcsh": [link.as_json() for link in self.lcsh],
            "notations": [notation._asdict() for notation in self.notations],
            "model_labelled": {
                "point": self.place is not None and self.place.point_source == MODEL,
                "broader": list(self.model_labelled_broader),
                "related": list(self.model_labelled_related),
            },
        }


@dataclass(frozen=True)
class Scope:
    """The part of a vocabulary that is wanted. An empty field leaves nothing out."""

    langs: tuple[str, ...] = ()
    place_types: tuple[str, ...] = ()

    def wants_language(self, tag: str) -> bool:
        return not self.langs or any(speaks(tag, lang) for lang in self.langs)

    def wants_concept(self, concept: Concept) -> bool:
        return not self.place_types or (concept.place is not None and concept.place.type in self.place_types)


def preferred_forms(forms: tuple[Form, ...]) -> dict[str, Form]:
    """Return each language's most usual standard word, which is a plural noun where there is one."""

    def rank(form: Form) -> tuple[bool, ...]:
        return form.pos != "noun", form.gender == "feminine", form.number != "plural"

    best: dict[str, Form] = {}
    for form in filter(_may_be_preferred, forms):
        if form.lang not in best or rank(form) < rank(best[form.lang]):
            best[form.lang] = form
    return best


def _may_be_preferred(form: Form) -> bool:
    if form.usage not in STANDARD_USAGES or form.pos == "combining":
        return False
    if speaks(form.lang, "en"):
        return form.pos == "noun" and form.number != "singular" and _fits_everyone(form)
    return True


def _fits_everyone(english: Form) -> bool:
    """Filipinos are masculine only beside Filipinas, but Kerrymen and Men of Kent are men."""
    if english.gender == "masculine":
        return not (english.text.endswith("men") or english.text.startswith("Men "))
    return english.gender != "feminine"
