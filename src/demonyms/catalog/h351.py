"""The form of a heading with a national or ethnic qualifier: instruction sheet H 351 of LC's Subject
Headings Manual, and LCSH's practice for nationalities. These are rules alone, with no look-up."""

import re
from collections.abc import Iterator
from typing import NamedTuple

#: How a group's headings are ordered. `direct` is for those that LC treats like Indian groups (Jewish art).
NATIONAL, ETHNIC, US_ETHNIC, INDIAN, US_INDIAN, DIRECT = PRACTICES = (
    *("national", "ethnic", "us-ethnic", "indian", "us-indian", "direct"),
)
#: The scope of an adjective that names the group only where it could name its language.
TEXTS = "texts"
#: Sets today's Greeks off from the ancient: Authors, Greek (Modern); Greek poetry, Modern.
_MODERN = "Modern"

#: A literature and its main genres, which follow every adjective.
MAIN_GENRES = frozenset(
    {"literature", "poetry", "drama", "fiction", "essays", "prose literature", "letters", "diaries", "farces"}
)
_ALWAYS_DIRECT = MAIN_GENRES | {
    *("wit and humor", "wit and humor, pictorial", "newspapers", "periodicals", "imprints", "language"),
    *("philology", "philologists", "students", "teachers", "mercenaries", "diaspora", "property"),
    *("business enterprises", "restaurants"),
}
_LITERARY = re.compile(
    r"\b(?:literature|poetry|poems|verses?|drama|plays|farces|fiction|nonfiction|stories|tales|essays|prose"
    r"|letters|diaries|writings|satire|humor|sermons|speeches, addresses, etc\.|fables|epigrams|parodies"
    r"|sonnets|odes|quatrains|couplets|limericks|haiku|senryu|waka|tanka|renga|ghazals|monologues|dialogues"
    r"|melodrama|interludes|masques|moralities|miracle-plays|bildungsromans|feuilletons|romances)$"
    r"|, writings of(?: the)?$",
    re.IGNORECASE,
)
_ABOUT_LITERATURE = re.compile(r"\b(?:in|and) (?:\S+ )?literature$")
#: No topic starts so: African Americans in art is a phrase of another kind.
_PARTICLES = ("in", "on", "and", "with", "as", "of", "for", "to", "at")
_SAYINGS = re.compile(r"\b(?:proverbs|riddles|maxims|quotations|rhymes|incantations)$", re.IGNORECASE)
_SUNG = re.compile(r"\b(?:songs|ballads|hymns|carols|lullabies|madrigals|songbooks)$", re.IGNORECASE)
_WRITTEN = re.compile(
    r"\b(?:names|manuscripts|inscriptions|dictionaries|catechisms|abbreviations|paleography|writing"
    r"|pseudonyms|newspapers|periodicals|imprints|language|philology|almanacs|calligraphy)$",
    re.IGNORECASE,
)
_QUALIFIED = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))+)\)")
#: Words that keep their capital after an adjective.
_PROPER = re.compile(
    r"(?:Bible|Christian|Christmas|Catholic|Protestant|Baptist|Methodist|Episcopalian|Presbyterian|Lutheran"
    r"|Pentecostal|Quaker|Jesuit|Jew|Jewish|Islamic|Muslim|Sufi|Buddhist|Zen|Hindu|Jataka|Sikh|Taoist"
    r"|Confucian|Easter|Latter|Seventh|Nobel|Olympic|Boy Scout|Girl Scout)s?\b|\w+[A-Z]"
)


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
        return self.adjective + _bracketed(self.area)

    @property
    def goes_first(self) -> bool:
        """Whether the group's headings are in direct order as a rule."""
        return self.practice not in (NATIONAL, ETHNIC)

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


def _bracketed(text: str) -> str:
    return f" ({text})" if text else ""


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
    return f"{topic}, {group}{_bracketed(language)}"


