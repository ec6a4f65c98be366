"""Forms grouped into words, as OntoLex's lexical entries: Finn with Finns, Finlander with Finlanders."""

from collections import defaultdict
from collections.abc import Iterable

from demonyms.model import Form


def words_of(forms: Iterable[Form]) -> dict[Form, list[Form]]:
    """Return each word's other forms, by its headword. A form that two words share is in both."""
    families: defaultdict[tuple[str, str, int | str], list[Form]] = defaultdict(list)
    for form in forms:
        for family in form.families or (form.text,):
            families[form.lang, form.pos, family].append(form)
    words: dict[Form, list[Form]] = {}
    for members in families.values():
        headword = min(members, key=_distance_from_headword)
        others = words.setdefault(headword, [])
        others += [form for form in members if form != headword and form not in others]
    return {headword: others for headword, others in words.items() if not _is_part(headword, words)}


def _distance_from_headword(form: Form) -> tuple[bool, bool]:
    return form.gender in ("feminine", "neuter"), form.number == "plural"


def _is_part(headword: Form, words: dict[Form, list[Form]]) -> bool:
    """A source may give Parisienne before Parisien, whose word then takes in all of its forms."""
    members = {headword, *words[headword]}
    return any(headword in others and members < {other, *others} for other, others in words.items())
