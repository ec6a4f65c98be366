"""Weighing an outside source's word against those that we have, for harvests and imports alike."""

from demonyms.compiler.clean import verdict_of
from demonyms.compiler.clean.conventions import has_usual_ending
from demonyms.compiler.clean.likeness import Names
from demonyms.model import Concept, Form
from demonyms.places.gazetteer import TOWN_TYPES, KnownPlace
from demonyms.sources.known import KnownVocabulary, language_of
from demonyms.storage.records import ACCEPTED, HELD, REJECTED, FormRecord

#: The table that has each raw value with its one verdict, and how much of a value it quotes.
VALUE_COLUMNS = ("place", "origin", "lang", "value", "verdict", "reason")
QUOTED_LENGTH = 200
DOUBT_COLUMNS = ("place", "doubt")
#: Sources give the words of these languages as if they were another's.
_LENDING_LANGUAGES = ("fr", "de", "nl", "it")


def outcome(forms: list[FormRecord], doubt: str) -> tuple[str, str]:
    """Return the verdict on a raw value, and its reason."""
    verdict = verdict_of(forms)
    if doubt and verdict != REJECTED:
        return HELD, doubt
    if verdict == ACCEPTED:
        return verdict, "gives " + ", ".join(dict.fromkeys(f.form for f in forms if f.verdict == ACCEPTED))
    return verdict, next(form.reason for form in forms if form.verdict == verdict)


def held(form: FormRecord, reason: str) -> FormRecord:
    """Hold an accepted form for review, if there is a reason to."""
    if reason and form.verdict == ACCEPTED:
        return form._replace(verdict=HELD, reason=reason)
    return form


def weighed(
    form: FormRecord,
    place: KnownPlace | None,
    known: KnownVocabulary,
    *,
    has_grammar: bool,
    weakness: str = "",
    must_resemble: bool = True,
) -> FormRecord:
    """Return a clean word with its verdict as a word of this place.

    `weakness` is why it counts only if we have it already. With `must_resemble`, it has to look like a
    demonym of the place to join a ring that has words, which keeps nicknames out.
    """
    if form.verdict != ACCEPTED or place is None:
        return form
    concept = known.concept(place)
    if familiar := as_known(form, concept):
        return familiar
    if concept and _is_offensive(form, concept):
        return form._replace(verdict=REJECTED, reason="it is an offensive word")
    reason = weakness or borrowed(form, place, known)
    if concept and not reason and must_resemble:
        reason = _unlikely(form, concept, has_grammar)
    return held(form, reason)


def _is_offensive(form: FormRecord, concept: Concept) -> bool:
    return form.form.lower() in (ours.text.lower() for ours in concept.forms if ours.usage == "offensive")


def _unlikely(form: FormRecord, concept: Concept, has_grammar: bool) -> str:
    ring = [ours.text for ours in concept.forms if language_of(ours.lang) == language_of(form.lang)]
    if not ring:
        return ""
    names = [name.text for name in concept.place.names] if concept.place else []
    if not Names([*ring, *names]).resemble(form.form):
        return "it is unlike the place's name and its known words"
    if not (has_grammar or has_usual_ending(form.form, form.lang)):
        return "it has no grammar, and is none of the known words"
    return ""


def as_known(form: FormRecord, concept: Concept | None) -> FormRecord | None:
    """Return a word that the ring has, so worded that it credits its source and changes nothing else."""
    if concept is None:
        return None
    languages, text = (form.lang, language_of(form.lang)), form.form.lower()
    same = [ours for ours in concept.forms if ours.lang in languages and ours.text.lower() == text]
    if not same:
        return None
    form = form._replace(lang=max((ours.lang for ours in same), key=len))
    if any(_has_same_grammar(form, ours) for ours in same):
        return form
    return form._replace(pos="", number="", gender="")


def _has_same_grammar(form: FormRecord, ours: Form) -> bool:
    pairs = ((form.pos, ours.pos), (form.number, ours.number), (form.gender, ours.gender))
    return ours.lang == form.lang and all(one == other for one, other in pairs if one and other)


def borrowed(form: FormRecord, place: KnownPlace, known: KnownVocabulary) -> str:
    """Infoboxes give a territory its sovereign's word, and a region the names of its ethnic groups."""
    concept = known.concept(place)
    is_own = Names(name.text for name in place.names).resemble(form.form)
    has_words = bool(concept and concept.offered(language_of(form.lang)))
    for other in known.with_word(form.form, form.lang):
        if other is concept:
            return "we spell it otherwise"
        if other.place is None:
            if not is_own and not place.is_town:
                return f"it names a people ({other.label})"
        elif _has_better_claim(other.place.type, place, is_own=is_own, has_words=has_words):
            return f"it is the word for {other.place.name}"
    return _foreign(form, concept) if concept and has_words else ""


def _has_better_claim(other_type: str, place: KnownPlace, *, is_own: bool, has_words: bool) -> bool:
    """Whether a word belongs rather to a place of another type that has it already."""
    is_state = other_type in ("country", "continent")
    if place.is_town:
        return is_state and not is_own
    if other_type in TOWN_TYPES:
        return False
    return is_state or has_words or not is_own


def _foreign(form: FormRecord, concept: Concept) -> str:
    if has_usual_ending(form.form, form.lang) is False:
        for ours in concept.forms:
            if ours.text == form.form and ours.lang in _LENDING_LANGUAGES:
                return f"it is the word in another language ({ours.lang})"
    return ""
