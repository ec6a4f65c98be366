"""How many forms are wrong, in a seeded sample that a language model judged.

Run `python -m benchmarks.accuracy` for the report, or add `--draw SEED` to print a new sample. With an older
release's demonyms.ttl after the seed, it is a sample of the forms added since. Judge each of its rows `right`
or `wrong`, and save it as samples/forms-SEED.tsv.
A form is right when it is a word for that place, is in use, and has the right spelling and labels.
A regular inflection of a word in use counts as in use, and so does a word that a published source gives,
unless the judge knows better. Any other word that the judge cannot vouch for is wrong.
No person has checked the verdicts, and the judge is of the same kind as the writer of many of the forms.
"""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, parse

from demonyms import Vocabulary
from demonyms.errors import InputError
from demonyms.model import DEMONYMS, STATUSES
from demonyms.sources.lcsh.subjects import key_of
from demonyms.storage.tables import Row, read_tsv

LANGUAGES = (
    *("en", "fr", "de", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl"),
    *("cs", "ru", "el", "tr", "ca", "ro", "hu", "ja", "zh", "ko", "ar"),
)
SIZE = 500
ADDED_SIZE = 400
SAMPLES = Path(__file__).parent / "samples"
RIGHT, WRONG = "right", "wrong"

Stratum = tuple[str, str]


class Entry(NamedTuple):
    place: str
    name: str
    lang: str
    form: str
    pos: str
    number: str
    gender: str
    usage: str
    status: str


COLUMNS = (*Entry._fields, "verdict", "note")


def all_entries(vocabulary: Vocabulary) -> list[Entry]:
    """Return every form of a place, hidden ones too."""
    return [
        Entry(
            key_of(concept), concept.place.label, f.lang, f.text, f.pos, f.number, f.gender, f.usage, f.status
        )
        for concept in vocabulary.concepts(DEMONYMS)
        if concept.place
        for f in concept.forms
    ]


def entries(vocabulary: Vocabulary) -> list[Entry]:
    return [entry for entry in all_entries(vocabulary) if entry.lang.partition("-")[0] in LANGUAGES]


def allocate(sizes: Mapping[Stratum, int], total: int) -> dict[Stratum, int]:
    """Share `total` out in proportion to size, so that no weights are needed, with at least one each."""
    shares = dict.fromkeys(sorted(sizes), 1)
    whole = sum(sizes.values())
    for _ in range(min(total, whole) - len(shares)):
        shares[max(shares, key=lambda stratum: sizes[stratum] * total / whole - shares[stratum])] += 1
    return shares


def draw(seed: int, vocabulary: Vocabulary | None = None) -> list[Entry]:
    """Return a sample stratified by language and status. The same seed and tables give the same sample."""
    strata: dict[Stratum, list[Entry]] = defaultdict(list)
    for entry in sorted(entries(vocabulary or Vocabulary())):
        strata[entry.lang.partition("-")[0], entry.status].append(entry)
    chance = random.Random(seed)
    shares = allocate({stratum: len(members) for stratum, members in strata.items()}, SIZE)
    return [
        entry for stratum, share in shares.items() for entry in sorted(chance.sample(strata[stratum], share))
    ]


def draw_added(seed: int, older_dump: Path, vocabulary: Vocabulary | None = None) -> list[Entry]:
    """Return a simple random sample of the forms, in any language, whose spelling an older dump lacks."""
    terms = (quad.object for quad in parse(path=older_dump))
    known = {(term.value, term.language) for term in terms if isinstance(term, Literal)}
    added = [e for e in all_entries(vocabulary or Vocabulary()) if (e.form, e.lang.lower()) not in known]
    return sorted(random.Random(seed).sample(sorted(added), ADDED_SIZE), key=lambda e: (e.lang, e))


def interval(wrong: int, total: int) -> tuple[float, float]:
    """Return the Wilson score interval at 95%."""
    z = 1.96
    centre = wrong + z * z / 2
    spread = z * math.sqrt(wrong * (total - wrong) / total + z * z / 4)
    return (centre - spread) / (total + z * z), (centre + spread) / (total + z * z)


def read_sample(path: Path) -> list[Row]:
    rows = read_tsv(path, COLUMNS)
    for row in rows:
        if not row.choice("verdict", (RIGHT, WRONG)):
            raise InputError(f"{row.where}: the form has no verdict")
    return rows


def _wrong(rows: Iterable[Row]) -> int:
    return sum(row["verdict"].lower() == WRONG for row in rows)


def _is_present(row: Row, vocabulary: Vocabulary) -> bool:
    concept = vocabulary.by_key(row["place"])
    sampled = tuple(row[column] for column in ("form", "lang", "pos", "number", "gender", "usage"))
    return concept is not None and any(form[: len(sampled)] == sampled for form in concept.forms)


def run(samples: Path = SAMPLES, vocabulary: Vocabulary | None = None) -> dict[str, float]:
    """Report on every judged sample, and return the figures of the last."""
    paths = sorted(samples.glob("forms-*.tsv"), key=lambda path: int(path.stem.partition("-")[2]))
    if not paths:
        raise InputError(f"{samples} has no judged sample")
    for path in paths:
        rows = read_sample(path)
        wrong = _wrong(rows)
        low, high = interval(wrong, len(rows))
        print(
            f"{path.name}: {wrong} of {len(rows)} forms wrong, model-judged: {wrong / len(rows):.1%}"
            f" (95% interval {low:.1%} to {high:.1%})"
        )
    sizes = Counter(row["status"] for row in rows)
    for status in STATUSES:
        print(f"  {status}: {_wrong(row for row in rows if row['status'] == status)} of {sizes[status]}")
    vocabulary = vocabulary or Vocabulary()
    present = [row for row in rows if _is_present(row, vocabulary)]
    print(f"  still in the vocabulary: {len(present)} of {len(rows)}, of which {_wrong(present)} wrong")
    return {
        "forms": len(rows),
        "error_rate": wrong / len(rows),
        "low": low,
        "high": high,
        "present": len(present),
    }


if __name__ == "__main__":
    if sys.argv[1:2] == ["--draw"]:
        seed, older = int(sys.argv[2]), sys.argv[3:]
        sample = draw_added(seed, Path(older[0])) if older else draw(seed)
        for line in (COLUMNS, *((*entry, "", "") for entry in sample)):
            print(*line, sep="\t")
    else:
        run()
