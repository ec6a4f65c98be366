"""Evidence that a word is part of someone's name."""

import re

from demonyms.search.lexicon import PLACE
from demonyms.search.readings import is_country
from demonyms.search.recognition.context import ARTICLES, GRAMMAR, Surroundings
from demonyms.search.recognition.cues import Role
from demonyms.search.recognition.meanings import may_be_surname
from demonyms.search.recognition.priors import PERSONAL_NAME
from demonyms.search.tokens import spelling

_ENGLISH_ENDING = re.compile("(?:[elsy]|ion|ism|ing|ic|nt|st|ed|ian|[ct]or|[hkpdl]er|um|ship|ook)$")
#: Ten times the Zipf frequency above which a word is a name only where its capital says so: Will, Mark.
_EVERYDAY = 58
#: The prominence above which a life or death is the place's own: the rural life of England.
_FAMOUS = 7.5
#: Letters that end something else more often than they are an initial: U.S., World War I.
_NO_INITIALS = "aisvx"
_PLACING_ROLES = frozenset((Role.PREPOSITION, Role.GENITIVE))
#: How far a word such as preached reaches.
_PROVENANCE_WORDS = 6
_TELLING_ROLES = frozenset((Role.TOPIC, Role.SETTING, Role.MODIFIER, Role.LANGUAGE)) | GRAMMAR | ARTICLES


def follows_title(context: Surroundings) -> bool:
    """Mrs. French, General Washington."""
    text, first = context.text, context.spot.first
    if not first or Role.TITLE not in context.roles[text.words[first - 1]] or _qualifies_topic(context):
        return False
    return text.gap(first) in (" ", ". ", "-") and text.has_capital(first - 1) == text.has_capital(first)


def follows_given_name(context: Surroundings) -> bool:
    """Jack London, J. London; but not James Joyce Dublin, where the name is whole already."""
    text, meaning, before = context.text, context.meaning, context.spot.first - 1
    if not _may_end_name(context) or _follows_place(context):
        return False
    if _is_initial(context, before):
        return True
    if not meaning.is_surname and text.joined(before) and _is_given_name(context, before - 1):
        return (
            text.has_capital(before) and _is_given_name(context, before) and not _is_surname(context, before)
        )
    return _is_given_name(context, before)


def follows_strange_name(context: Surroundings) -> bool:
    """Tana French: an adjective that qualifies nothing, or a town's name, after a word that nobody knows."""
    text, meaning, before = context.text, context.meaning, context.spot.first - 1
    if not meaning.is_surname or not _may_end_name(context) or context.adjacent(-1):
        return False
    is_adjective = not meaning.is_name and meaning.context_langs == ("en",) and not meaning.word.endswith("s")
    if not (is_adjective or meaning.prior == PERSONAL_NAME) or not context.ends_phrase:
        return False
    return (
        text.gap(before + 1) == " " and _is_strange(context, before) and not _looks_english(context, before)
    )


def precedes_surname(context: Surroundings) -> bool:
    """Virginia Woolf, Milan Kundera."""
    text, meaning, after = context.text, context.meaning, context.spot.last
    if not meaning.is_given_name or not _may_start_name(context):
        return False
    # "Cuba Castro" is two keywords, so a country's name must be listed as a usual given name.
    if is_country(meaning.concepts[0]) and Role.GIVEN_NAME not in context.roles[meaning.word]:
        return False
    surname = spelling(text.typed[after])
    if context.known.lexicon.is_lower_case_english(surname):
        return _is_surname(context, after) and _is_meant_as_name(context, after)
    if not meaning.needs_capital and text.has_capital(after) and surname in context.known.names:
        return True  # Romain Gary, where the adjective would be romain.
    if _is_surname(context, after):
        return meaning.is_name or not is_country(meaning.concepts[0])
    if is_country(meaning.concepts[0]):
        return False
    return _is_strange_surname(context, after)


def _is_strange_surname(context: Surroundings, after: int) -> bool:
    """A word that nobody knows is likely a surname if its capital or its ending says so."""
    text, meaning = context.text, context.meaning
    if not _is_strange(context, after) or meaning.capitalizes_nouns or context.adjacent(1):
        return False
    is_doubtful = meaning.concepts[0].prominence <= _FAMOUS or not meaning.needs_capital
    if text.has_capital(after) and (is_doubtful or not text.is_title_case):
        return True
    return meaning.is_name and meaning.langs == ("en",) and not _looks_english(context, after)


