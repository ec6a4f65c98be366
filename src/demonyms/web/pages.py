"""The HTML pages. Every link is relative, so they work behind a proxy and in a folder at any path."""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from demonyms.catalog.fields import ready_fields
from demonyms.model import (
    DEMONYMS,
    GENDERS,
    MODEL,
    MODEL_LABELLED,
    NUMBERS,
    PARTS_OF_SPEECH,
    PLACE_TYPES,
    RULES,
    Concept,
    Name,
    Place,
)
from demonyms.rdf.notes import scope_note
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.rdf.terms import prefixes
from demonyms.search.expansion import Reading
from demonyms.text import fold, search_key
from demonyms.version import __version__
from demonyms.web import maps
from demonyms.web.captions import gloss, kind_of, link_text
from demonyms.web.documents import Document, Documents, file_path, relative_root
from demonyms.web.paradigms import language_name, language_order, paradigms
from demonyms.web.site import Site, by_label

_HERE = Path(__file__).parent
_SYNTAX_NAMES = {"turtle": "Turtle", "jsonld": "JSON-LD", "ntriples": "N-Triples", "rdfxml": "RDF/XML"}
_HOSTS = {
    "wikidata.org": "Wikidata",
    "geonames.org": "GeoNames",
    "dbpedia.org": "DBpedia",
    "worldcat.org": "FAST",
}
_CODES = {"iso": "ISO 3166", "marcarea": "MARC area", "marccountry": "MARC country", "insee": "INSEE"}
_ASSET_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class Asset(NamedTuple):
    content: bytes
    media_type: str


