"""Cutting a value into its words."""

import html
import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from demonyms.compiler.clean.conventions import has_usual_ending
from demonyms.compiler.clean.endings import DETACHED, spelled_out
from demonyms.compiler.clean.likeness import Names
from demonyms.compiler.clean.notes import gives_both_numbers, remarks
from demonyms.compiler.clean.word_lists import listed
from demonyms.text import fold

#: Anything longer is an essay, and is not read.
LONGEST_VALUE = 1000

_ADDRESS = re.compile(r"(?:Read more at\s*)?(?:https?://|www\.)\S*")
_MARKUP = re.compile(
    r"<ref\b.*?(?:</ref>|/>|$)|<[^<>]*>|\{\{[^{}]*\}\}|\[\w{1,3}\]|\(?\[\[[^\]]*$|''+|"
    r"[«»“”„\"†‡¹²³⁰⁴-⁹]",
    re.S,
)
_WIKI_LINK = re.compile(r"\[\[(?:[^\[\]|]*\|)?([^\[\]]*)\]\]")
_LETTER = r"[^\W\d_]"
_ENDING = rf"\(-?{_LETTER}{{1,6}}\)"
_ABBREVIATED = re.compile(rf"(.*{_LETTER})((?:{_ENDING})+)({_LETTER}*)")
_SET_APART = re.compile(
    rf"(?<={_LETTER})(?: ?\(({DETACHED.pattern})\)"
    rf"|(?: ?[/,] ?| (?=-))({DETACHED.pattern})(?=$|[,;/.*\n]| [-(o*]))"
)
_NOTE = re.compile(rf"((?:(?<!{_LETTER})(?<!\))\(|\((?!-?{_LETTER}{{1,6}}\))|\[)[^()\[\]]*(?:[)\]]|$))")
_ONLY_AN_ENDING = re.compile(rf"[-‐–]{_LETTER}{{1,6}}")
_SEPARATOR = re.compile(r"[,;/\\|&*•\n،、，；]|\s[-–—·]\s|\s\s|(?<=\w{4})\. ")
_CAMEL = re.compile(
    rf"(?<={_LETTER}{{3}})(?<!Mac)(?<!Van)(?<!Fitz)(?<![EeAa]ma)(?<=[a-zß-ÿ])(?=[A-ZÀ-Þ][a-zß-ÿ]{{2}})"
)


#: Dictionaries mark the stress on a Cyrillic vowel. On a consonant, the accent makes a Macedonian letter.
_STRESS = re.compile("(?<=[аеёиоуыэюяіїєъ])[\u0300\u0301]", re.IGNORECASE)


class Piece(NamedTuple):
    text: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    #: Why the cutting itself cannot be trusted.
    doubt: str = ""


def unstressed(text: str) -> str:
    return _STRESS.sub("", text)


def tidy(value: str) -> str:
    """Drop markup, addresses, footnote marks and invisible characters, but keep line breaks."""
    text = re.sub(r"<br\s*/?>|</li>|[\r\t]", "\n", html.unescape(value[:LONGEST_VALUE]))
    text = _MARKUP.sub("", _ADDRESS.sub("\n", _WIKI_LINK.sub(r"\1", text)))
    # Persian and the Indic scripts spell with the two joiners.
    kept = (c for c in text if c in "\n\u200c\u200d" or unicodedata.category(c)[0] != "C")
    return unstressed(unicodedata.normalize("NFC", re.sub(r"[^\S\n]", " ", "".join(kept)))).strip()


def split(text: str, lang: str, names: Names, run_together: bool) -> list[Piece]:
    text = _SET_APART.sub(lambda ending: f"({ending[1] or ending[2]})", text).replace(") s", ")s")
    pieces: list[Piece] = []
    # The forms of the latest word, which a note may yet change.
    last: list[Piece] = []
    for index, part in enumerate(_NOTE.split(text)):
        is_note = index % 2 == 1
        if is_note:
            last = _annotated(last, part.strip("()[] "), lang, names)
            continue
        for forms in _words(part, lang, names, run_together):
            pieces += last
            last = forms
    return pieces + last


def _annotated(pieces: list[Piece], note: str, lang: str, names: Names) -> list[Piece]:
    """Apply a bracketed note to the forms of the word before it."""
    if note.partition(" ")[0] in listed("or", lang.partition("-")[0]):
        # "(ou X pour Y)" is about another place.
        if note.count(" ") != 1:
            return pieces
        return pieces + split(note, lang, names, run_together=False)
    if gives_both_numbers(note):
        return [piece._replace(number=number) for piece, number in product(pieces, ("singular", "plural"))]
    return [piece._replace(**remarks(note)) for piece in pieces]


