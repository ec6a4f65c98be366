"""Which word lists hold each form's spelling. That leaves its status as it is."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from demonyms.model import Form
from demonyms.storage.folder import Layers
from demonyms.storage.records import Table
from demonyms.text import base_language

_COLUMNS = ("lang", "spellings")
#: Spellings that share this many first letters share a row, which keeps the tables short.
_SHARED_START = 3


def spellings_table(seen: Mapping[str, Collection[str]]) -> Table:
    """Return a source's `spellings` table, given what it holds in each language."""
    rows = defaultdict(list)
    for lang, spellings in seen.items():
        for text in sorted(spellings):
            rows[lang, text[:_SHARED_START]].append(text)
    return Table(_COLUMNS, [(lang, texts) for (lang, _), texts in rows.items()])


class Sightings:
    """The `spellings` tables of a vocabulary."""

    def __init__(self, layers: Layers) -> None:
        self._lists: defaultdict[str, dict[str, tuple[str, ...]]] = defaultdict(dict)
        for source, rows in sorted(layers.harvested("spellings", _COLUMNS), key=lambda table: table[0]):
            for row in rows:
                lists = self._lists[row["lang"]]
                for text in row.items_of("spellings"):
                    if source not in (earlier := lists.get(text, ())):
                        lists[text] = (*earlier, source)

    def marked(self, forms: list[Form], lang: str) -> list[Form]:
        """Return one language's forms, each with the lists that hold it."""
        lists = self._lists[base_language(lang)]
        return [form._replace(seen_in=lists[form.text]) if form.text in lists else form for form in forms]