class Pages:
    """Renders for the server, or with `static` for a folder in which each page is an `index.html`."""

    def __init__(
        self,
        site: Site,
        *,
        static: bool = False,
        syntaxes: Iterable[str] = SYNTAXES,
        suggestions: bool = False,
    ) -> None:
        self.site, self.documents, self._static = site, Documents(site), static
        self._templates = Environment(
            loader=FileSystemLoader(_HERE / "templates"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._templates.globals.update(
            site=site,
            pages=self,
            GENDERS=GENDERS,
            MODEL=MODEL,
            NUMBERS=NUMBERS,
            PARTS_OF_SPEECH=PARTS_OF_SPEECH,
            maps=maps,
            static=static,
            suggestions=suggestions,
            version=__version__,
            syntaxes=tuple(syntaxes),
            SYNTAXES=SYNTAXES,
            SYNTAX_NAMES=_SYNTAX_NAMES,
            PROFILES=PROFILES,
            CODES=_CODES,
            dump_path=dump_path,
            file_path=file_path,
            link_text=link_text,
        )
        self._templates.filters.update(
            gloss=gloss,
            kind=kind_of,
            scope_note=scope_note,
            language=language_name,
            host=_host,
            thousands="{:,}".format,
            curie=self._curie,
        )

    def location(self, path: str) -> str:
        """Return where the page for a path is, from the site's root."""
        return f"{path.removesuffix('/')}/index.html".removeprefix("/") if self._static else path

    def render(self, template: str, path: str, **context: Any) -> str:
        """Render the page that is asked for at `path`."""
        root = relative_root(self.location(path))

        def page(target: str) -> str:
            return root + quote(self.location(target))

        def href(uri: str) -> str | None:
            """Lead to our own resources within this site, and to others only on the web."""
            if uri.startswith(self.site.base):
                return page(uri.removeprefix(self.site.base).partition("#")[0])
            return uri if uri.startswith(("http://", "https://")) else None

        context = {"document": None, "q": "", **context}
        return self._templates.get_template(f"{template}.html").render(
            context, root=root, page=page, href=href, here=path
        )

    def document(self, document: Document, path: str | None = None, **context: Any) -> str:
        template, subject = document.page, document.subject
        if template in ("concept", "place") and (document.moved_to or subject.deprecated):
            template = "withdrawn"
        elif template == "concept":
            context |= self._concept(subject)
        elif template == "scheme" and subject != DEMONYMS:
            template = "alphabet"
        return self.render(template, path or document.path, document=document, subject=subject, **context)

    def _concept(self, concept: Concept) -> dict[str, Any]:
        cited = {source for form in concept.offered() for source in form.sources}
        published = sorted(cited - {MODEL, RULES})
        unconfirmed = [form for form in concept.offered() if form.status == MODEL_LABELLED]
        word_lists = sorted({name for form in unconfirmed for name in form.seen_in} - cited)
        narrower = sorted(self.site.named(concept.narrower), key=_type_order)
        return {
            "paradigms": paradigms(concept),
            "numbers": {name: number for number, name in enumerate(published + word_lists, 1)},
            "has_seen_forms": any(form.seen_in for form in unconfirmed),
            "has_unseen_forms": any(not form.seen_in for form in unconfirmed),
            "statuses": {form.status for form in concept.offered()},
            "narrower": [(kind, list(group)) for kind, group in groupby(narrower, kind_of)],
            "fields": ready_fields(self.site.vocabulary, concept),
        }

    def trail(self, concept: Concept) -> list[Concept]:
        """Return one chain of broader concepts, widest first, by way of a country where there is one."""
        trail = [concept]
        while parents := [c for c in self.site.named(trail[0].broader) if c not in trail]:
            trail.insert(0, max(parents, key=_merit_as_parent))
        return trail[:-1]

    def tagged(self, reading: Reading) -> list[tuple[str, str]]:
        """Return an expansion's terms, each with a language that has it."""
        langs: dict[str, str] = {}
        for term in reading.terms:
            indexed = self.site.vocabulary.index.terms(search_key(term))
            tags = [found.lang for found in indexed if found.text == term]
            langs[term] = min(tags, key=lambda tag: tag != "en", default="und")
        return list(langs.items())

    def names(self, place: Place) -> list[tuple[str, list[Name]]]:
        ordered = sorted(place.names, key=lambda name: language_order(name.lang))
        return [(lang, list(names)) for lang, names in groupby(ordered, lambda name: name.lang)]

    def alphabet(self, scheme: str) -> list[tuple[str, list[Concept]]]:
        letters: dict[str, list[Concept]] = {}
        for concept in self.site.concepts:
            if concept.scheme == scheme:
                initial = fold(concept.label)[:1].upper()
                letters.setdefault(initial if "A" <= initial <= "Z" else "Other", []).append(concept)
        return sorted(letters.items(), key=lambda pair: (len(pair[0]), pair[0]))

    @cached_property
    def regions(self) -> list[tuple[Concept, list[Concept], int]]:
        """Each top concept of the demonyms, with the countries under it and the count of all its places."""
        regions = []
        for top in self.site.concepts:
            if top.place and not top.broader:
                within = self.site.vocabulary.descendants(top)
                countries = [c for c in within if c.place and c.place.type in ("country", "territory")]
                regions.append((top, by_label(countries), len(within)))
        return sorted(regions, key=lambda region: -len(region[1]))

    @cached_property
    def scatter(self) -> str:
        return maps.scatter(self.site.concepts)

    @cached_property
    def assets(self) -> dict[str, Asset]:
        """The files under `static/`, by name."""
        files = {path.name: path.read_bytes() for path in sorted((_HERE / "static").iterdir())}
        files["land.svg"] = self.site.map_maker.land().encode()
        return {name: Asset(content, _ASSET_TYPES[Path(name).suffix]) for name, content in files.items()}

    def statements(self, term: str) -> dict[str, list[Any]]:
        """Return what the ontology says of a term, by the property's prefixed name."""
        said: dict[str, list[Any]] = {}
        for triple in self.documents.terms.get(term, ()):
            said.setdefault(self._curie(triple.predicate.value), []).append(triple.object)
        return said

    def _curie(self, uri: str) -> str:
        for prefix, namespace in prefixes(self.site.base).items():
            if uri.startswith(namespace):
                return f"{prefix}:{uri.removeprefix(namespace)}"
        return uri


def _type_order(concept: Concept) -> int:
    """The widest type of place comes first, and no type last."""
    if concept.place and concept.place.type:
        return PLACE_TYPES.index(concept.place.type)
    return len(PLACE_TYPES)


def _merit_as_parent(concept: Concept) -> tuple[bool, float]:
    is_in_a_country = bool(concept.place and concept.place.country)
    return is_in_a_country, concept.prominence


def _host(uri: str) -> str:
    return next((name for host, name in _HOSTS.items() if f"{host}/" in uri), "Elsewhere")
