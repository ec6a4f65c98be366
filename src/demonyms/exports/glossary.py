"""The words of a synonym file, each with what it may safely do, and the phrases that shield them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from demonyms.errors import NotFoundError, check_choices
from demonyms.exports.options import ExportOptions
from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.model import DEMONYMS, STATUSES
from demonyms.search.readings import Readings, base_language
from demonyms.search.rings import Rings, Safety
from demonyms.search.tokens import folded_words
from demonyms.vocabulary import Vocabulary

Words = tuple[str, ...]
_PUNCTUATED = re.compile(r"\w['’.]\w")


@dataclass
class Entry:
    """The texts that an engine takes for one, once it has dropped case and accents."""

    texts: list[str]
    safety: Safety
    #: The concepts in whose rings it stands, each with the language of the ring, or "" if they are joined.
    rings: list[tuple[str, str]] = field(default_factory=list)


class _LoadedTerms:
    """The index's terms in memory, since an export asks about every one."""

    def __init__(self, index: Index, langs: Iterable[str]) -> None:
        self._by_key: dict[str, list[Term]] = defaultdict(list)
        self._by_lang: dict[str, list[Term]] = {lang: [] for lang in ("en", *langs)}
        for key, term in index.terms_from():
            if (terms := self._by_lang.get(base_language(term.lang))) is not None:
                terms.append(term)
                self._by_key[key].append(term)

    def terms(self, key: str) -> list[Term]:
        return self._by_key.get(key, [])

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]:
        return [term for term in self._by_lang[lang] if not compound or " " in term.text or "-" in term.text]


