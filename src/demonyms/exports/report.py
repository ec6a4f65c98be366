"""What an export has to tell its user."""

from typing import NamedTuple

from demonyms.storage.tables import inert

_ANSWERS = {True: "yes", False: "no"}


class Omission(NamedTuple):
    """A word that a synonym file holds back, one way or both. Offensive words are never even listed."""

    text: str
    lang: str
    #: The place or people that it names.
    label: str
    #: Whether it brings in other words when typed.
    expands: bool
    #: Whether other words bring it in.
    added: bool


class ExportReport(NamedTuple):
    #: Each limit of an engine that the file passes, with what to do about it.
    warnings: tuple[str, ...] = ()
    left_out: tuple[Omission, ...] = ()

    def __repr__(self) -> str:
        return f"<ExportReport: {len(self.warnings)} warnings, {len(self.left_out)} words held back>"

    def left_out_table(self) -> str:
        rows = [("word", "lang", "names", "expands", "added")]
        for word in self.left_out:
            rows.append((word.text, word.lang, word.label, _ANSWERS[word.expands], _ANSWERS[word.added]))
        return "".join("\t".join(map(inert, row)) + "\n" for row in rows)
