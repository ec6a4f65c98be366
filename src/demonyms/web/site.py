"""What the server and the static site both show."""

from collections import Counter
from functools import cached_property

from demonyms.model import Concept, Link
from demonyms.rdf.metadata import USUAL_OFFER, Offer
from demonyms.search.completion import Completer
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary
from demonyms.web.maps import MapMaker


class Site:
    """A vocabulary, with what is worked out once for all its pages. Threads may share one."""

    def __init__(self, vocabulary: Vocabulary, offer: Offer = USUAL_OFFER) -> None:
        self.vocabulary = vocabulary
        self.base = vocabulary.base_uri
        self.offer = offer
        self.sources = vocabulary.sources

    @cached_property
    def everything(self) -> list[Concept]:
        """All concepts, deprecated or not: the very objects that the vocabulary keeps."""
        return [self.vocabulary[concept.id] for concept in self.vocabulary.concepts(deprecated=True)]

    @cached_property
    def concepts(self) -> list[Concept]:
        """The concepts in use, by label."""
        return by_label([concept for concept in self.everything if not concept.deprecated])

    @cached_property
    def completer(self) -> Completer:
        return Completer(self.vocabulary.index, self.concepts)

    @cached_property
    def map_maker(self) -> MapMaker:
        return MapMaker(self.vocabulary)

    @cached_property
    def tally(self) -> Counter[tuple[str, str]]:
        """How many concepts each `scheme` has, and how many forms each `status`, `lang` and `source`."""
        tally: Counter[tuple[str, str]] = Counter()
        for concept in self.concepts:
            tally["scheme", concept.scheme] += 1
            for form in concept.offered():
                for source in form.sources:
                    tally["source", source] += 1
                if concept.place:
                    tally["status", form.status] += 1
                    tally["lang", form.lang.partition("-")[0]] += 1
        return tally

    def dump_path(self, profile: str, syntax: str) -> str:
        return next(
            dump.path for dump in self.offer.dumps if (dump.profile, dump.syntax) == (profile, syntax)
        )

    def named(self, identifiers: tuple[str, ...]) -> list[Concept]:
        return by_label([self.vocabulary[identifier] for identifier in identifiers])

    def successor(self, concept: Concept) -> Concept:
        """Return the concept that a merged one became, or else the concept itself."""
        return self.vocabulary[concept.replaced_by] if concept.replaced_by else concept

    def topics(self, concept: Concept) -> list[Link]:
        """Return a concept's topical headings, but for those built on a word that is never shown."""
        hidden = _hidden_english_words(concept)
        return [link for link in self.vocabulary.topics(concept) if not _has_any(link.label, hidden)]


def by_label(concepts: list[Concept]) -> list[Concept]:
    return sorted(concepts, key=lambda concept: (fold(concept.label), -concept.prominence, concept.id))


def _hidden_english_words(concept: Concept) -> set[str]:
    hidden = {fold(form.text) for form in concept.forms if form.hidden and form.lang == "en"}
    return hidden - {fold(form.text) for form in concept.offered("en")}


def _has_any(heading: str, words: set[str]) -> bool:
    return any(f" {word} " in f" {fold(heading)} " for word in words)
