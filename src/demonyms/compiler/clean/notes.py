"""What a remark beside a word says of it: (colloquial), (plural), Familier :"""

from demonyms.compiler.clean.likeness import word_set
from demonyms.text import fold


def _meaning(field: str, value: str, words: str) -> dict[str, tuple[str, str]]:
    return dict.fromkeys(words.split(), (field, value))


_MARKS = {
    **_meaning("usage", "informal", "informal informally colloquial colloquially colloq coll slang nickname"),
    **_meaning(
        "usage", "informal", "familier familierement fam argot surnom sobriquet coloquial colloquiale"
    ),
    **_meaning("usage", "dated", "dated archaic obsolete historic historical historically formerly former"),
    **_meaning(
        "usage", "dated", "old before ancien anciennement anc autrefois vieilli historiquement desuso"
    ),
    **_meaning("usage", "offensive", "offensive derogatory pejorative slur vulgar pej pejoratif injurieux"),
    **_meaning("usage", "offensive", "vulgairement despectivo peyorativo pejorativo spregiativo scheldnaam"),
    **_meaning("number", "singular", "singular singulier sing sg"),
    **_meaning("number", "plural", "plural pluriel pl"),
    **_meaning("gender", "masculine", "masculine masculin masculino masc m male men hommes"),
    **_meaning("gender", "feminine", "feminine feminin femenino feminino fem f female women femmes"),
    **_meaning("pos", "noun", "noun n nom"),
    **_meaning("pos", "adjective", "adjective adjectif adj"),
}
_FILLERS = word_set(
    """and or et ou y o but mais en in now today rare rarely uncommon often sometimes usually mostly very
    considered collective term name form use usage annexation"""
)
_GRAVITY = ("informal", "dated", "offensive")


def remarks(note: str) -> dict[str, str]:
    """Return the fields that a note settles. One that brings words of its own is about those instead."""
    words = fold(note).split()
    marks = [_MARKS[word] for word in words if word in _MARKS]
    if not all(word in _MARKS or word in _FILLERS for word in words):
        # A warning is heeded whatever surrounds it, unless it leads up to another word.
        warned = ("usage", "offensive") in marks and note[1:].islower() and words[-1] in _MARKS
        return {"usage": "offensive"} if warned else {}
    found = {}
    for field in dict(marks):
        values = {value for name, value in marks if name == field}
        if field == "usage":
            found[field] = max(values, key=_GRAVITY.index)
        elif len(values) == 1:
            found[field] = values.pop()
    return found


def gives_both_numbers(note: str) -> bool:
    """Whether a note says that one spelling is singular and plural."""
    marks = {_MARKS.get(word) for word in fold(note).split()}
    return {("number", "singular"), ("number", "plural")} <= marks
