"""Evidence that a word names a language, and not a place or its people."""

from demonyms.search.recognition.context import ARTICLES, GRAMMAR, LONGEST_RUN, Surroundings
from demonyms.search.recognition.cues import Role
from demonyms.search.recognition.meanings import Doubt
from demonyms.search.recognition.priors import HALF


def precedes_language_word(context: Surroundings) -> bool:
    """French grammar, English-Spanish dictionary, 日本語."""
    if Role.LANGUAGE_ENDING in context.after:
        return True
    if not context.meaning.is_demonym:
        return False
    if Role.LANGUAGE in context.after:
        return True
    last = _far_end(context, 1)
    return last is not context and Role.LANGUAGE in last.after


def follows_language_word(context: Surroundings) -> bool:
    """Grammaire française, a dictionary of French, bahasa Jerman."""
    if Role.LANGUAGE_OPENING in context.before:
        return True
    if not context.meaning.is_demonym:
        return False
    first = _far_end(context, -1)
    if Role.LANGUAGE in first.before and "en" not in context.meaning.context_langs:
        return True
    return Role.LANGUAGE in first.governor | first.before and _is_noun(context)


def is_spoken(context: Surroundings) -> bool:
    """Business English, auf Deutsch, Brazilian Portuguese."""
    if context.meaning.is_name or not _is_noun(context):
        return False
    first = _far_end(context, -1)
    if Role.SPEAKING in first.before:
        return True
    other = context.adjacent(-1)
    if (
        other is None
        or context.meaning.context_langs != ("en",)
        or context.text.gap(context.spot.first) != " "
    ):
        return False
    return (
        not other.meaning.is_name
        and other.meaning.prior != HALF
        and context.spot.last == len(context.text.words)
    )


def is_learnt(context: Surroundings) -> bool:
    """Learn Italian fast, Japanese for busy people, German in 30 days; but not learn Italian cooking."""
    if not context.meaning.is_demonym or Role.TOPIC in context.after:
        return False
    if Role.LEARNING in context.roles_before(context.phrase_start):
        return True
    is_first = not context.text.joined(context.spot.first) and not context.meaning.is_name
    if not is_first:
        return False
    is_course = context.ends_phrase and any(Role.COURSE in context.roles[w] for w in context.nearby_words)
    return is_course or Role.PURPOSE in context.after


def is_noun_in_language_text(context: Surroundings) -> bool:
    """Spanish for beginners, translated from the German."""
    if not context.meaning.is_demonym or not _is_noun(context):
        return False
    first = _far_end(context, -1)
    if context.text.joined(first.spot.first) and (GRAMMAR | ARTICLES).isdisjoint(first.before):
        return False
    return any(Role.LANGUAGE in context.roles[word] for word in context.nearby_words)


def _is_noun(context: Surroundings) -> bool:
    """Whether the word qualifies none, not even with another: Greek and Roman antiquities."""
    last = _far_end(context, 1)
    if (other := last.beside(1)) and other.meaning.is_demonym:
        last = last.moved(1)
    return last.ends_phrase


def _far_end(context: Surroundings, side: int) -> Surroundings:
    """Return the end of a run of words that may all be languages: French and German, English-Spanish."""
    for _ in range(LONGEST_RUN):
        other = context.beside(side)
        if other is None or not other.meaning.is_demonym or Doubt.LANGUAGE not in other.meaning.doubts:
            break
        context = context.moved(side)
    return context
