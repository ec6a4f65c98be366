"""The form of a heading with a national or ethnic qualifier: instruction sheet H 351 of LC's Subject
Headings Manual, and LCSH's practice for nationalities. These are rules alone, with no look-up."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.catalog.heading_words import any_of, words

#: How a group's headings are ordered. `direct` is for those that LC treats like Indian groups (Jewish art).
NATIONAL, ETHNIC, US_ETHNIC, INDIAN, US_INDIAN, DIRECT = PRACTICES = (
    *("national", "ethnic", "us-ethnic", "indian", "us-indian", "direct"),
)
#: The scope of an adjective that names the group only where it could name its language.
TEXTS = "texts"
#: Sets today's Greeks off from the ancient: Authors, Greek (Modern); Greek poetry, Modern.
_MODERN = "Modern"

#: A literature and its main genres, which follow every adjective.
MAIN_GENRES = words("main-genre")
_ALWAYS_DIRECT = MAIN_GENRES | words("direct")
_LITERARY = re.compile(rf"\b{any_of('literary')}$|, writings of(?: the)?$")
_ABOUT_LITERATURE = re.compile(r"\b(?:in|and) (?:\S+ )?literature$")
#: No topic starts so: African Americans in art is a phrase of another kind.
_PARTICLES = words("particle")
_SAYINGS = re.compile(rf"\b{any_of('saying')}$")
_SUNG = re.compile(rf"\b{any_of('sung')}$")
_WRITTEN = re.compile(rf"\b{any_of('written')}$")
#: These are part of their topic, though in parentheses: Drama (Comedy).
_KINDS_OF_DRAMA = words("drama")
_QUALIFIED = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))+)\)")
#: Words that keep their capital after an adjective.
_PROPER = re.compile(rf"{any_of('proper')}s?\b|\w+[A-Z]")
#: A heading may end in an area and a language, each in parentheses.
_MOST_NOTES = 2
_MOST_ADJECTIVE_WORDS = 6


class Qualifier(NamedTuple):
    """How LCSH names one group in a heading."""

    adjective: str
    #: What tells it from a namesake, without parentheses: Australia, for Art, Tiwi (Australia).
    area: str = ""
    practice: str = NATIONAL
    scope: str = ""
    #: Whether the adjective also names a language.
    is_language: bool = False

    def __str__(self) -> str:
        return qualified(self.adjective, self.area)

    @property
    def goes_first(self) -> bool:
        """Whether the group's headings are in direct order as a rule."""
        return self.practice not in (NATIONAL, ETHNIC)

    @property
    def is_of_united_states(self) -> bool:
        return self.practice in (US_ETHNIC, US_INDIAN)

    def suits(self, topic: str) -> bool:
        return self.scope != TEXTS or is_text(topic)


class Formed(NamedTuple):
    """A heading and its references. Subdivisions follow two hyphens."""

    heading: str
    #: The 450s.
    see_from: tuple[str, ...]
    #: The 550s. Their subdivisions are geographic.
    broader: tuple[str, ...]
    rule: str


class Cut(NamedTuple):
    """One way to read a heading as a topic and an adjective."""

    topic: str
    adjective: str
    #: The parentheses that may be the group's or name a language, in order.
    notes: tuple[str, ...]
    is_direct: bool


def unqualified(text: str) -> tuple[str, str]:
    """Split "Kom (African people)" into its name and what stands in the parentheses."""
    match = _QUALIFIED.fullmatch(text) if text.endswith(")") else None
    return (match[1], match[2]) if match else (text, "")


def qualified(name: str, *notes: str) -> str:
    """Put each note that is not empty after a name, in parentheses."""
    return name + "".join(f" ({note})" for note in notes if note)


def _bare(topic: str) -> str:
    return unqualified(topic)[0].lower()


def capitalised(topic: str) -> str:
    return topic[:1].upper() + topic[1:]


def is_literary(topic: str) -> bool:
    name = _bare(topic).removesuffix(", pictorial")
    return bool(_LITERARY.search(name)) and not _ABOUT_LITERATURE.search(name)


def is_saying(topic: str) -> bool:
    return bool(_SAYINGS.search(_bare(topic)))


def is_sung(topic: str) -> bool:
    return bool(_SUNG.search(_bare(topic)))


def is_text(topic: str) -> bool:
    """Whether a topic is made of words, so that an adjective on it may name a language."""
    return is_literary(topic) or is_saying(topic) or is_sung(topic) or bool(_WRITTEN.search(_bare(topic)))


def is_always_direct(topic: str) -> bool:
    return _bare(topic) in _ALWAYS_DIRECT


def _running(topic: str) -> str:
    return topic if _PROPER.match(topic) else topic[:1].lower() + topic[1:]


def inverted(topic: str, group: Qualifier, language: str = "") -> str:
    return qualified(f"{topic}, {group}", language)


