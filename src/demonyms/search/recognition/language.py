"""Guessing the language of a short text."""

from collections import Counter
from collections.abc import Sequence

from demonyms.index.reader import ABBREVIATION, BOUND, ROMANISED
from demonyms.search.lexicon import ORDINARY, RARE, Lexicon
from demonyms.search.recognition.cues import Cues
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.spotting import Spot
from demonyms.search.recognition.words import Text
from demonyms.search.tokens import spelling
from demonyms.text import base_language, search_key

ENGLISH = ("en",)
#: In tenths of a Zipf unit: how far below its best language a word still votes, and what counts as a tie.
_VOTING_RANGE, TIE = 15, 4
#: What a term adds to each language that has it.
_TERM_VOTE = 10
#: What a cue, a compound or a rarer English word adds.
_SLIGHT_VOTE = TIE + 1
#: Ten times the Zipf frequency of a word that is commoner than any place's name.
_EVERYDAY = 60
#: A shorter word is in English dictionaries too often by accident.
_SHORTEST_ENGLISH_WORD = 4


class LanguageGuesser:
    def __init__(self, lexicon: Lexicon, cues: Cues) -> None:
        self._lexicon = lexicon
        self._cues = cues
        self._votes = Memo(self._count_votes)
        self._is_ordinary = Memo(self._find_ordinary)
        self._is_everyday = Memo(self._find_everyday)

    def guess(self, text: Text, spots: Sequence[Spot], parts: Sequence[Spot]) -> tuple[str, ...]:
        """Let the words vote. The result is empty if they tell nothing, and English if it ties."""
        spotted = {at for spot in spots for at in range(spot.first, spot.last)}
        others = [word for at, word in enumerate(text.typed) if at not in spotted or self._is_everyday[word]]
        scores = _votes_of_terms([spot for spot in spots if not self._is_ordinary[spot.spelled.word]])
        for typed in others:
            scores.update(self._votes[typed])
        scores.update(_votes_of_parts([part for part in parts if part.first not in spotted]))
        return ENGLISH if scores and self._reads_as_english(others, spots) else _winners(scores)

    def _find_ordinary(self, word: str) -> bool:
        lexicon = self._lexicon
        return any(
            lexicon.verdict(lang, word) in (ORDINARY, RARE) for lang in lexicon.languages_with_verdict(word)
        )

    def _find_everyday(self, typed: str) -> bool:
        """Whether a word votes even if it spells a term, as para and como do."""
        return max(self._lexicon.frequencies(spelling(typed)).values(), default=0) >= _EVERYDAY

    def _reads_as_english(self, others: Sequence[str], spots: Sequence[Spot]) -> bool:
        """Whether every word is good English, as in "Vietnam war", though war is commoner in German."""
        if not others or not all(any(term.lang == "en" for term in spot.spelled.terms) for spot in spots):
            return False
        return all(self._is_english(spelling(typed)) for typed in others if not typed.isdecimal())

    def _is_english(self, word: str) -> bool:
        lexicon = self._lexicon
        is_long = len(word) >= _SHORTEST_ENGLISH_WORD - 1
        return is_long and lexicon.is_lower_case_english(word) and "en" in lexicon.frequencies(word)

    def _count_votes(self, typed: str) -> dict[str, int]:
        word = spelling(typed)
        if len(word) == 1 and word.isascii():
            return {}  # An initial belongs to no language.
        levels = self._lexicon.frequencies(word)
        floor = max(levels.values(), default=0) - _VOTING_RANGE
        votes = {lang: level - floor for lang, level in levels.items() if level > floor}
        if len(word) >= _SHORTEST_ENGLISH_WORD and self._lexicon.is_lower_case_english(word):
            votes["en"] = max(votes.get("en", 0), _SLIGHT_VOTE)
        return votes or self._votes_of_cue(search_key(typed))

    def _votes_of_cue(self, key: str) -> dict[str, int]:
        return dict.fromkeys(self._cues.languages_of(key), _SLIGHT_VOTE)


def _winners(scores: Counter[str]) -> tuple[str, ...]:
    least = max(scores.values(), default=0) - TIE
    if "en" in scores and scores["en"] + TIE >= least:
        return ENGLISH
    return tuple(sorted(lang for lang, score in scores.items() if score >= least))


def _votes_of_parts(parts: Sequence[Spot]) -> dict[str, int]:
    return {base_language(term.lang): _SLIGHT_VOTE for part in parts for term in part.spelled.terms}


def _votes_of_terms(spots: Sequence[Spot]) -> Counter[str]:
    """A term alone would only bear itself out, but two bear each other out: Roma e Napoli."""
    langs: dict[int, set[str]] = {}
    for spot in spots:
        terms = (term for term in spot.spelled.terms if term.kind not in (ABBREVIATION, BOUND, ROMANISED))
        langs.setdefault(spot.first, set()).update(base_language(term.lang) for term in terms)
    voters = [each for each in langs.values() if each]
    if len(voters) == 1:
        return Counter()
    counts = Counter(lang for each in voters for lang in each)
    return Counter({lang: count * _TERM_VOTE for lang, count in counts.items() if count > 1})
