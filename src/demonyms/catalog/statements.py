"""What a cataloguer has already said of a work's origin, in 257, 370, 386 and 751."""

from collections.abc import Iterator, Sequence

from pymarc import Field

from demonyms.catalog.fields import plain
from demonyms.catalog.h351 import unqualified
from demonyms.catalog.places import PlaceHeadings, is_of_type
from demonyms.index.reader import FORM
from demonyms.model import Concept
from demonyms.text import bare_uri, fold, search_key
from demonyms.vocabulary import Vocabulary

TAGS = ("257", "370", "386", "751")


class Statements:
    def __init__(self, vocabulary: Vocabulary, places: PlaceHeadings) -> None:
        self._vocabulary, self._places = vocabulary, places

    def producing_countries(self, fields: Sequence[Field]) -> Iterator[tuple[str, Concept | None]]:
        """Yield each name in 257 with its concept. Older records put several in one subfield."""
        for field in fields:
            if field.tag == "257":
                for name in ";".join(field.get_subfields("a")).split(";"):
                    if name := plain(name).strip("[] "):
                        yield name, self._places.named(name) or self._abbreviated(name)

    def _abbreviated(self, name: str) -> Concept | None:
        """AACR2 records have U.S. and U.K."""
        found = self._vocabulary.lookup(name, "en") if name.isupper() else []
        return next((each for each in found if is_of_type(each, "country")), None)

    def conflict(self, fields: Sequence[Field], concept: Concept) -> str:
        """Say how the record names other places or their people, and not this one."""
        if concept.place is None:
            return ""
        countries = {name: [found] for name, found in self.producing_countries(fields) if found}
        for tag, named in (("257", countries), ("386", self._nationalities(fields))):
            if named and not any(self._overlap(concept, each) for found in named.values() for each in found):
                return f"the record's {tag} has {'; '.join(named)}"
        return ""

    def _nationalities(self, fields: Sequence[Field]) -> dict[str, list[Concept]]:
        """Return the terms of 386 that name a place's people, in any language, with what each may mean."""
        terms = [plain(term) for field in fields if field.tag == "386" for term in field.get_subfields("a")]
        return {term: found for term in terms if (found := self._called(unqualified(term)[0]))}

    def _called(self, word: str) -> list[Concept]:
        terms = self._vocabulary.index.terms(search_key(word))
        found = [self._vocabulary[term.concept] for term in terms if term.kind == FORM]
        # Americans are a country's people, and not those of the continent around it.
        countries = [concept for concept in found if is_of_type(concept, "country")]
        wider = {above for country in countries for above in self._vocabulary.ancestors(country)}
        return [concept for concept in found if concept.place and concept not in wider]

    def _overlap(self, one: Concept, other: Concept) -> bool:
        ancestors = self._vocabulary.ancestors
        return one == other or one in ancestors(other) or other in ancestors(one)


def names_in_another_language(fields: Sequence[Field], concept: Concept) -> bool:
    """Whether a 386 has the group already, but not in English, so that our fields would say it twice."""
    terms = {fold(plain(term)) for field in fields if field.tag == "386" for term in field.get_subfields("a")}
    if not terms:
        return False
    languages = {form.lang for form in concept.forms if fold(form.text) in terms}
    return bool(languages) and "en" not in languages


def says(fields: Sequence[Field], new: Field, concept: Concept) -> bool:
    """Whether a record says this already, in whatever vocabulary."""
    alike = [old for old in fields if old.tag == new.tag]
    if not alike:
        return False
    code, text = new.subfields[0]
    words = _words_for(text, concept) if new.tag == "386" else {fold(text)}
    for old in alike:
        if words.intersection(map(fold, old.get_subfields(code))):
            return True
        if code in old and _uris(old) & _uris(new):
            return True
    return False


def _words_for(term: str, concept: Concept) -> set[str]:
    english = [form.text for form in concept.forms if form.lang == "en"]
    return set(map(fold, [term, unqualified(term)[0], *english]))


def _uris(field: Field) -> set[str]:
    return set(map(bare_uri, field.get_subfields("0", "1")))
