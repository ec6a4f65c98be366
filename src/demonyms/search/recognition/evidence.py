"""The named kinds of evidence for and against a word, and the doubts that call for each.

What each says and weighs is in `weights.tsv`.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from demonyms.search.recognition import persons, short_forms, signs, tongues
from demonyms.search.recognition.context import Surroundings
from demonyms.search.recognition.meanings import Doubt


class Check(NamedTuple):
    name: str
    holds: Callable[[Surroundings], bool]
    doubts: tuple[Doubt, ...]


_WORD = (Doubt.ORDINARY, Doubt.BALANCED)
CHECKS = (
    Check("capital", signs.has_capital, _WORD),
    Check("telling-capital", signs.capital_tells, _WORD),
    Check("lower-case", signs.lacks_capital, (Doubt.ORDINARY,)),
    Check("lower-among-capitals", signs.lower_among_capitals, _WORD),
    Check("lower-in-sentence", signs.lower_in_sentence, _WORD),
    Check("alone", signs.stands_alone, _WORD),
    Check("main-title", signs.is_main_title, (Doubt.BALANCED,)),
    Check("held-elsewhere", signs.is_held_elsewhere, (Doubt.NAMESAKE,)),
    Check("preposition", signs.is_placed, (*_WORD, Doubt.COMPANY)),
    Check("genitive", signs.follows_genitive, (*_WORD, Doubt.COMPANY)),
    Check("setting", signs.has_setting, (*_WORD, Doubt.COMPANY)),
    Check("topic", signs.has_topic, (Doubt.BALANCED,)),
    Check("modifier", signs.has_modifier, (Doubt.BALANCED,)),
    Check("year", signs.precedes_year, (Doubt.BALANCED,)),
    Check("indefinite", signs.follows_indefinite, _WORD),
    Check("article", signs.follows_article, _WORD),
    Check("company", signs.keeps_company, (Doubt.COMPANY,)),
    Check("small-place", signs.is_small, (Doubt.ORDINARY,)),
    Check("beside-place", signs.is_beside_place, _WORD),
    Check("related-place", signs.has_related_place, _WORD),
    Check("holder-follows", signs.is_held, (*_WORD, Doubt.COMPANY, Doubt.PERSON)),
    Check("holds-previous", signs.holds_previous, _WORD),
    Check("title", persons.follows_title, (Doubt.PERSON,)),
    Check("given-name", persons.follows_given_name, (Doubt.PERSON,)),
    Check("strange-name", persons.follows_strange_name, (Doubt.PERSON,)),
    Check("surname", persons.precedes_surname, (Doubt.PERSON,)),
    Check("biography", persons.is_subject_of_biography, (Doubt.PERSON,)),
    Check("genre", signs.is_genre, (Doubt.GENRE,)),
    Check("language-follows", tongues.precedes_language_word, (Doubt.LANGUAGE,)),
    Check("language-precedes", tongues.follows_language_word, (Doubt.LANGUAGE,)),
    Check("spoken", tongues.is_spoken, (Doubt.LANGUAGE,)),
    Check("learnt", tongues.is_learnt, (Doubt.LANGUAGE,)),
    Check("language-text", tongues.is_noun_in_language_text, (Doubt.LANGUAGE,)),
    Check("in-capitals", short_forms.is_in_capitals, (Doubt.INITIALS,)),
    Check("no-other-word", short_forms.is_no_other_word, (Doubt.INITIALS,)),
    Check("no-pronoun", short_forms.is_no_pronoun, (Doubt.INITIALS,)),
    Check("first-half", short_forms.is_first_half, (Doubt.HALF,)),
    Check("pair-in-relation", short_forms.is_pair_in_relation, (Doubt.HALF,)),
    Check("listed-pair", short_forms.is_listed_pair, (Doubt.HALF,)),
)


@cache
def checks_for(doubts: frozenset[Doubt]) -> tuple[Check, ...]:
    return tuple(check for check in CHECKS if not doubts.isdisjoint(check.doubts))