def direct(topic: str, group: Qualifier, language: str = "") -> str:
    if group.area == _MODERN:
        return f"{group.adjective} {_running(topic)}, {_MODERN}"
    if group.practice == NATIONAL:
        return f"{group} {_running(topic)}{_bracketed(language)}"
    return f"{group.adjective} {_running(topic)}{_bracketed(group.area)}{_bracketed(language)}"


def by_authors(literature: str, group: Qualifier) -> str:
    return f"{literature}--{group.adjective} authors"


def literature_of(adjective: str, topic: str) -> str:
    """Return a literary form in one literature: English fiction; Short stories, English."""
    return (direct if is_always_direct(topic) else inverted)(topic, Qualifier(adjective))


def form(topic: str, group: Qualifier, language: str = "", *, of_persons: bool = False) -> Formed:
    """Return the heading for a topic and a group. `of_persons` says that the topic is a class of persons."""
    is_collection = is_literary(topic) and "humor" not in topic
    if group.practice == US_ETHNIC and is_collection and language in ("", "English"):
        return collection(literature_of("American", topic), topic, "English", group)
    if is_always_direct(topic) and not (group.practice in (US_ETHNIC, US_INDIAN) and of_persons):
        see_from = () if is_text(topic) else (inverted(topic, group, language),)
        rule = "literatures, their main genres, the press and a few other topics are in direct order"
        return Formed(direct(topic, group, language), see_from, (), rule)
    # On a kind of text, an Indian group's adjective names its language, and languages are inverted.
    is_language = is_text(topic) and (group.practice in (INDIAN, US_INDIAN) or bool(language))
    if group.goes_first and not is_language:
        in_us = of_persons and group.practice in (US_ETHNIC, US_INDIAN)
        return Formed(
            direct(topic, group, language),
            (inverted(topic, group, language),),
            (f"{topic}--United States",) * in_us,
            "LC enters this group's headings in direct order"
            if group.practice == DIRECT
            else "H 351, 2a: ethnic groups of the United States and Indian groups are in direct order",
        )
    rule = "national qualifiers are inverted" if group.practice == NATIONAL else "H 351, 1: inverted order"
    if group.goes_first:
        rule = "a qualifier that names the language of texts is inverted"
    return Formed(inverted(topic, group, language), (direct(topic, group, language),), (), rule)


def collection(literature: str, topic: str, language: str, group: Qualifier) -> Formed:
    """Return the heading for one group's part in a literature."""
    see_from = [direct(topic, group, language)]
    if group.adjective == "African American" and literature == literature_of("American", topic):
        see_from.append(direct(topic, Qualifier("Black"), "American"))
    rule = "H 351, 2b: a group's literary collections take the group as a subdivision"
    return Formed(by_authors(literature, group), tuple(see_from), (), rule)


def cuts(heading: str) -> Iterator[Cut]:
    """Yield the ways to read a main heading as adjective and topic, the longest adjective first."""
    rest, notes = heading, list[str]()
    while len(notes) < 2 and (parts := unqualified(rest))[1]:
        rest = parts[0]
        notes.insert(0, parts[1])
    if rest.endswith(f", {_MODERN}"):
        rest = rest.removesuffix(f", {_MODERN}")
        notes.insert(0, _MODERN)
    topic, comma, adjective = rest.rpartition(", ")
    if comma and adjective[:1].isalpha() != adjective[:1].islower():
        yield Cut(topic, adjective, tuple(notes), is_direct=False)
    words = rest.split(" ")
    for count in range(min(len(words) - 1, 6), 0, -1):
        adjective, area = unqualified(" ".join(words[:count]))
        topic = capitalised(" ".join(words[count:]))
        if words[count] in _PARTICLES:
            continue
        if topic[:1].isalpha() and (words[count][:1].islower() or _PROPER.match(topic)):
            # Drama (Comedy) is one topic.
            if notes and notes[0] in ("Comedy", "Tragedy", "Tragicomedy", "Satyr play"):
                yield Cut(f"{topic} ({notes[0]})", adjective, (*filter(None, [area]), *notes[1:]), True)
            else:
                yield Cut(topic, adjective, (*filter(None, [area]), *notes), is_direct=True)
