"""The HTML pages. Every link is relative, so they work behind a proxy and in a folder at any path."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from demonyms.catalog.fields import ready_fields
from demonyms.errors import NotFoundError
from demonyms.model import (
    DEMONYMS,
    GENDERS,
    MODEL,
    MODEL_LABELLED,
    NUMBERS,
    PARTS_OF_SPEECH,
    RULES,
    SCHEMES,
    Concept,
    Name,
    Place,
)
from demonyms.rdf.notes import scope_note
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES
from demonyms.rdf.terms import prefixes
from demonyms.search.expansion import Reading
from demonyms.text import base_language, search_key
from demonyms.version import __version__
from demonyms.web import hierarchy, maps
from demonyms.web.alphabet import LetterPage, letter_pages
from demonyms.web.captions import gloss, kind_of, link_text
from demonyms.web.documents import Document, Documents, file_path, relative_root
from demonyms.web.languages import answering, preferred_in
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

        context = {"document": None, "embedded": "", "q": "", "wanted": (), **context}
        return self._templates.get_template(f"{template}.html").render(
            context, root=root, page=page, href=href, here=path
        )

    def document(self, document: Document, path: str | None = None, **context: Any) -> str:
        template, subject = document.page, document.subject
        if template in ("concept", "place") and (document.moved_to or subject.deprecated):
            template = "withdrawn"
        elif template == "concept":
            context |= self._concept(subject, context.get("wanted", ()))
        elif template == "scheme" and subject != DEMONYMS:
            template = "alphabet"
        return self.render(template, path or document.path, document=document, subject=subject, **context)

    def listings(self) -> list[str]:
        """Return the paths of the pages that list concepts and are no resource's own."""
        return ["alphabet", *(page.path for pages in self.alphabets.values() for page in pages)]

    def listing(self, path: str) -> str:
        if path == "alphabet":
            return self.render("alphabet", path, subject=DEMONYMS)
        for scheme, pages in self.alphabets.items():
            for page in pages:
                if page.path == path:
                    return self.render("alphabet", path, subject=scheme, asked=page)
        raise NotFoundError("the alphabet has no such page")

    @cached_property
    def alphabets(self) -> dict[str, list[LetterPage]]:
        return {scheme: letter_pages(self.site.concepts, scheme) for scheme in SCHEMES}

    def _concept(self, concept: Concept, wanted: Sequence[str]) -> dict[str, Any]:
        cited = {source for form in concept.offered() for source in form.sources}
        published = sorted(cited - {MODEL, RULES})
        unconfirmed = [form for form in concept.offered() if form.status == MODEL_LABELLED]
        word_lists = sorted({name for form in unconfirmed for name in form.seen_in} - cited)
        first, rest = paradigms(concept, wanted)
        lacks_first_choice = wanted and not answering([row.lang for row in first], wanted[:1])
        return {
            "first_rows": first,
            "other_rows": rest,
            "own_label": preferred_in(concept, wanted),
            "lacking": base_language(wanted[0]) if lacks_first_choice else "",
            "numbers": {name: number for number, name in enumerate(published + word_lists, 1)},
            "has_seen_forms": any(form.seen_in for form in unconfirmed),
            "has_unseen_forms": any(not form.seen_in for form in unconfirmed),
            "statuses": {form.status for form in concept.offered()},
            "narrower": hierarchy.children_by_kind(self.site, concept),
            "fields": ready_fields(self.site.vocabulary, concept),
        }

    def trail(self, concept: Concept) -> list[Concept]:
        return hierarchy.trail(self.site, concept)

    def tagged(self, reading: Reading) -> list[tuple[str, str]]:
        """Return an expansion's terms, each with a language that has it."""
        langs: dict[str, str] = {}
        for term in reading.terms:
            indexed = self.site.vocabulary.index.terms(search_key(term))
            tags = [found.lang for found in indexed if found.text == term]
            langs[term] = min(tags, key=lambda tag: tag != "en", default="und")
        return list(langs.items())

    def names(self, place: Place, wanted: Sequence[str] = ()) -> list[tuple[str, list[Name]]]:
        """Return a place's names by language, the reader's first."""
        first = answering({name.lang for name in place.names}, wanted)
        ranks = {lang: rank for rank, lang in enumerate(first)}
        ordered = sorted(
            place.names, key=lambda name: (ranks.get(name.lang, len(first)), language_order(name.lang))
        )
        return [(lang, list(names)) for lang, names in groupby(ordered, lambda name: name.lang)]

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


def _host(uri: str) -> str:
    return next((name for host, name in _HOSTS.items() if f"{host}/" in uri), "Elsewhere")
