"""How much of the vocabulary has evidence, and how far that evidence can be trusted.

`python -m benchmarks.evidence` counts the forms by language and reports on the judged samples.
`--draw SEED` prints a sample of each source's confirmations, to be judged `right` or `wrong`. One is right if
the entry shows that the word stands for that place or its people, and does not contradict its part of speech.
Save it as samples/confirmations-SEED.tsv without the column `entry`, which quotes what we may only consult.
`--controls` asks the word lists about words that we made up.
The last two read the sources' packages, from DEMONYMS_PACKAGES if that is set.
"""

import argparse
import os
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from benchmarks.accuracy import LANGUAGES, RIGHT, SAMPLES, WRONG
from demonyms import Vocabulary
from demonyms.model import ATTESTED, DERIVED, MODEL_LABELLED, Form
from demonyms.sources import Request, freedict
from demonyms.sources.evidence import (
    apertium,
    currencies,
    freeciv,
    freedict_gpl,
    gcide,
    multiwordnet,
    official_names,
    redirects,
)
from demonyms.sources.evidence.stock import Inquiry
from demonyms.sources.evidence.word_lists import WORD_LISTS
from demonyms.storage.files import bundled
from demonyms.storage.tables import read_tsv
from demonyms.text import base_language

SIZE = 100
COLUMNS = ("source", "place", "name", "lang", "form", "pos", "entry", "verdict", "note")
SEEN, NOTHING = "seen only", "no evidence"
KINDS = (ATTESTED, DERIVED, SEEN, NOTHING)
_CONSULTED = (
    currencies,
    gcide,
    redirects,
    freedict,
    freeciv,
    freedict_gpl,
    apertium,
    multiwordnet,
    official_names,
)
#: A control word is one of ours with the ending of another, of this many letters.
_ENDING = 4
_CONTROLS_PER_LANGUAGE = 200


def kind_of(form: Form) -> str:
    if form.status != MODEL_LABELLED:
        return form.status
    return SEEN if form.seen_in else NOTHING


def tally(vocabulary: Vocabulary) -> dict[str, Counter[str]]:
    """Count the forms of places, hidden ones too, by language and kind of evidence."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for concept in vocabulary:
        for form in concept.forms if concept.place else ():
            counts[base_language(form.lang)][kind_of(form)] += 1
    return counts


def draw(seed: int, request: Request) -> Iterator[tuple[str, ...]]:
    """Yield a sample of each source's confirmations of words that nothing had attested before it."""
    for module in _CONSULTED:
        confirmer = module.consult(request)
        news = sorted(confirmer.news().items())
        for found, entry in sorted(random.Random(seed).sample(news, min(SIZE, len(news)))):
            place = confirmer.stock.places[found.place]
            within = [holder.name for holder in confirmer.stock.holders(found.place)[:1]]
            name = f"{place.name} ({', '.join([place.type, *within])})"
            yield module.SOURCE.name, found.place, name, *found[1:], entry, "", ""


def control_words(spellings: set[str]) -> set[str]:
    """Return words that look like ours and are not: one's stem with another's ending."""
    words = sorted(text for text in spellings if text.isalpha() and len(text) > 2 * _ENDING)
    chance = random.Random(0)
    stems = chance.sample(words, min(_CONTROLS_PER_LANGUAGE, len(words)))
    made = {stem[:-_ENDING] + chance.choice(words)[-_ENDING:] for stem in stems}
    return made - spellings


def report_controls(request: Request) -> None:
    controls = {lang: control_words(texts) for lang, texts in Inquiry.of(request).spellings.items()}
    total = sum(map(len, controls.values()))
    accepted = set()
    for word_list in WORD_LISTS:
        seen = {(lang, text) for lang, texts in word_list.seen(controls, request).items() for text in texts}
        accepted |= seen
        print(f"{word_list.source.name} holds {len(seen)}")
    print(f"some list holds {len(accepted)} of {total:,} control words: {len(accepted) / total:.1%}")


def report_samples(samples: Path) -> None:
    for path in sorted(samples.glob("confirmations-*.tsv")):
        verdicts = defaultdict(list)
        for row in read_tsv(path, ("source", "verdict")):
            verdicts[row["source"]].append(row.choice("verdict", (RIGHT, WRONG)))
        for source, given in verdicts.items():
            judged = given.count(RIGHT) + given.count(WRONG)
            print(f"{path.name}: {source}: {given.count(WRONG)} of {judged} wrong, model-judged")


def run(vocabulary: Vocabulary | None = None, samples: Path = SAMPLES) -> dict[str, float]:
    counts = tally(vocabulary or Vocabulary())
    first = sum((counts[lang] for lang in LANGUAGES), Counter[str]())
    everything = sum(counts.values(), Counter[str]())
    print("language", "forms", *KINDS, sep="\t")
    for name, count in [*sorted(counts.items()), ("the first 23", first), ("all", everything)]:
        if total := count.total():
            print(name, f"{total:,}", *(f"{count[kind] / total:.1%}" for kind in KINDS), sep="\t")
    report_samples(samples)
    return {
        "model_labelled": (first[SEEN] + first[NOTHING]) / first.total(),
        "no_evidence": first[NOTHING] / first.total(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draw", type=int, metavar="SEED")
    parser.add_argument("--controls", action="store_true")
    arguments = parser.parse_args()
    packages = os.environ.get("DEMONYMS_PACKAGES")
    request = Request(bundled("vocab"), packages=Path(packages) if packages else None)
    if arguments.draw is not None:
        for row in (COLUMNS, *draw(arguments.draw, request)):
            print(*row, sep="\t")
    elif arguments.controls:
        report_controls(request)
    else:
        run()


if __name__ == "__main__":
    main()