def direct(topic: str, group: Qualifier, language: str = "") -> str:
    if group.area == _MODERN:
        return f"{group.adjective} {_running(topic)}, {_MODERN}"
    if group.practice == NATIONAL:
        return qualified(f"{group} {_running(topic)}", language)
    return qualified(f"{group.adjective} {_running(topic)}", group.area, language)


def by_authors(literature: str, group: Qualifier) -> str:
    return f"{literature}--{group.adjective} authors"


def literature_of(adjective: str, topic: str) -> str:
    """Return a literary form in one literature: English fiction; Short stories, English."""
    order = direct if is_always_direct(topic) else inverted
    return order(topic, Qualifier(adjective))


def form(topic: str, group: Qualifier, language: str = "", *, of_persons: bool = False) -> Formed:
    """Return the heading for a topic and a group. `of_persons` says that the topic is a class of persons."""
    if _is_american_collection(topic, group, language):
        return collection(literature_of("American", topic), topic, "English", group)
    is_us_persons = of_persons and group.is_of_united_states
    if is_always_direct(topic) and not is_us_persons:
        return _direct_by_topic(topic, group, language)
    # On a kind of text, an Indian group's adjective names its language, and languages are inverted.
    is_language = is_text(topic) and (group.practice in (INDIAN, US_INDIAN) or bool(language))
    if group.goes_first and not is_language:
        return _direct_by_group(topic, group, language, is_us_persons)
    return _in_inverted_order(topic, group, language)


def _is_american_collection(topic: str, group: Qualifier, language: str) -> bool:
    is_collection = is_literary(topic) and "humor" not in topic
    return is_collection and group.practice == US_ETHNIC and language in ("", "English")


def _direct_by_topic(topic: str, group: Qualifier, language: str) -> Formed:
    see_from = () if is_text(topic) else (inverted(topic, group, language),)
    rule = "literatures, their main genres, the press and a few other topics are in direct order"
    return Formed(direct(topic, group, language), see_from, (), rule)


def _direct_by_group(topic: str, group: Qualifier, language: str, is_us_persons: bool) -> Formed:
    if group.practice == DIRECT:
        rule = "LC enters this group's headings in direct order"
    else:
        rule = "H 351, 2a: ethnic groups of the United States and Indian groups are in direct order"
    broader = (f"{topic}--United States",) if is_us_persons else ()
    return Formed(direct(topic, group, language), (inverted(topic, group, language),), broader, rule)


def _in_inverted_order(topic: str, group: Qualifier, language: str) -> Formed:
    if group.goes_first:
        rule = "a qualifier that names the language of texts is inverted"
    elif group.practice == NATIONAL:
        rule = "national qualifiers are inverted"
    else:
        rule = "H 351, 1: inverted order"
    return Formed(inverted(topic, group, language), (direct(topic, group, language),), (), rule)


def collection(literature: str, topic: str, language: str, group: Qualifier) -> Formed:
    """Return the heading for one group's part in a literature."""
    see_from = [direct(topic, group, language)] if language else []
    if group.adjective == "African American" and literature == literature_of("American", topic):
        see_from.append(direct(topic, Qualifier("Black"), "American"))
    rule = "H 351, 2b: a group's literary collections take the group as a subdivision"
    return Formed(by_authors(literature, group), tuple(see_from), (), rule)


def cuts(heading: str) -> Iterator[Cut]:
    """Yield the ways to read a main heading as adjective and topic, the longest adjective first."""
    rest, notes = _without_notes(heading)
    topic, comma, adjective = rest.rpartition(", ")
    initial = adjective[:1]
    if comma and initial.isalpha() and not initial.islower():
        yield Cut(topic, adjective, notes, is_direct=False)
    parts = rest.split(" ")
    for count in range(min(len(parts) - 1, _MOST_ADJECTIVE_WORDS), 0, -1):
        running = " ".join(parts[count:])
        if _may_be_topic(running):
            yield _direct_cut(" ".join(parts[:count]), capitalised(running), notes)


def _without_notes(heading: str) -> tuple[str, tuple[str, ...]]:
    """Split off what may follow the topic and adjective: an area, a language, or Modern."""
    notes: list[str] = []
    for _ in range(_MOST_NOTES):
        heading, note = unqualified(heading)
        if note:
            notes.insert(0, note)
    if heading.endswith(f", {_MODERN}"):
        return heading.removesuffix(f", {_MODERN}"), (_MODERN, *notes)
    return heading, tuple(notes)


def _may_be_topic(running: str) -> bool:
    """Whether these words can follow an adjective in direct order."""
    if running.partition(" ")[0] in _PARTICLES or not running[:1].isalpha():
        return False
    return running[0].islower() or bool(_PROPER.match(running))


def _direct_cut(group: str, topic: str, notes: tuple[str, ...]) -> Cut:
    adjective, area = unqualified(group)
    if notes and notes[0] in _KINDS_OF_DRAMA:
        topic, notes = qualified(topic, notes[0]), notes[1:]
    if area:
        notes = (area, *notes)
    return Cut(topic, adjective, notes, is_direct=True)
