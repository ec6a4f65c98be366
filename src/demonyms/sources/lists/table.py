"""A list in CSV, TSV or XLSX: a row for each place, or for each word."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from demonyms.errors import InputError
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, PLACE_TYPES, USAGES
from demonyms.sources.lists.terms import Label, Term
from demonyms.storage.tables import Row, column_name, read_table
from demonyms.text import is_absolute_uri, language_tag

#: Each column that holds words, with the grammar that it implies.
_WORDS = {
    "form": ("", "", ""),
    "noun": ("noun", "singular", ""),
    "plural": ("noun", "plural", ""),
    "feminine": ("noun", "singular", "feminine"),
    "feminine_plural": ("noun", "plural", "feminine"),
    "adjective": ("adjective", "", ""),
    "feminine_adjective": ("adjective", "singular", "feminine"),
    "variants": ("", "", ""),
}
#: From the narrowest. The first that a table has names the place, and the others say where that lies.
_LEVELS = {
    "place": "place_name placename location toponym lieu lugar ort",
    "city": "town commune municipality locality ville ciudad",
    "name": "nom",
    "parent": "within",
    "region": "state province county department subdivision",
    "country": "country_name nation territory country_or_territory pays país pais land",
}
#: Other headings of our columns.
_OTHERS = {
    **dict.fromkeys(_WORDS, ""),
    "form": """demonym demonyms word term label preflabel pref_label preferred_label heading nationality
        gentilic gentilé gentile gentilicio gentílico inhabitant inhabitants citizen citizens
        citizen_names people""",
    "noun": "singular singular_noun noun_singular masculine person",
    "plural": "plural_noun noun_plural masculine_plural",
    "feminine": "female feminine_singular",
    "adjective": "adjectival adjectivals adjectives adj adjectif",
    "variants": "variant synonym synonyms altlabel alt_label alt_labels alternative alternatives uf uf_450",
    "lang": "language language_code locale langue",
    "uri": "url iri id identifier concept concept_uri",
    "iso": """iso_code iso2 iso3 iso_3166 code country_code alpha_2 alpha_3 alpha2 alpha3 alpha_2_code
        alpha_3_code""",
    "wikidata": "wikidata_id qid",
    "geonames": "geonames_id geonameid",
    "insee": "insee_code code_insee",
    "type": "place_type",
    "broader": "broader_term bt bt_550",
    "category": "category_072",
    "pos": "part_of_speech",
    **dict.fromkeys(("number", "gender", "usage", "status"), ""),
}
_HEADINGS = {name: (name, *others.split()) for name, others in (_LEVELS | _OTHERS).items()}
_KEY = re.compile(r"[a-z][a-z0-9-]*:\S+")
_SHORT = {
    "n": "noun",
    "adj": "adjective",
    "sg": "singular",
    "pl": "plural",
    "m": "masculine",
    "f": "feminine",
}


def read_list(
    path: Path, lang: str, columns: Mapping[str, str], encoding: str | None, sheet: str | None
) -> list[Term]:
    if unknown := sorted(columns.keys() - _HEADINGS.keys()):
        raise InputError(f"we have no column {unknown[0]!r}; ours are {', '.join(_HEADINGS)}")
    given = {name: column_name(heading) for name, heading in columns.items()}
    expected = {heading for headings in _HEADINGS.values() for heading in headings}
    rows = read_table(
        path, list(given.values()), expected=expected, encoding=encoding, sheet=sheet, line_break="|"
    )
    if not rows:
        raise InputError(f"{path} has no rows under a header; its first row must name the columns")
    sources = _sources(list(rows[0]), given)
    if not sources.keys() & _WORDS.keys():
        raise InputError(
            f"{path} has no column of demonyms among {', '.join(rows[0])[:200]}; call one demonym, "
            "or name it with --column form=HEADING"
        )
    terms: dict[tuple[str, ...], Term] = {}
    for row in rows:
        cells = Row(
            {name: "|".join(filter(None, (row[h] for h in found))) for name, found in sources.items()}
        )
        cells.path, cells.line = row.path, row.line
        term = _term(cells, [level for level in _LEVELS if level in sources])
        about = (term.uri, term.place, term.place_type, *term.identifiers, *term.within, term.exclusion)
        # Rows about one place are one entry, so that a word that agrees vouches for its synonyms.
        term = terms.setdefault(about if any(about[:2]) or term.identifiers else (term.origin,), term)
        term.labels += _labels(cells, lang, is_heading="heading" in sources.get("form", ()))
    return [term for term in terms.values() if term.labels]


def _sources(headings: list[str], given: dict[str, str]) -> dict[str, list[str]]:
    """Return the headings that feed each of our columns. "Demonym(s)" and "Synonym 2" count too."""
    sources = {name: [heading] for name, heading in given.items()}
    for heading in headings:
        plain = re.sub(r"_?\(s\)$|^skos:", "", heading)
        for name, known in _HEADINGS.items():
            is_repeat = name in _WORDS and re.sub(r"_?[0-9]$", "", plain) in known
            is_free = name not in given and heading not in given.values()
            if is_free and (plain in known or is_repeat) and (name in _WORDS or name not in sources):
                sources.setdefault(name, []).append(heading)
                break
    return sources


def _term(cells: Row, levels: list[str]) -> Term:
    term = Term(f"line {cells.line}", broader=cells.items_of("broader"))
    names = [cells[level] for level in levels if cells[level]]
    term.identifiers = [name for name in names[:1] if _KEY.fullmatch(name)]
    term.place, *term.within = [name for name in names if name not in term.identifiers] or [""]
    if is_absolute_uri(cells["uri"]) and cells["uri"].startswith(("http", "urn:")):
        term.uri = cells["uri"]
    if code := cells["iso"].upper():
        # Beside a town, a country's code says where the town is.
        is_holder = cells["city"] or (
            cells["place"] and cells["country"] and cells["country"].upper() != code
        )
        (term.within if is_holder and len(code) < 4 else term.identifiers).append(f"iso:{code}")
    for scheme in ("wikidata", "geonames", "insee"):
        if value := cells[scheme].rstrip("/").rpartition("/")[2]:
            term.identifiers.append(f"{scheme}:{value.zfill(5) if scheme == 'insee' else value}")
    first = next((level for level in levels if cells[level]), "")
    term.place_type = (
        cells["type"].lower() if cells["type"].lower() in PLACE_TYPES else "city" * (first == "city")
    )
    if first == "country" and not term.place_type:
        term.place_type = "country"
    if re.fullmatch(r"age|edu|eth|gdr|lng|mpd|occ|rel|soc|sxo", cells["category"]):
        term.exclusion = f"its category is {cells['category']}, not nat"
    return term


def _labels(cells: Row, lang: str, is_heading: bool) -> Iterator[Label]:
    stated = [
        _choice(cells, "pos", PARTS_OF_SPEECH),
        _choice(cells, "number", NUMBERS),
        _choice(cells, "gender", GENDERS),
    ]
    tag = _language(cells) if cells["lang"] else lang
    for column, implied in _WORDS.items():
        for text in cells.items_of(column) if column in cells else ():
            pos, number, gender = (one or other for one, other in zip(implied, stated, strict=True))
            if text != "-":
                yield Label(
                    text, tag, pos, number, gender, cells.choice("usage", USAGES), cells["status"], is_heading
                )


def _choice(cells: Row, column: str, allowed: tuple[str, ...]) -> str:
    """Another list's column of this name may mean something else, as a running number does."""
    value = cells[column].lower().rstrip(".")
    value = _SHORT.get(value, value)
    return value if value in allowed else ""


def _language(cells: Row) -> str:
    named = _languages_by_name().get(cells["lang"].casefold()) if len(cells["lang"]) > 2 else None
    with suppress(InputError):
        return language_tag(named or cells["lang"])
    raise InputError(f"{cells.where}: {cells['lang']!r} is not a language; write a tag such as en or pt-BR")


@cache
def _languages_by_name() -> dict[str, str]:
    """Return tags by English name, and by the three-letter codes that libraries use."""
    from babel import Locale
    from babel.core import get_global

    codes = {code: str(tag) for code, tag in get_global("language_aliases").items() if len(code) == 3}
    return codes | {name.casefold(): tag for tag, name in Locale("en").languages.items()}
