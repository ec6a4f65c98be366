"""What the server and the static site both show."""

from collections import Counter
from functools import cached_property

from demonyms.catalog.fields import is_outdated
from demonyms.model import Concept, Link
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary
from demonyms.web.finder import Finder
from demonyms.web.maps import Atlas


class Site:
    """A vocabulary, with what is worked out once for all its pages. Threads may share one."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.base = vocabulary.base_uri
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
    def finder(self) -> Finder:
        return Finder(self.vocabulary, self.concepts)

    @cached_property
    def atlas(self) -> Atlas:
        return Atlas(self.vocabulary)

    @cached_property
    def tally(self) -> Counter[tuple[str, str]]:
        """How many concepts each `scheme` has, and how many forms each `status`, `lang` and `source`."""
        tally = Counter(("scheme", concept.scheme) for concept in self.concepts)
        forms = [form for concept in self.concepts if concept.place for form in concept.offered()]
        tally.update(("status", form.status) for form in forms)
        tally.update(("lang", form.lang.partition("-")[0]) for form in forms)
        tally.update(("source", name) for c in self.concepts for form in c.offered() for name in form.sources)
        return tally

    def named(self, identifiers: tuple[str, ...]) -> list[Concept]:
        return by_label([self.vocabulary[identifier] for identifier in identifiers])

    def successor(self, concept: Concept) -> Concept:
        """Return the concept that a merged one became, or else the concept itself."""
        return self.vocabulary[concept.replaced_by] if concept.replaced_by else concept

    def topics(self, concept: Concept) -> list[Link]:
        """Return a concept's topical headings, but for those built on a word that is never shown."""
        shown = {fold(form.text) for form in concept.offered("en")}
        hidden = {fold(form.text) for form in concept.forms if form.hidden and form.lang == "en"} - shown
        return [
            link
            for link in self.vocabulary.topics(concept)
            if not any(f" {word} " in f" {fold(link.label)} " for word in hidden)
        ]


def by_label(concepts: list[Concept]) -> list[Concept]:
    return sorted(concepts, key=lambda concept: (fold(concept.label), -concept.prominence, concept.id))


def link_text(concept: Concept, link: Link) -> str:
    """Return a mapping's label, or its identifier if the label is a word that is never shown."""
    return link.label if link.label and not is_outdated(concept, link.label) else link.uri.rpartition("/")[2]
