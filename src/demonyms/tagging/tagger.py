"""Tagging one record."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING

from demonyms.arguments import OneOrMore, several
from demonyms.search.tagging import Passage, PassageTagger, Tag, TaggedRecord
from demonyms.tagging import documents
from demonyms.tagging.documents import Document
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

if TYPE_CHECKING:
    from pymarc import Field, Record

    from demonyms.tagging.bibliographic import BibliographicReader


class Tagger:
    """Gives records the concepts that they name, and those above them. Threads may share one.

    `fields` replaces the usual ones, titles and subjects. `lang` is that of records that give none.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        *,
        fields: OneOrMore = (),
        lang: str | None = None,
        id_field: str | None = None,
        peoples: bool = False,
    ) -> None:
        self.vocabulary = vocabulary
        self.fields = several(fields)
        self.lang = language_tag(lang) if lang else None
        self.id_field = id_field
        self.peoples = peoples
        self._passages = PassageTagger(vocabulary.index, peoples=peoples)

    def __reduce__(self) -> tuple[Callable[[], "Tagger"], tuple[()]]:
        again = partial(
            Tagger,
            self.vocabulary,
            fields=self.fields,
            lang=self.lang,
            id_field=self.id_field,
            peoples=self.peoples,
        )
        return again, ()

    def text(self, text: str, lang: str | None = None) -> tuple[Tag, ...]:
        """Tag one title or other text."""
        return self._passages.tags([Passage(text, language_tag(lang) if lang else self.lang)])

    def record(self, record: "Document | Record") -> TaggedRecord:
        """Tag a pymarc record, or a dictionary with an `id` and perhaps a `lang`."""
        if not isinstance(record, Mapping):
            return self._marc(record.fields)
        identifier = documents.identifier_of(record, self.id_field or "id")
        passages = documents.passages_of(record, documents.fields_read(record, self.fields), self.lang)
        return TaggedRecord(identifier, self._passages.tags(passages))

    def _marc(self, fields: list["Field"]) -> TaggedRecord:
        identifier = self._marc_reader.identifier(fields)
        return TaggedRecord(identifier, self._passages.tags(*self._marc_reader.read(fields, self.lang)))

    @property
    def marc_tags(self) -> frozenset[str]:
        """The tags of the MARC fields that are read."""
        return self._marc_reader.tags

    @cached_property
    def _marc_reader(self) -> "BibliographicReader":
        from demonyms.tagging.bibliographic import BibliographicReader

        return BibliographicReader(self.vocabulary, self.fields, self.id_field or "001")