def _words(text: str, lang: str, names: Names, run_together: bool) -> Iterator[list[Piece]]:
    """Yield the forms of each word in a text that has no notes."""
    language = lang.partition("-")[0]
    for phrase, marks in _phrases(text, language, names):
        words = _unjoined(phrase, language, names) if run_together else [phrase]
        for rank, word in enumerate(words):
            forms = [piece._replace(**marks) for piece in _expanded(word, lang)]
            if rank > 0 and language == "en" and _is_another_group(word, names):
                forms = [piece._replace(doubt="it seems to name a group that lives there") for piece in forms]
            yield forms


def _is_another_group(word: str, names: Names) -> bool:
    """Whether a word is an English plural that owes nothing to the place's name."""
    return re.search("[^is]s$", word) is not None and not names.resemble(word)


def _phrases(text: str, language: str, names: Names) -> Iterator[tuple[str, dict[str, str]]]:
    """Yield each item of a list, with what a label before it says: "Familier : Parigot"."""
    marks: dict[str, str] = {}
    for clause in _SEPARATOR.split(text):
        label, colon, rest = clause.partition(":")
        if colon and (said := remarks(label)):
            marks, clause = said, rest
        for part in _alternatives(clause, language, names):
            phrase = _trimmed(part, language, names)
            if not any(char.isalpha() for char in phrase):
                continue
            if "?" in part:
                yield phrase, marks | {"doubt": "the source doubts it"}
            elif _ONLY_AN_ENDING.fullmatch(part.strip()) and phrase.islower():
                yield phrase, marks | {"doubt": "it is only an ending"}
            else:
                yield phrase, marks


def _alternatives(clause: str, language: str, names: Names) -> list[str]:
    """Cut a clause at "or" and "and"."""
    conjunctions = listed("or", language)
    # "castellano y leonés" is one word, as its place's name shows.
    if language in ("en", "fr") or not names.words & listed("and"):
        conjunctions |= listed("and", language)
    if not conjunctions or names.include(clause):
        return [clause]
    any_of_them = "|".join(sorted(conjunctions))
    return re.split(rf"(?<!\S)(?:{any_of_them})(?!\S)", clause)


def _trimmed(text: str, language: str, names: Names) -> str:
    """Drop the punctuation around a phrase, and a word that leads into it."""
    words = text.strip(" .:!?-–—_=+#").split()
    if len(words) > 1 and _leads_in(words[0], words[1], language, names):
        del words[0]
    phrase = " ".join(words)
    if phrase.count(")") > phrase.count("("):
        return phrase.rstrip(")")
    return phrase


def _leads_in(first: str, second: str, language: str, names: Names) -> bool:
    """An article stays if the place's name has it (Los Angelino), but the French plural never does."""
    if first.lower() not in listed("lead", language):
        return False
    return first.lower() == "les" or not names.run_on(first, second)


def _unjoined(phrase: str, language: str, names: Names) -> list[str]:
    """Put back the line breaks that an extractor lost."""
    words: list[str] = []
    for word in phrase.split():
        words += [word] if fold(word) in names.words else _CAMEL.split(word)
    if language != "en":
        # Elsewhere only a run of whole demonyms is safe to cut.
        return words if _are_whole_demonyms(words, language, names) else [phrase]
    if any(word.islower() and word.isascii() and word not in listed("opener") for word in words):
        return [phrase]
    found = words[:1]
    for word in words[1:]:
        if _continues(found[-1], word, names):
            found[-1] += f" {word}"
        else:
            found.append(word)
    return found


def _are_whole_demonyms(words: list[str], language: str, names: Names) -> bool:
    if not all(has_usual_ending(word.partition("(")[0], language) for word in words):
        return False
    for word in map(fold, words[:-1]):
        if word in names.words or word.removesuffix("s") in listed("opener"):
            return False
    if all(word[0].isupper() for word in words):
        return True
    return names.longest == 1 and all(map(names.resemble, words))


def _continues(so_far: str, word: str, names: Names) -> bool:
    last = so_far.rpartition(" ")[2]
    # An opener (North) cannot end a demonym, and a closer (Islander) cannot begin one.
    if fold(last) in listed("opener") or fold(word).removesuffix("s") in listed("closer"):
        return True
    if names.run_on(last, word):
        return True
    if names.resemble(so_far):
        return False
    # Turkish Cypriot and Bay Stater are one form each; Aussie Australian is two.
    return names.end_like(word) or not (names.resemble(word) or has_usual_ending(last, "en"))


def _expanded(text: str, lang: str) -> list[Piece]:
    if parts := _ABBREVIATED.fullmatch(text):
        stem, endings, tail = parts.groups()
        if words := spelled_out(stem, endings[1:-1].split(")("), tail, lang):
            return [Piece(*word) for word in words]
        if not tail and (said := remarks(endings)):
            return [Piece(stem, **said)]
        if not tail:
            return [Piece(stem), Piece(text, doubt="its ending cannot be spelled out")]
    return [Piece(text)]
