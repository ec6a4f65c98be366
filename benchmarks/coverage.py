"""Coverage of other people's lists, which are read for measuring only.

A cell is one place, language and part of speech in a list. It is covered if we offer one of its words
for that place, in that language, with that part of speech.
"""

import csv
from collections import Counter, defaultdict
from pathlib import Path

from demonyms import Vocabulary
from demonyms.model import speaks
from demonyms.text import language_tag, search_key

KEYS = Path(__file__).parents[2] / "shared" / "data" / "keys"
LANGUAGES = (
    *("en", "fr", "de", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl"),
    *("cs", "ru", "el", "tr", "ca", "ro", "hu", "ja", "zh", "ko", "ar"),
)


def cells(path: Path) -> dict[tuple[str, ...], set[str]]:
    found = defaultdict(set)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            lang = language_tag(row["lang"])
            if lang not in LANGUAGES:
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
        and speaks(form.lang, lang)
        and (form.number == "plural" or not measure.endswith("plurals"))
        and search_key(form.text) in words
        for concept in vocabulary.lookup(place, "en")
        if concept.place
        and (place.isupper() or search_key(place) in {search_key(n.text) for n in concept.place.names})
        for form in concept.offered()
    )


def run() -> None:
    vocabularies = Vocabulary(), Vocabulary(model_labelled=False)
    print("| List | Measure | Cells | Covered | Without model-labelled forms |\n|---|---|--:|--:|--:|")
    for path in sorted(KEYS.glob("*.tsv")):
        wanted = cells(path)
        totals = Counter(cell[0] for cell in wanted)
        hits = [Counter(c[0] for c, words in wanted.items() if is_covered(v, c, words)) for v in vocabularies]
        for measure, total in sorted(totals.items()):
            shares = " | ".join(f"{covered[measure] / total:.1%}" for covered in hits)
            print(f"| {path.stem} | {measure} | {total:,} | {shares} |")


if __name__ == "__main__":
    run()
