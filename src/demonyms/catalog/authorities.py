"""The vocabulary as MARC 21 authority records, in each form that the discussion paper proposes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

from pymarc import Field, Record

from demonyms.catalog.fields import LOCAL, field, place_field
from demonyms.catalog.h351 import unqualified
from demonyms.catalog.layouts import cited_sources, control_number, demonym_fields
from demonyms.catalog.namesakes import DistinctHeadings
from demonyms.catalog.places import LCSH, PlaceHeadings, is_of_type
from demonyms.errors import InputError
from demonyms.marc.authority import authority_record
from demonyms.model import Concept, Form, Scope, Source, speaks
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

#: `concepts` is the paper's option 2, and the letters are the suboptions of its option 1.
CONCEPTS, *PLACE_LAYOUTS = LAYOUTS = ("concepts", "a", "b", "c", "d")
_OWN_TAGS = ("024", "040", "043", "150", "151", "370", "450", "550", "551", "667", "670", "750", "751")
_AREA_CODE_LENGTH = 7


def authority_records(
    vocabulary: Vocabulary, scope: Scope, layout: str, tag: str, org: str
) -> Iterator[Record]:
    if layout not in LAYOUTS:
        raise InputError(f"no layout is called {layout!r}; the layouts are {', '.join(LAYOUTS)}")
    if not re.fullmatch(r"(?!00|1)[0-9]{3}", tag) or tag in _OWN_TAGS:
        raise InputError(f"{tag!r} cannot be the demonym field's tag; use a local one, such as 399")
    if not re.fullmatch(r"[A-Za-z0-9:/-]{0,16}", org):
        raise InputError(f"{org!r} is not a MARC organization code such as DLC or FI-NL")
    return _Authorities(vocabulary, scope, layout, tag, org).records()


class _Authorities:
    def __init__(self, vocabulary: Vocabulary, scope: Scope, layout: str, tag: str, org: str) -> None:
        self._vocabulary, self._scope = vocabulary, scope
        self._layout, self._tag, self._org = layout, tag, org
        self._places = PlaceHeadings(vocabulary)
        self._sources = vocabulary.sources
        self._forms: dict[str, list[Form]] = {}
        self._concepts: dict[str, Concept] = {}
        for concept in filter(scope.wants_concept, vocabulary):
            forms = self._wanted_forms(concept)
            # A 150 can stand on its English label alone, but a demonym field needs a word.
            has_heading = layout in (CONCEPTS, "d") and scope.wants_language("en")
            if (concept.place or layout == CONCEPTS) and (forms or has_heading):
                self._concepts[concept.id], self._forms[concept.id] = concept, forms
        langs = {identifier: self._heading_language(forms) for identifier, forms in self._forms.items()}
        self._headings = DistinctHeadings(self._concepts, langs, self._places)
        self._regions: defaultdict[str, list[Concept]] = defaultdict(list)
        self._members: defaultdict[str, list[Concept]] = defaultdict(list)
        for member, region in self._memberships():
            self._regions[member.id].append(region)
            self._members[region.id].append(member)

    def _memberships(self) -> Iterator[tuple[Concept, Concept]]:
        """Yield each country or region with a supranational one whose record lists its demonym in layout d.

        The paper's Scandinavia has Finns, though Finland does not lie in ours: hence the editorial table.
        """
        pairs = {(concept.id, parent) for concept in self._concepts.values() for parent in concept.broader}
        coded = self._vocabulary.index.coded
        for row in self._vocabulary.index.rows("associations"):
            pairs.update(product(coded(row["place"]), coded(row["region"])))
        for pair in sorted(pairs):
            match self._kin(pair):
                case [member, region] if is_of_type(region, "supranational"):
                    yield member, region

    def _heading_language(self, forms: list[Form]) -> str:
        """Every concept has an English label, so only a language asked for before English displaces it."""
        for lang in self._scope.langs:
            if speaks(lang, "en"):
                break
            for form in forms:
                if speaks(form.lang, lang):
                    return form.lang
        return "en"

    def _wanted_forms(self, concept: Concept) -> list[Form]:
        """Return the forms in the languages asked for; by default in English, or else in the fullest."""
        forms = [form for form in concept.offered() if form.pos != "combining"]
        wanted = []
        for lang in self._scope.langs or _default_languages(forms):
            wanted += [form for form in forms if speaks(form.lang, lang)]
        return list(dict.fromkeys(wanted))

    def records(self) -> Iterator[Record]:
        layout = self._layout
        for concept in self._concepts.values():
            if layout in PLACE_LAYOUTS:
                yield authority_record(f"place-{concept.id}", self._place(concept), org=self._org)
            if layout in (CONCEPTS, "d"):
                yield authority_record(f"concept-{concept.id}", self._group(concept), org=self._org)

    def _kin(self, identifiers: tuple[str, ...]) -> list[Concept]:
        """Return those of these concepts that have a record, so that no reference is blind."""
        return [self._concepts[identifier] for identifier in identifiers if identifier in self._concepts]

    def _group(self, concept: Concept) -> Iterator[Field]:
        heading = self._headings.of_groups[concept.id]
        yield field("024", ("a", concept.uri), ("2", "uri"), indicators="7 ")
        yield field("150", ("a", heading))
        if concept.place:
            yield from _area_codes(concept)
            regions = self._regions[concept.id] if self._layout == "d" else []
            yield from (place_field(each, self._places, code="f") for each in [concept, *regions])
        seen = {fold(unqualified(heading)[0])}
        for form in self._forms[concept.id]:
            if (key := fold(form.text)) not in seen:
                seen.add(key)
                yield field("450", ("a", self._headings.reference(concept, form.text)))
        for relation, others in (("g", concept.broader), ("", concept.related)):
            for other in self._kin(others):
                yield field(
                    "550", ("w", relation), ("a", self._headings.of_groups[other.id]), ("0", other.uri)
                )
        yield from self._citations(concept)
        for link in concept.lcsh:
            yield field("750", ("a", link.label), ("0", link.uri), indicators=" 0")

    def _citations(self, concept: Concept) -> Iterator[Field]:
        found: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for form in self._forms[concept.id]:
            for name in cited_sources(form):
                found[name][form.text] = None
        for name, words in sorted(found.items()):
            source = self._sources[name]
            title = _title(source)
            yield field("670", ("a", f"{title}:"), ("b", f"({'; '.join(words)})"), ("u", source.homepage))

    def _place(self, concept: Concept) -> Iterator[Field]:
        assert concept.place is not None
        layout, tag = self._layout, self._tag
        for uri in [concept.place.uri, *concept.place.same_as]:
            yield field("024", ("a", uri), ("2", "uri"), indicators="7 ")
        yield from _area_codes(concept)
        yield field("151", ("a", self._headings.of_places[concept.id]))
        if layout == "d":
            yield from map(self._pointer, [concept, *self._members[concept.id]])
        else:
            yield from demonym_fields(concept, self._forms[concept.id], layout, tag)
        for parent in self._kin(concept.broader):
            yield field("551", ("w", "g"), ("a", self._headings.of_places[parent.id]))
        yield field("667", ("a", f"Field {tag} is local: demonyms, in layout {layout}."))
        if (heading := self._places.of(concept)).uri:
            yield field("751", ("a", heading.text), ("0", heading.uri), indicators=" 0")

    def _pointer(self, concept: Concept) -> Field:
        """Suboption d: one field for each demonym, which names its 150 record."""
        heading = self._headings.of_groups[concept.id]
        number = next((control_number(link.uri) for link in concept.lcsh if link.label == heading), "")
        source = LCSH if number else LOCAL
        return field(self._tag, ("a", heading), ("2", source), ("0", number), ("u", concept.uri))


def _default_languages(forms: list[Form]) -> list[str]:
    if any(form.lang == "en" for form in forms):
        return ["en"]
    return [lang for lang, _ in Counter(form.lang for form in forms).most_common(1)]


def _title(source: Source) -> str:
    title = source.title or source.name
    if source.version.startswith(title):
        return source.version
    return f"{title}, {source.version}".strip(", ")


def _area_codes(concept: Concept) -> Iterator[Field]:
    if codes := concept.place and concept.place.codes("marcarea"):
        yield field("043", *(("a", code.ljust(_AREA_CODE_LENGTH, "-")) for code in codes))
