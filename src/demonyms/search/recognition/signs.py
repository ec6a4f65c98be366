"""Evidence on whether a word that has an ordinary sense too means its place."""

from demonyms.model import Concept
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, WIDE
from demonyms.search.recognition.context import GRAMMAR, Candidate, Surroundings
from demonyms.search.recognition.cues import Role
from demonyms.search.recognition.priors import CITY, PERSONAL_NAME, SHARED_COUNTRY, SMALL_TOWN, TOWN
from demonyms.search.tokens import is_unspaced, singular

_YEAR_DIGITS = 4


# Capitals


def has_capital(context: Surroundings) -> bool:
    # A person's name would have one too.
    return context.typed != context.typed.lower() and context.meaning.prior != PERSONAL_NAME


def capital_tells(context: Surroundings) -> bool:
    if not has_capital(context):
        return False
    if stands_alone(context):
        return context.meaning.is_name or context.meaning.prior != RARE
    spot = context.spot
    return not context.meaning.capitalizes_nouns and context.text.capital_tells(spot.first, spot.last)


def lacks_capital(context: Surroundings) -> bool:
    is_whole = context.spot.start == context.text.start(context.spot.first)
    return is_whole and context.meaning.needs_capital and context.typed.islower()


def lower_among_capitals(context: Surroundings) -> bool:
    return lacks_capital(context) and context.text.uses_capitals


def lower_in_sentence(context: Surroundings) -> bool:
    text = context.text
    return lacks_capital(context) and text.has_capital(0) and not text.uses_capitals


# Neighbouring words


def stands_alone(context: Surroundings) -> bool:
    return not context.spot.is_part and len(context.text.words) == context.spot.last - context.spot.first


def is_main_title(context: Surroundings) -> bool:
    """Bristol: a sketch book."""
    text, spot = context.text, context.spot
    is_first = spot.first == 0 and not spot.is_part and context.meaning.is_name
    return is_first and spot.last < len(text.words) and text.starts_sentence(spot.last)


def is_placed(context: Surroundings) -> bool:
    """In Nice, but not in Nice Weather."""
    if not context.meaning.is_name:
        return False
    if Role.POSTPOSITION in context.after:
        return True
    return Role.PREPOSITION in context.before and (context.ends_phrase or is_caseless(context))


def follows_genitive(context: Surroundings) -> bool:
    """Anything may follow of, so a mostly ordinary word needs more: the history of Nice."""
    prior = context.meaning.prior
    if prior == RARE or (prior == ORDINARY and Role.SETTING not in context.governor):
        return False
    return context.meaning.is_name and Role.GENITIVE in context.before and context.ends_phrase


def has_setting(context: Surroundings) -> bool:
    if not context.meaning.is_name or context.meaning.prior == RARE:
        return False
    if Role.PREPOSITION in context.before and Role.SETTING in context.roles_before(context.spot.first - 1):
        return True
    return Role.SETTING in context.after or (Role.SETTING in context.governor | context.before)


def has_topic(context: Surroundings) -> bool:
    if Role.TOPIC in context.after:
        return True
    # Many languages put the adjective last.
    return "en" not in context.meaning.context_langs and Role.TOPIC in context.before


def has_modifier(context: Surroundings) -> bool:
    return Role.MODIFIER in context.before


def precedes_year(context: Surroundings) -> bool:
    following = context.text.words[context.spot.last : context.spot.last + 1]
    return any(len(word) == _YEAR_DIGITS and word.isdecimal() for word in following)


def follows_indefinite(context: Surroundings) -> bool:
    if context.meaning.prior in (TOWN, SMALL_TOWN, PERSONAL_NAME) and not context.ends_phrase:
        return False
    return context.meaning.is_name and Role.INDEFINITE in context.before and not is_placed(context)


def follows_article(context: Surroundings) -> bool:
    """La Croix. A region may take an article, but a town hardly does."""
    place = context.meaning.concepts[0].place
    if place is None or place.type != "city" or not context.meaning.is_name:
        return False
    return Role.ARTICLE in context.before and context.ends_phrase and GRAMMAR.isdisjoint(context.before)


def keeps_company(context: Surroundings) -> bool:
    company, words = context.meaning.company, context.nearby_words
    return not company.isdisjoint(map(singular, [*words, context.spot.rest])) or context.has_unspaced(company)


def is_caseless(context: Surroundings) -> bool:
    return is_unspaced(context.typed[0])


def is_small(context: Surroundings) -> bool:
    return context.meaning.concepts[0].prominence < CITY


def is_genre(context: Surroundings) -> bool:
    """A subtitle that is nothing but "roman" says what kind of book this is."""
    text, spot = context.text, context.spot
    return spot.first > 0 and text.starts_sentence(spot.first) and not text.joined(spot.last)


# Other places


def is_sure(candidate: Candidate) -> bool:
    """Whether a candidate is likely enough to bear another out."""
    return candidate.meaning.prior in (PLACE, WIDE, TOWN, SHARED_COUNTRY) and not candidate.phrase


def is_vast(concept: Concept) -> bool:
    """Whether lying in a place says little, as with a continent."""
    return concept.place is not None and concept.place.type == "continent"


def is_beside_place(context: Surroundings) -> bool:
    neighbours = filter(None, (context.beside(-1), context.beside(1)))
    return any(is_sure(other) and other.meaning.is_name == context.meaning.is_name for other in neighbours)


def is_held(context: Surroundings) -> bool:
    return bool(context.held_by_next())


def holds_previous(context: Surroundings) -> bool:
    return context.at > 0 and bool(context.moved(-1).held_by_next())


def is_held_elsewhere(context: Surroundings) -> bool:
    """Cairo, Illinois is a town that the vocabulary lacks, and not the Cairo that it has."""
    text, spot, first = context.text, context.spot, context.meaning.concepts[0]
    following = context.beside(1)
    if following is None or following.spot.first != spot.last:
        return False
    if text.gap(spot.last).strip() not in (",", "(") and text.gap(spot.last) != " ":
        return False
    holders = [c.place for c in following.meaning.concepts if c.place and following.meaning.is_name]
    if not holders or first.place is None or any(holder.type != "subdivision" for holder in holders):
        return False
    is_listing = context.beside(-1) or context.moved(1).beside(1)
    return not is_listing and holders[0].country != first.place.country and not context.held_by_next()


def has_related_place(context: Surroundings) -> bool:
    """Whether the text or record names the place again, or one that holds it or lies in it."""
    if not context.meaning.is_name and context.meaning.prior in (ORDINARY, RARE):
        return False
    index = context.known.vocabulary
    own = {concept.id for concept in context.meaning.concepts}
    if not own.isdisjoint(context.named):
        return True
    if context.meaning.prior in (ORDINARY, RARE) and not has_capital(context):
        return False
    others = {other.meaning.concepts[0].id for other in context.others if is_sure(other)}
    holders = {above for each in own for above in index.ancestor_ids(each) if not is_vast(index[above])}
    return any(other in holders or own & index.ancestor_ids(other) for other in others | context.named)
