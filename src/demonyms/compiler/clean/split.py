"""Cutting a value into its words."""

import html
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.compiler.clean.conventions import has_usual_ending
from demonyms.compiler.clean.endings import DETACHED, spelled_out
from demonyms.compiler.clean.likeness import Names, word_set
from demonyms.compiler.clean.notes import gives_both_numbers, remarks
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
    rf"|(?: ?[/,] ?| (?=-))({DETACHED.pattern})(?=$|[,;/.\n]| [-(o]))"
)
_NOTE = re.compile(rf"((?:(?<!{_LETTER})(?<!\))\(|\((?!-?{_LETTER}{{1,6}}\))|\[)[^()\[\]]*(?:[)\]]|$))")
_SEPARATOR = re.compile(r"[,;/\\|&*•\n،、，；]|\s[-–—·]\s|\s\s|(?<=\w{4})\. ")
_OR = {
    "en": "or and/or andor", "fr": "ou or", "es": "o u", "pt": "ou",
    "it": "o oppure", "ca": "o", "nl": "of", "de": "oder",
}  # fmt: skip
_AND = {"en": "and", "fr": "et and", "es": "y e", "pt": "e", "it": "e", "ca": "i", "nl": "en", "de": "und"}
_LEAD = {
    "en": "the also",
    "fr": "les le un une des aussi",
    "es": "los las",
    "pt": "os",
    "it": "gli",
    "ca": "els",
}
#: English words that cannot end a demonym, and those that cannot begin one.
_OPENERS = word_set(
    """north south east west northern southern eastern western central upper lower new saint st san santa
    sao great greater little petit grand los las el la le de del da du of the latin equatorial"""
)
_CLOSERS = word_set("islander stater countian coaster citizen resident people person national native of")
_CAMEL = re.compile(
    rf"(?<={_LETTER}{{3}})(?<!Mac)(?<!Van)(?<!Fitz)(?<![EeAa]ma)(?<=[a-zß-ÿ])(?=[A-ZÀ-Þ][a-zß-ÿ]{{2}})"
)


class Piece(NamedTuple):
    text: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    #: Why the cutting itself cannot be trusted.
    doubt: str = ""


def tidy(value: str) -> str:
    """Drop markup, addresses, footnote marks and invisible characters, but keep line breaks."""
    text = re.sub(r"<br\s*/?>|</li>|[\r\t]", "\n", html.unescape(value[:LONGEST_VALUE]))
    text = _MARKUP.sub("", _ADDRESS.sub("\n", _WIKI_LINK.sub(r"\1", text)))
    # Persian and the Indic scripts spell with the two joiners.
    kept = (c for c in text if c in "\n\u200c\u200d" or unicodedata.category(c)[0] != "C")
    return unicodedata.normalize("NFC", re.sub(r"[^\S\n]", " ", "".join(kept))).strip()


def split(text: str, lang: str, names: Names, run_together: bool) -> list[Piece]:
    language = lang.partition("-")[0]
    text = _SET_APART.sub(lambda ending: f"({ending[1] or ending[2]})", text).replace(") s", ")s")
    pieces: list[Piece] = []
    last: list[Piece] = []
    for index, part in enumerate(_NOTE.split(text)):
        if index % 2:
            note = part.strip("()[] ")
            if note.partition(" ")[0] in _OR.get(language, "").split():
                # "(ou X pour Y)" is about another place.
                last += split(note, lang, names, False) if note.count(" ") == 1 else []
            elif gives_both_numbers(note):
                last = [piece._replace(number=number) for piece in last for number in ("singular", "plural")]
            else:
                last = [piece._replace(**remarks(note)) for piece in last]
            continue
        for phrase, marks in _phrases(part, language, names):
            for rank, word in enumerate(_unjoined(phrase, language, names) if run_together else [phrase]):
                pieces += last
                last = [piece._replace(**marks) for piece in _expanded(word, lang)]
                if rank and language == "en" and re.search("[^is]s$", word) and not names.resemble(word):
                    last = [
                        piece._replace(doubt="it seems to name a group that lives there") for piece in last
                    ]
    return pieces + last


def _phrases(text: str, language: str, names: Names) -> Iterator[tuple[str, dict[str, str]]]:
    conjunctions = _OR.get(language, "").split()
    # "castellano y leonés" is one word, as its place's name shows.
    if language in ("en", "fr") or not names.words & {"and", "et", "y", "e", "i", "en", "und"}:
        conjunctions += _AND.get(language, "").split()
    between = rf"(?<!\S)(?:{'|'.join(conjunctions)})(?!\S)" if conjunctions else "$^"
    marks: dict[str, str] = {}
    for clause in _SEPARATOR.split(text):
        label, colon, rest = clause.partition(":")
        if colon and (said := remarks(label)):
            marks, clause = said, rest
        for part in [clause] if names.include(clause) else re.split(between, clause):
            words = part.strip(" .:!?-–—_=+#").split()
            if len(words) > 1 and words[0].lower() in _LEAD.get(language, "").split():
                words = words[not names.run_on(*words[:2]) or words[0].lower() == "les" :]
            phrase = " ".join(words)
            if phrase.count(")") > phrase.count("("):
                phrase = phrase.rstrip(")")
            if any(char.isalpha() for char in phrase):
                yield phrase, marks | ({"doubt": "the source doubts it"} if "?" in part else {})


def _unjoined(phrase: str, language: str, names: Names) -> list[str]:
    """Put back the line breaks that an extractor lost."""
    words = [
        w for word in phrase.split() for w in ([word] if fold(word) in names.words else _CAMEL.split(word))
    ]
    if language != "en":
        # Elsewhere only a run of whole demonyms is safe to cut.
        whole = all(has_usual_ending(re.sub(r"\(.*", "", word), language) for word in words)
        named = any(
            fold(word) in names.words or fold(word).removesuffix("s") in _OPENERS for word in words[:-1]
        )
        cased = all(word[0].isupper() for word in words) or (
            names.longest == 1 and all(map(names.resemble, words))
        )
        return words if whole and cased and not named else [phrase]
    if any(word.islower() and word.isascii() and word not in _OPENERS for word in words):
        return [phrase]
    found = words[:1]
    for word in words[1:]:
        if _continues(found[-1], word, names):
            found[-1] += f" {word}"
        else:
            found.append(word)
    return found


def _continues(so_far: str, word: str, names: Names) -> bool:
    last = so_far.rpartition(" ")[2]
    if fold(last) in _OPENERS or fold(word).removesuffix("s") in _CLOSERS or names.run_on(last, word):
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