class Glossary:
    """With languages named, their words make one ring for each place, and declined forms are in it.

    With none, each language has its own rings, and a word that English has too is taken as English.
    """

    def __init__(self, vocabulary: Vocabulary, options: ExportOptions) -> None:
        check_choices("status", options.statuses, STATUSES)
        self._vocabulary, self._options = vocabulary, options
        self.langs = tuple(
            dict.fromkeys(map(base_language, options.langs or ("en", *vocabulary.index.languages())))
        )
        self._terms = _LoadedTerms(vocabulary.index, self.langs)
        self._rings = Rings(vocabulary.index, Readings(vocabulary.index), self._terms)
        self.entries = self._entries()
        if not self.entries:
            raise NotFoundError("no words are left to export; ask for more languages, types or statuses")

    def _candidates(self) -> Iterator[tuple[str, str, str]]:
        """Yield each concept's identifier with a text and its language."""
        options = self._options
        wanted = {c.id: c.place for c in self._vocabulary.concepts(DEMONYMS) if options.wants_concept(c)}
        for lang in self.langs:
            terms = [
                term
                for term in self._terms.terms_in(lang)
                if term.concept in wanted
                and term.pos != "combining"
                and term.usage != "offensive"
                and term.status in (options.statuses or STATUSES)
                and (options.langs or term.kind in (FORM, NAME))
                and (term.lang == lang or options.wants_language(term.lang))
            ]
            with_forms = {term.concept for term in terms if term.kind == FORM}
            with_names = {term.concept for term in terms if term.kind == NAME}
            # A language that has no name of its own for a place uses the usual one.
            for identifier in sorted(with_forms - with_names):
                if (place := wanted[identifier]) and not place.name_in(lang):
                    yield identifier, place.name, lang
            for term in sorted(terms, key=lambda term: (term.kind != NAME, term.kind != FORM)):
                if term.concept in with_forms or len(options.langs) > 1:
                    yield term.concept, term.text, lang

    def _entries(self) -> dict[Words, Entry]:
        joined = bool(self._options.langs)
        entries: dict[Words, Entry] = {}
        english: set[Words] = set()
        judges = {lang: tuple(dict.fromkeys((lang, *self.langs))) for lang in self.langs}
        for identifier, text, lang in self._candidates():
            words = folded_words(text)
            if lang == "en" and not joined:
                english.add(words)
            langs = ("en",) if words in english else judges[lang]
            safety = self._rings.safety(text, langs)
            if len(words) > 1 and words[0] == "the":
                # A stop filter after the synonyms loses a path that starts with a stop word.
                text, words = text[len("the ") :], words[1:]
                if (bare := self._rings.safety(text, langs)).concepts or not bare.addable:
                    safety = bare
            if not words:
                continue
            place = self._vocabulary[identifier].place
            if lang == "en" and _PUNCTUATED.search(text) and place and folded_words(place.name) != words:
                # A word delimiter filter after the synonyms garbles a ring that has such a term.
                safety = safety._replace(addable=False, enclosed=False)
            entry = entries.setdefault(words, Entry([], safety))
            entry.safety = entry.safety._replace(
                expands=entry.safety.expands and safety.expands,
                addable=entry.safety.addable and safety.addable,
            )
            if text not in entry.texts:
                entry.texts.append(text)
            ring = identifier, "" if joined else lang
            if identifier in entry.safety.concepts + entry.safety.holders and ring not in entry.rings:
                entry.rings.append(ring)
        return {words: entry for words, entry in entries.items() if entry.rings}

    def rings(self) -> Iterator[tuple[Words, list[Words]]]:
        """Yield each word that expands, with the words that it adds."""
        members = defaultdict(list)
        for words, entry in self.entries.items():
            for ring in entry.rings:
                members[ring].append(words)
        for words, entry in self.entries.items():
            if entry.safety.expands:
                meant = {*entry.safety.concepts, *entry.safety.holders}
                rings = [ring for ring in entry.rings if ring[1] == "en"] or entry.rings
                found = dict.fromkeys(other for ring in rings for other in members[ring])
                enclosed = entry.safety.enclosed
                added = [w for w in found if self._rings.may_add(self.entries[w].safety, meant, enclosed)]
                if set(added) - {words}:
                    yield words, added

    def shields(self, active: Iterable[Words]) -> Iterator[list[str]]:
        """Yield the texts of each fixed phrase, and each name without a rule, that holds an active word."""
        words_in_rules = set(active)
        seen = set(words_in_rules)
        phrases = [
            [phrase.text, *_other_numbers(phrase.text, phrase.lang)]
            for phrase in self._rings.readings.lexicon.phrases()
            if phrase.fixed and base_language(phrase.lang) in self.langs
        ]
        names = (
            [term.text]
            for lang in self.langs
            for term in self._terms.terms_in(lang, compound=True)
            if self._vocabulary[term.concept].place and term.usage != "offensive" and term.pos != "combining"
            if self._options.langs or term.kind in (FORM, NAME)
        )
        for texts in (*phrases, *names):
            words = folded_words(texts[0])
            is_article_and_name = words[:1] == ("the",) and words[1:] in self.entries
            if not is_article_and_name and _holds_any(words, words_in_rules):
                fresh = [text for text in texts if folded_words(text) not in seen]
                seen.update(map(folded_words, fresh))
                if fresh:
                    yield fresh


def _holds_any(words: Words, parts: set[Words]) -> bool:
    return any(
        words[start:end] in parts for start in range(len(words)) for end in range(start + 1, len(words) + 1)
    )


def _other_numbers(text: str, lang: str) -> list[str]:
    """Return what may be an English phrase's singular or plural. A wrong guess is only an idle rule."""
    last = text.rpartition(" ")[2]
    if lang != "en" or not last.islower() or len(last) < 3:
        return []
    if text.endswith("ies"):
        return [text[:-3] + "y", text[:-1]]
    if text.endswith(("ches", "shes", "sses", "xes", "oes")):
        return [text[:-2]]
    if text.endswith(("ch", "sh", "ss", "x", "to")):
        return [text + "es"]
    if text.endswith("y") and text[-2] not in "aeou":
        return [text[:-1] + "ies"]
    return [text[:-1]] if text.endswith("s") else [text + "s"]


def lower(text: str) -> str:
    """Lower each letter by itself, as Lucene and PostgreSQL do: İ is i, and a final Σ is σ."""
    return "".join(char.lower()[0] for char in text)


def notice(vocabulary: Vocabulary, options: ExportOptions) -> list[str]:
    """Return the lines of a file's opening comment."""
    return [
        f"Demonyms in {', '.join(options.langs) or 'every language'}, from {vocabulary.base_uri}",
        "Licence: CC BY-SA 4.0. The vocabulary credits its sources.",
        *["Some words are model-labelled; --no-model-labelled leaves them out."] * vocabulary.model_labelled,
    ]
