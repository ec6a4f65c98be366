"""The words of a synonym file, each with what it may safely do, and the phrases that shield them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.errors import NotFoundError, check_choices
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import Omission
from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.memory import collector_paused
from demonyms.model import MODEL_LABELLED, STATUSES, Concept
from demonyms.search.readings import Readings, base_language, is_country
from demonyms.search.rings import RING_KINDS, Rings, Safety, Selection, judges
from demonyms.search.tokens import folded_words, spelling
from demonyms.vocabulary import Vocabulary

Words = tuple[str, ...]
#: Ten times the Zipf frequency of an everyday word: ten in a million.
_EVERYDAY = 40
_PUNCTUATED = re.compile(r"\w['’.]\w")


class _RingWord(NamedTuple):
    concept: Concept
    text: str
    lang: str
    is_name: bool


@dataclass
class Headword:
    """The texts that an engine takes for one, once it has dropped case and accents."""

    #: The first of them, in the first language that has it.
    first: _RingWord
    safety: Safety
    texts: list[str] = field(default_factory=list)
    #: The concepts in whose rings it stands, each with the language of the ring, or "" if they are joined.
    rings: list[tuple[str, str]] = field(default_factory=list)
    #: Its text that is some place's usual English name, if one is.
    english_name: str = ""

    @property
    def meant(self) -> set[str]:
        return {*self.safety.concepts, *self.safety.holders}


class _LoadedTerms:
    """The index's terms in memory, since an export asks about every one."""

    def __init__(self, index: Index, langs: Iterable[str]) -> None:
        self._by_key: dict[str, list[Term]] = defaultdict(list)
        self._by_lang: dict[str, list[Term]] = {lang: [] for lang in ("en", *langs)}
        for key, term in index.terms_from():
            terms = self._by_lang.get(base_language(term.lang))
            if terms is not None and term.kind in RING_KINDS:
                terms.append(term)
                self._by_key[key].append(term)

    def terms(self, key: str) -> list[Term]:
        return self._by_key.get(key, [])

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]:
        return [term for term in self._by_lang[lang] if not compound or " " in term.text or "-" in term.text]


