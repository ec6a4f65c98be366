"""The vocabulary as MARC 21 authority records, in each form that the discussion paper proposes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

from pymarc import Field, Record

from demonyms.catalog.fields import LOCAL, field, place_field
from demonyms.catalog.h351 import capitalised, unqualified
from demonyms.catalog.layouts import control_number, demonym_fields
from demonyms.catalog.places import LCSH, PlaceHeadings
from demonyms.errors import InputError
from demonyms.marc.authority import authority_record
from demonyms.model import ATTESTED, Concept, Form, Scope, preferred_forms, speaks
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

#: `concepts` is the paper's option 2, and the letters are the suboptions of its option 1.
CONCEPTS, *PLACE_LAYOUTS = LAYOUTS = ("concepts", "a", "b", "c", "d")
_OWN_TAGS = ("024", "040", "043", "150", "151", "370", "450", "550", "551", "667", "670", "750", "751")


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
            if (concept.place or layout == CONCEPTS) and (forms := self._wanted_forms(concept)):
                self._concepts[concept.id], self._forms[concept.id] = concept, forms
        self._headings, self._qualifiers = self._group_headings()
        self._taken = set(map(fold, self._headings.values()))
        self._place_headings = self._distinct_place_headings()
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
            if (
                len(found := self._kin(pair)) == 2
                and found[1].place
                and found[1].place.type == "supranational"
            ):
                yield found[0], found[1]

    def _wanted_forms(self, concept: Concept) -> list[Form]:
        """Return the forms in the languages asked for; by default in English, or else in the label's."""
        forms = [form for form in concept.offered() if form.pos != "combining"]
        langs = self._scope.langs or ("en",)
        if not self._scope.langs and not any(form.lang == "en" for form in forms):
            langs = tuple(form.lang for form in forms if form.text == concept.label)[:1]
        return list(dict.fromkeys(form for lang in langs for form in forms if speaks(form.lang, lang)))

    def _group_headings(self) -> tuple[dict[str, str], dict[str, str]]:
        """Return each concept's 150, and what sets it off from namesakes. No two records share a heading."""
        words, qualifiers = {}, {}
        for identifier, concept in self._concepts.items():
            forms = self._forms[identifier]
            if concept.place:
                words[identifier] = capitalised(preferred_forms(tuple(forms))[forms[0].lang].text)
                qualifiers[identifier] = self._places.as_area(concept)
            else:
                words[identifier], qualifier = unqualified(concept.label)
                qualifiers[identifier] = qualifier or "People"
        namesakes = defaultdict(list)
        for identifier, word in words.items():
            namesakes[fold(word)].append(self._concepts[identifier])
        headings = dict(words)
        for concepts in (found for found in namesakes.values() if len(found) > 1):
            countries = [c for c in concepts if c.place and c.place.type == "country"]
            for concept in concepts:
                if countries != [concept]:
                    headings[concept.id] += f" ({qualifiers[concept.id]})"
        return self._set_apart(headings), qualifiers

    def _distinct_place_headings(self) -> dict[str, str]:
        headings = {
            i: self._places.of(concept).text for i, concept in self._concepts.items() if concept.place
        }
        return self._set_apart(
            headings, keep={i for i in headings if self._places.of(self._concepts[i]).source}
        )

    def _set_apart(self, headings: dict[str, str], keep: set[str] | None = None) -> dict[str, str]:
        """Add the type of place to headings that still clash, and in the last resort the identifier."""
        for last_resort in (False, True):
            counts = Counter(map(fold, headings.values()))
            for identifier, heading in headings.items():
                if counts[fold(heading)] > 1 and identifier not in (keep or ()):
                    place = self._concepts[identifier].place
                    addition = identifier if last_resort else (place and place.type.capitalize()) or "People"
                    name, qualifier = unqualified(heading)
                    headings[identifier] = f"{name} ({' : '.join(filter(None, [qualifier, addition]))})"
        return headings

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
        heading = self._headings[concept.id]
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
                # A reference may not read like another record's heading.
                yield field(
                    "450", ("a", form.text + f" ({self._qualifiers[concept.id]})" * (key in self._taken))
                )
        for relation, others in (("g", concept.broader), ("", concept.related)):
            for other in self._kin(others):
                yield field("550", ("w", relation), ("a", self._headings[other.id]), ("0", other.uri))
        yield from self._citations(concept)
        for link in concept.lcsh:
            yield field("750", ("a", link.label), ("0", link.uri), indicators=" 0")

    def _citations(self, concept: Concept) -> Iterator[Field]:
        found: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for form in self._forms[concept.id]:
            for name in form.sources if form.status == ATTESTED else form.sources[:1]:
                found[name][form.text] = None
        for name, words in sorted(found.items()):
            source = self._sources[name]
            title = source.title or name
            title = (
                source.version
                if source.version.startswith(title)
                else f"{title}, {source.version}".strip(", ")
            )
            yield field("670", ("a", f"{title}:"), ("b", f"({'; '.join(words)})"), ("u", source.homepage))

    def _place(self, concept: Concept) -> Iterator[Field]:
        assert concept.place is not None
        layout, tag = self._layout, self._tag
        for uri in [concept.place.uri, *concept.place.same_as]:
            yield field("024", ("a", uri), ("2", "uri"), indicators="7 ")
        yield from _area_codes(concept)
        yield field("151", ("a", self._place_headings[concept.id]))
        if layout == "d":
            yield from map(self._pointer, [concept, *self._members[concept.id]])
        else:
            yield from demonym_fields(concept, self._forms[concept.id], layout, tag)
        for parent in self._kin(concept.broader):
            yield field("551", ("w", "g"), ("a", self._place_headings[parent.id]))
        yield field("667", ("a", f"Field {tag} is local: demonyms, in layout {layout}."))
        if (heading := self._places.of(concept)).uri:
            yield field("751", ("a", heading.text), ("0", heading.uri), indicators=" 0")

    def _pointer(self, concept: Concept) -> Field:
        """Suboption d: one field for each demonym, which names its 150 record."""
        heading = self._headings[concept.id]
        number = next((control_number(link.uri) for link in concept.lcsh if link.label == heading), "")
        source = LCSH if number else LOCAL
        return field(self._tag, ("a", heading), ("2", source), ("0", number), ("u", concept.uri))


def _area_codes(concept: Concept) -> Iterator[Field]:
    if codes := concept.place and concept.place.codes("marcarea"):
        yield field("043", *(("a", code.ljust(7, "-")) for code in codes))
