"""Coverage of other people's lists, which are read for measuring only.

A cell is one place, language and part of speech in a list. It is covered if we offer one of its words
for that place, in that language, with that part of speech.
"""

import csv
from collections import Counter, defaultdict
from pathlib import Path

from demonyms import Vocabulary
from demonyms.model import speaks
from demonyms.sources.atlas.languages import covered_languages
from demonyms.storage.folder import Layers
from demonyms.text import base_language, language_tag, search_key

KEYS = Path(__file__).parents[2] / "shared" / "data" / "keys"
LANGUAGES = tuple(dict.fromkeys(map(base_language, covered_languages(Layers.open()))))
#: Wiktionary files Croatian and Serbian as one language. A word of either covers its cell.
_MEMBERS = {"sh": ("hr", "sr")}


def cells(path: Path) -> dict[tuple[str, ...], set[str]]:
    found: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            lang = language_tag(row["lang"])
            if lang not in LANGUAGES and lang not in _MEMBERS:
                continue
            if row["number"] == "pl":
                measure = "English plurals" if lang == "en" else "non-English plurals"
            elif row["level"] == "country":
                measure = "countries"
            elif row["level"] in ("region", "city"):
                measure = f"{'English' if lang == 'en' else 'non-English'} regions and cities"
            else:
                measure = "historic and other places"
            place = row["iso"] if row["level"] == "country" and row["iso"] else row["place_en"]
            pos = "adjective" if row["pos"] == "adj" else row["pos"]
            found[measure, place, lang, pos].add(search_key(row["form"]))
    return found


def is_covered(vocabulary: Vocabulary, cell: tuple[str, ...], words: set[str]) -> bool:
    measure, place, lang, pos = cell
    return any(
        form.pos == pos
        and any(speaks(form.lang, member) for member in _MEMBERS.get(lang, (lang,)))
        and (form.number == "plural" or not measure.endswith("plurals"))
        and search_key(form.text) in words
        for concept in vocabulary.lookup(place, "en")
        if concept.place
        and (place.isupper() or search_key(place) in {search_key(n.text) for n in concept.place.names})
        for form in concept.offered()
    )


def _countries_by_language(vocabulary: Vocabulary, wanted: dict[tuple[str, ...], set[str]]) -> str:
    results = defaultdict(list)
    for cell, words in wanted.items():
        measure, _, lang, _ = cell
        if measure == "countries":
            results[lang].append(is_covered(vocabulary, cell, words))
    return ", ".join(f"{lang} {sum(hits)}/{len(hits)}" for lang, hits in sorted(results.items()))


def run() -> None:
    vocabularies = Vocabulary(), Vocabulary(model_labelled=False)
    print("| List | Measure | Cells | Covered | Without model-labelled forms |\n|---|---|--:|--:|--:|")
    lists = {path: cells(path) for path in sorted(KEYS.glob("*.tsv"))}
    for path, wanted in lists.items():
        totals = Counter(cell[0] for cell in wanted)
        hits = [Counter(c[0] for c, words in wanted.items() if is_covered(v, c, words)) for v in vocabularies]
        for measure, total in sorted(totals.items()):
            shares = " | ".join(f"{covered[measure] / total:.1%}" for covered in hits)
            print(f"| {path.stem} | {measure} | {total:,} | {shares} |")
    for path, wanted in lists.items():
        print(f"\nCountry cells of {path.stem}: {_countries_by_language(vocabularies[0], wanted)}")


if __name__ == "__main__":
    run()