def is_subject_of_biography(context: Surroundings) -> bool:
    """The life of Lincoln, the Duke of Wellington."""
    meaning = context.meaning
    if (
        Role.BIOGRAPHY not in context.governor
        or meaning.concepts[0].prominence >= _FAMOUS
        or not context.ends_phrase
    ):
        return False
    return meaning.is_name and (meaning.is_surname or meaning.is_given_name)


def is_provenance(context: Surroundings) -> bool:
    """A sermon preached at Boston, by the Bishop of London: where a work comes from, and not its subject."""
    words, start = context.text.words, context.phrase_start
    if not context.meaning.is_name or _PLACING_ROLES.isdisjoint(context.roles_before(start)):
        return False
    if is_country(context.meaning.concepts[0]):
        return False
    before = words[max(start - _PROVENANCE_WORDS, 0) : start]
    return any(Role.PROVENANCE in context.roles[word] for word in before)


def _follows_place(context: Surroundings) -> bool:
    """Whether the word before is a place after all: Victoria Australia, Georgia Tbilisi, German Berlin."""
    if (other := context.adjacent(-1)) is None:
        return False
    if is_country(other.meaning.concepts[0]) and not (other.meaning.is_name and context.meaning.is_surname):
        return True
    if other.meaning.prior == PLACE and context.meaning.prior == PLACE and not context.meaning.is_surname:
        return True
    above = context.known.vocabulary.ancestor_ids(context.meaning.concepts[0].id)
    return any(concept.id in above for concept in other.meaning.concepts) or bool(
        context.moved(-1).held_by_next()
    )


def _qualifies_topic(context: Surroundings) -> bool:
    """Victor Hugo French poet."""
    return not context.meaning.is_name and Role.TOPIC in context.after


def _may_end_name(context: Surroundings) -> bool:
    text, meaning, first = context.text, context.meaning, context.spot.first
    if not (meaning.is_surname or may_be_surname(meaning.word, meaning.is_name, meaning.concepts[0])):
        return False
    if context.spot.is_part or not text.joined(first) or _qualifies_topic(context):
        return False
    return text.has_capital(first - 1) == text.has_capital(first)


def _may_start_name(context: Surroundings) -> bool:
    text, spot = context.text, context.spot
    if spot.is_part or not text.joined(spot.last) or not text.gap(spot.last).isspace():
        return False
    alike = text.has_capital(spot.last) == text.has_capital(spot.first)
    return alike and _TELLING_ROLES.isdisjoint(context.after)


def _is_initial(context: Surroundings, at: int) -> bool:
    text = context.text
    if len(text.words[at]) > 1 or not text.has_capital(at) or text.gap(at + 1) != ". ":
        return False
    return text.words[at] not in _NO_INITIALS and (at == 0 or text.gap(at) != ".")


def _is_surname(context: Surroundings, at: int) -> bool:
    return context.known.names.is_family(spelling(context.text.typed[at]))


def _is_given_name(context: Surroundings, at: int) -> bool:
    text, lexicon = context.text, context.known.lexicon
    word = spelling(text.typed[at])
    if not context.known.names.is_given(word) or not text.gap(at + 1).isspace():
        return False
    if not _TELLING_ROLES.isdisjoint(context.roles[text.words[at]]):
        return False
    if Role.GIVEN_NAME in context.roles[text.words[at]]:
        return True
    if lexicon.is_lower_case_english(word) or max(lexicon.frequencies(word).values(), default=0) > _EVERYDAY:
        return text.has_capital(at) and not text.starts_sentence(at) and not text.is_title_case
    return True


def _is_meant_as_name(context: Surroundings, at: int) -> bool:
    """Whether a surname that is also a word is listed as mostly a name, or has a telling capital."""
    text = context.text
    if Role.SURNAME in context.roles[text.words[at]]:
        return not is_country(context.meaning.concepts[0]) or context.meaning.is_name
    return text.has_capital(at) and not text.is_title_case and not is_country(context.meaning.concepts[0])


def _is_strange(context: Surroundings, at: int) -> bool:
    word, lexicon = spelling(context.text.typed[at]), context.known.lexicon
    if not word.isalpha() or context.roles[context.text.words[at]]:
        return False
    return not lexicon.frequencies(word) and not lexicon.is_lower_case_english(word)


def _looks_english(context: Surroundings, at: int) -> bool:
    return bool(_ENGLISH_ENDING.search(context.text.words[at]))
