"""Evidence on abbreviations, and on halves that never stand alone."""

from itertools import pairwise

from demonyms.search.recognition.context import ARTICLES, LONGEST_RUN, Surroundings
from demonyms.search.recognition.cues import Role
from demonyms.search.recognition.signs import stands_alone
from demonyms.search.recognition.spotting import is_syllable
from demonyms.text import search_key

#: Ten times the Zipf frequency from which an abbreviation is some language's everyday word instead.
_EVERYDAY = 56
#: Fewer lower-case letters are too often something else.
_SHORTEST_INITIALS = 3


# Abbreviations


def is_in_capitals(context: Surroundings) -> bool:
    typed = context.typed
    if "." in typed:
        return True
    has_capitals = sum(map(str.isupper, typed)) > 1
    return has_capitals and (stands_alone(context) or not context.text.query.isupper())


def is_no_other_word(context: Surroundings) -> bool:
    word, known = context.meaning.word, context.known
    langs = context.meaning.context_langs
    if len(word) < _SHORTEST_INITIALS or any(known.lexicon.verdict(lang, word) for lang in langs):
        return False
    if known.names.is_given(word) or known.lexicon.is_lower_case_english(word):
        return False
    return all(known.lexicon.frequencies(word).get(lang, 0) < _EVERYDAY for lang in langs)


def is_no_pronoun(context: Surroundings) -> bool:
    """The us, us foreign policy; but not pray for us, or us and them."""
    text, spot = context.text, context.spot
    if Role.PRONOUN not in context.roles[text.words[spot.first]]:
        return False
    if Role.ARTICLE in context.before or context.adjacent(-1) or context.adjacent(1):
        return True
    if context.ends_phrase or not ARTICLES.isdisjoint(context.after):
        return False
    leads = not text.joined(spot.first) or Role.MODIFIER in context.before
    return leads or (Role.TOPIC in context.after and Role.PRONOUN not in context.before)


# Halves


def is_first_half(context: Surroundings) -> bool:
    """Franco-German, suomen|ruotsalainen, ranskalais|kirjailija."""
    if _is_syllable(context):
        return False
    if context.spot.rest:
        return True
    meaning, end = context.meaning, context.spot.end
    is_hyphenated = context.text.query[end : end + 1] == "-"
    if not meaning.is_given_name and not meaning.is_surname:
        return is_hyphenated or context.adjacent(1) is not None
    # Franco and Italo are names too: the Franco-Regime, Italo Svevo.
    return context.adjacent(1) is not None and (
        is_hyphenated or meaning.needs_capital or context.typed.islower()
    )


def _is_syllable(context: Surroundings) -> bool:
    return all(map(is_syllable, context.spot.spelled.terms))


def _syllables(context: Surroundings) -> list[Surroundings]:
    """Return the run of syllables that each name a country, among which this one stands."""
    run = [context]
    for side, end in ((-1, 0), (1, -1)):
        while len(run) <= LONGEST_RUN and run[end].adjacent(side):
            other = run[end].moved(side)
            if not _is_syllable(other) or any(other.meaning.concepts == c.meaning.concepts for c in run):
                break
            run.insert(len(run) if side > 0 else 0, other)
    return run


def is_pair_in_relation(context: Surroundings) -> bool:
    """中日关系, 日米同盟."""
    if not _is_syllable(context):
        return False
    run = _syllables(context)
    return len(run) > 1 and Role.RELATION in run[-1].after


def is_listed_pair(context: Surroundings) -> bool:
    """中日, 抗日, 米軍."""
    if not _is_syllable(context):
        return False
    text, spot, word = context.text, context.spot, search_key(context.typed)
    pairs = [search_key(other.typed) for other in _syllables(context)]
    joined = [one + other for one, other in pairwise(pairs) if word in (one, other)]
    if text.joined(spot.first) and not spot.is_part:
        joined.append(text.words[spot.first - 1] + word)
    if text.joined(spot.last) and not spot.is_part:
        joined.append(word + text.words[spot.last])
    return any(Role.PAIR in context.roles[pair] for pair in joined)