class Glossary:
    """With languages named, or for tags, their words make one ring for each place, with declined forms.

    Otherwise each language has its own rings. A word that English has too is always taken as English.
    """

    @collector_paused()
    def __init__(self, vocabulary: Vocabulary, options: ExportOptions) -> None:
        check_choices("status", options.statuses, STATUSES)
        self._vocabulary, self._options = vocabulary, options
        self._joined = bool(options.langs) or options.tags
        tags = sorted(
            options.langs or vocabulary.index.languages(), key=lambda tag: base_language(tag) != "en"
        )
        self.langs = tuple(dict.fromkeys(map(base_language, tags)))
        self._terms = _LoadedTerms(vocabulary.index, self.langs)
        self._rings = Rings(vocabulary.index, Readings(vocabulary.index), self._terms)
        selection = Selection(self.langs, options.place_types, peoples=options.peoples)
        self._wanted = {concept.id: concept for concept in vocabulary if selection.admits(concept)}
        self._judged: dict[Words, Headword] = {}
        for lang in self.langs:
            for word in self._words_in(lang):
                self._add(word)
        self.headwords = {words: headword for words, headword in self._judged.items() if headword.rings}
        if not self.headwords:
            raise NotFoundError("no words are left to export; ask for more languages, types or statuses")

    def _words_in(self, lang: str) -> Iterator[_RingWord]:
        terms = [term for term in self._terms.terms_in(lang) if self._is_wanted(term, lang)]
        with_forms = {term.concept for term in terms if term.kind == FORM}
        with_names = {term.concept for term in terms if term.kind == NAME}
        yield from self._borrowed_names(sorted(with_forms - with_names), lang)
        # A name alone has nothing to add, unless it leads to another language or to a tag.
        keep_all = len(self._options.langs) > 1 or self._options.tags
        for term in sorted(terms, key=lambda term: (term.kind != NAME, term.kind != FORM)):
            if keep_all or term.concept in with_forms:
                yield _RingWord(self._wanted[term.concept], term.text, lang, term.kind == NAME)
        yield from self._ruled_words(lang)

    def _is_wanted(self, term: Term, lang: str) -> bool:
        return (
            term.concept in self._wanted
            and self._is_printable(term)
            and term.status in (self._options.statuses or STATUSES)
            and (term.lang == lang or self._options.wants_language(term.lang))
        )

    def _is_printable(self, term: Term) -> bool:
        if term.pos == "combining" or term.usage == "offensive":
            return False
        return self._joined or term.kind in (FORM, NAME)

    def _borrowed_names(self, identifiers: list[str], lang: str) -> Iterator[_RingWord]:
        """A language that has no name of its own for a place uses the usual one."""
        for identifier in identifiers:
            concept = self._wanted[identifier]
            if concept.place and not concept.place.name_in(lang):
                yield _RingWord(concept, concept.place.name, lang, is_name=True)

    def _ruled_words(self, lang: str) -> Iterator[_RingWord]:
        for ruling in self._rings.rulings.values():
            concept = self._wanted.get(ruling.safety.concepts[0])
            if concept and ruling.lang == lang and ruling.status in (self._options.statuses or STATUSES):
                yield _RingWord(concept, ruling.text, lang, is_name=False)

    def _add(self, word: _RingWord) -> None:
        word, safety = self._judge(word)
        words = folded_words(word.text)
        if not words:
            return
        headword = self._judged.setdefault(words, Headword(word, safety))
        headword.safety = self._reconciled(headword, word, safety)
        if word.text not in headword.texts:
            headword.texts.append(word.text)
        if word.lang == "en" and word.concept.place and word.text == word.concept.place.name:
            headword.english_name = word.text
        ring = word.concept.id, "" if self._joined else word.lang
        if word.concept.id in headword.meant and ring not in headword.rings:
            headword.rings.append(ring)

    def _judge(self, word: _RingWord) -> tuple[_RingWord, Safety]:
        """Return the word, without any article, and what it may do."""
        langs, peoples = self._judges(word), self._options.peoples
        safety = self._rings.safety(word.text, langs, peoples)
        if word.text.lower().startswith("the "):
            # A stop filter after the synonyms loses a path that starts with a stop word.
            word = word._replace(text=word.text[len("the ") :])
            bare = self._rings.safety(word.text, langs, peoples)
            if bare.concepts or not bare.addable:
                safety = bare
        place = word.concept.place
        is_usual_name = place and folded_words(place.name) == folded_words(word.text)
        if word.lang == "en" and _PUNCTUATED.search(word.text) and not is_usual_name:
            # A word delimiter filter after the synonyms garbles a ring that has such a term.
            safety = safety._replace(addable=False, enclosed=False)
        return word, safety

    def _judges(self, word: _RingWord) -> tuple[str, ...]:
        """Return the languages that may veto a word."""
        if self._options.tags and is_country(word.concept):
            # Chine must find China, though it is a rare English word too.
            return (word.lang,)
        if self._options.langs or word.lang == "en":
            return judges(word.lang, self.langs)
        return tuple(dict.fromkeys((word.lang, *self.langs)))

    def _reconciled(self, headword: Headword, word: _RingWord, safety: Safety) -> Safety:
        """Settle a further verdict on a headword. A later language never takes a word from an earlier one."""
        known, first_lang = headword.safety, headword.first.lang
        if word.lang == first_lang or not (self._joined or first_lang == "en"):
            return known._replace(
                expands=known.expands and safety.expands, addable=known.addable and safety.addable
            )
        if self._options.tags and safety.expands and is_country(word.concept) and first_lang != "en":
            earlier = known.concepts if known.expands else ()
            return safety._replace(concepts=tuple(dict.fromkeys((*earlier, *safety.concepts))))
        return known

    def rings(self) -> Iterator[tuple[Words, list[Words]]]:
        """Yield each word that expands, with the words that it adds."""
        members = defaultdict(list)
        for words, headword in self.headwords.items():
            for ring in headword.rings:
                members[ring].append(words)
        for words, headword in self.headwords.items():
            if headword.safety.expands:
                added = self._added_to(headword, members)
                if set(added) - {words}:
                    yield words, added

    def _added_to(self, typed: Headword, members: dict[tuple[str, str], list[Words]]) -> list[Words]:
        rings = [ring for ring in typed.rings if ring[1] == "en"] or typed.rings
        found = dict.fromkeys(other for ring in rings for other in members[ring])
        meant, enclosed = typed.meant, typed.safety.enclosed
        return [
            words for words in found if self._rings.may_add(self.headwords[words].safety, meant, enclosed)
        ]

    def meanings(self) -> dict[tuple[str, ...], list[Words]]:
        """Return the words that expand, by the identifiers of the concepts that they are likely to mean."""
        found = defaultdict(list)
        for words, headword in self.headwords.items():
            if headword.safety.expands:
                found[tuple(sorted(headword.meant & self._wanted.keys()))].append(words)
        return dict(sorted(found.items()))

    def is_taken_for_english(self, words: Words, text: str) -> bool:
        """Whether a spelling of a foreign headword is everyday English: Island, or Mỹ without its accent."""
        if self.headwords[words].first.lang == "en":
            return False
        return self._rings.readings.lexicon.frequencies(spelling(text)).get("en", 0) >= _EVERYDAY

    def shields(self, active: Iterable[Words]) -> Iterator[list[str]]:
        """Yield the texts of each fixed phrase, and each name without a rule, that holds an active word."""
        words_in_rules = set(active)
        seen = set(words_in_rules)
        for texts in (*self._fixed_phrases(), *self._longer_names()):
            words = folded_words(texts[0])
            is_article_and_name = words[:1] == ("the",) and words[1:] in self.headwords
            if not is_article_and_name and _holds_any(words, words_in_rules):
                fresh = [text for text in texts if folded_words(text) not in seen]
                seen.update(map(folded_words, fresh))
                if fresh:
                    yield fresh

    def _fixed_phrases(self) -> Iterator[list[str]]:
        for phrase in self._rings.readings.lexicon.phrases(langs=self.langs):
            if phrase.fixed:
                yield [phrase.text, *_other_numbers(phrase.text, phrase.lang)]

    def _longer_names(self) -> Iterator[list[str]]:
        for lang in self.langs:
            for term in self._terms.terms_in(lang, compound=True):
                if self._vocabulary[term.concept].place and self._is_printable(term):
                    yield [term.text]

    def omissions(self) -> list[Omission]:
        """Return the words that are left out or go only one way, the best known places' first."""
        found = []
        for headword in sorted(self._judged.values(), key=lambda each: -each.first.concept.prominence):
            concept, text, lang, _ = headword.first
            expands = bool(headword.rings) and headword.safety.expands
            if expands and self._options.tags:
                expands = not self.is_taken_for_english(folded_words(text), text)
            added = bool(headword.rings) and headword.safety.addable and not self._options.tags
            if not expands or not (added or self._options.tags):
                label = concept.place.label if concept.place else concept.label
                found.append(Omission(text, lang, label, expands, added))
        return found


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
    lines = [
        f"Demonyms in {', '.join(options.langs) or 'every language'}, from {vocabulary.base_uri}",
        "Licence: CC BY-SA 4.0. The vocabulary credits its sources.",
    ]
    if vocabulary.model_labelled and MODEL_LABELLED in (options.statuses or STATUSES):
        lines.append("Some words are model-labelled; --no-model-labelled leaves them out.")
    return lines
