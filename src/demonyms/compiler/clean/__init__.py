"""Cleaning a source's free text into forms. Nothing is dropped silently: every value gets a verdict."""

from collections.abc import Iterable, Sequence

from demonyms.compiler.clean.conventions import cased, language_of, with_grammar
from demonyms.compiler.clean.likeness import Names
from demonyms.compiler.clean.screen import screen_value, screen_word
from demonyms.compiler.clean.split import Piece, split, tidy
from demonyms.compiler.inflect import Word
from demonyms.storage.records import ACCEPTED, CORROBORATING, HELD, REJECTED, FormRecord

__all__ = ["clean", "verdict_of"]

_QUOTED_LENGTH = 200


def clean(
    value: str,
    lang: str,
    *,
    place: str = "",
    names: Sequence[str] = (),
    pos: str = "",
    number: str = "",
    gender: str = "",
    local: str = "",
    run_together: bool = False,
) -> list[FormRecord]:
    """Return at least one record for a value such as "Frenchman(men), Frenchwoman(women)".

    `place` is the key for the records and `names` are that place's names. `pos`, `number` and `gender` are
    what the source says of the whole value. `local` is the language spoken there, if the source may give
    that under the tag `lang`. With `run_together`, line breaks may have been lost, as in "Finnish Finn".
    """
    raw = " ".join(value.encode(errors="replace").decode().split())[:_QUOTED_LENGTH]
    text, known = tidy(value), Names(names)
    if fault := screen_value(value, text, known):
        return [FormRecord(place, lang, raw or "(empty)", verdict=fault.verdict, reason=fault.reason)]
    records = []
    # A Corsican word stands in a French list.
    list_language = language_of(text, lang, "fr" if local == "co" else local)
    pieces = split(text, list_language, known, run_together)
    for piece in pieces:
        tag = language_of(piece.text, lang, local, beside=text)
        word = Word(piece.text, piece.pos or pos, piece.number or number, piece.gender or gender)
        verdict, reason = _judged(piece, tag, known)
        if verdict == ACCEPTED:
            word = with_grammar(word, tag)
            word = word._replace(text=cased(word, tag))
        quoted = "" if raw == word.text else raw
        records.append(FormRecord(place, tag, *word, piece.usage, verdict, reason, quoted))
    if not records:
        return [FormRecord(place, lang, raw, verdict=REJECTED, reason="it holds no word")]
    return list(dict.fromkeys(records))


def _judged(piece: Piece, lang: str, names: Names) -> tuple[str, str]:
    """Return the verdict on a piece, and the reason."""
    if fault := screen_word(piece.text, lang, names):
        return fault
    if piece.doubt:
        return HELD, piece.doubt
    return ACCEPTED, ""


def verdict_of(records: Iterable[FormRecord]) -> str:
    """Return the verdict on a whole value: the best of those on its forms."""
    verdicts = {record.verdict for record in records}
    if ACCEPTED in verdicts:
        return ACCEPTED
    return HELD if verdicts & {HELD, CORROBORATING} else REJECTED
