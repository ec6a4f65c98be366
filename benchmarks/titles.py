"""Finding each country's books by title alone, on Project Gutenberg's catalogue.

The cataloguers' headings say which countries a book is about. Scores are means over the countries.
"""

import csv
import gzip
import re
import statistics
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from demonyms import Vocabulary
from demonyms.search.tagging import Passage, PassageTagger
from demonyms.text import fold

TITLES = Path(__file__).parents[2] / "shared" / "data" / "titles" / "gutenberg-half.tsv.gz"
#: How many titles a country needs in order to be scored: among all, and among a subset.
LEAST_TITLES, LEAST_IN_SUBSET = 20, 10
#: Every third title is set aside. Leave its errors unread, so that it shows how rules carry over.
SET_ASIDE = 3


class Title(NamedTuple):
    id: str
    lang: str
    text: str
    about: frozenset[str]
    #: Countries that count neither way.
    unjudged: frozenset[str]


class Score(NamedTuple):
    precision: float
    recall: float
    f1: float


#: Gives the ISO codes of the countries under which a title is found.
Method = Callable[[Title], set[str]]


def read_titles() -> list[Title]:
    with gzip.open(TITLES, "rt", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [Title(r["id"], r["lang"], r["title"], _codes(r["about"]), _codes(r["unjudged"])) for r in rows]


def _codes(cell: str) -> frozenset[str]:
    return frozenset(re.findall("[A-Z]{2}", cell))


def score(titles: list[Title], found: dict[str, set[str]], least: int) -> Score:
    wanted, given, right = Counter(), Counter(), Counter()
    for title in titles:
        judged = found[title.id] - (title.unjudged - title.about)
        wanted.update(title.about)
        given.update(judged)
        right.update(judged & title.about)
    scores = [
        Score(right[code] / (given[code] or 1), right[code] / count, 2 * right[code] / (count + given[code]))
        for code, count in wanted.items()
        if count >= least
    ]
    return Score(*map(statistics.mean, zip(*scores, strict=True)))


def word_list(vocabulary: Vocabulary, *, names_only: bool = False) -> Method:
    """Search for each country's English name and, as a three-column list has them, adjectives and plurals."""
    countries: dict[str, set[str]] = {}
    for concept in vocabulary.concepts("demonyms"):
        place = concept.place
        if not place.iso or "-" in place.iso:
            continue
        forms = [] if names_only else concept.offered("en")
        words = [form.text for form in forms if form.pos == "adjective" or form.number == "plural"]
        for word in [place.name, *words]:
            countries.setdefault(fold(word), set()).add(place.iso)

    def find(title: Title) -> set[str]:
        text = f" {fold(title.text)} "
        return {code for word, codes in countries.items() if f" {word} " in text for code in codes}

    return find


def tagging(vocabulary: Vocabulary) -> Method:
    tagger = PassageTagger(vocabulary.index)

    def find(title: Title) -> set[str]:
        tags = tagger.tags([Passage(title.text, title.lang if title.lang.isalpha() else None)])
        return {tag.concept.place.iso for tag in tags if tag.concept.place and tag.concept.place.iso}

    return find


def run() -> None:
    vocabulary, titles = Vocabulary(), read_titles()
    foreign = [title for title in titles if title.lang != "en"]
    aside = [title for title in titles if int(title.id) % SET_ASIDE == 0]
    methods = {
        "The country's name": word_list(vocabulary, names_only=True),
        "A list of names, adjectives and plurals": word_list(vocabulary),
        "demonyms tag": tagging(vocabulary),
    }
    print(f"{len(titles):,} titles, {len(foreign):,} of them not in English")
    print("method\tprecision\trecall\tF1\tF1, not in English\tprecision, set aside\tF1, set aside")
    for name, method in methods.items():
        found = {title.id: method(title) for title in titles}
        figures = (*score(titles, found, LEAST_TITLES), score(foreign, found, LEAST_IN_SUBSET).f1)
        unread = score(aside, found, round(LEAST_TITLES / SET_ASIDE))
        figures += (unread.precision, unread.f1)
        print(name, *(f"{figure:.3f}" for figure in figures), sep="\t")
