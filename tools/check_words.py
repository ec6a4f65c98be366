"""Fill the `checked` column of the word tables: which word lists know each row's headword.

Run `python -m tools.check_words`. It needs hunspell with the dictionaries that
`vocab/rules/spellers.tsv` names, voikkospell, and the package that the `lcsh` source reads. A check confirms
a spelling, not that the word fits the place, and dictionaries that build compounds accept some words that
they do not list. Korean has no check: its dictionary takes any noun with 인 for the copula.
"""

import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from demonyms.compiler.editorial import COLUMNS, NONE
from demonyms.errors import DemonymsError, InputError
from demonyms.sources import Request
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.files import replace_text
from demonyms.storage.tables import Row, read_tsv
from demonyms.storage.tables.rules import rule_mapping

VOCAB = Path(__file__).parent.parent / "vocab"
UNCONFIRMED = "unconfirmed"


class Check(NamedTuple):
    name: str
    lang: str
    #: Returns those of the words that the list knows.
    knows: Callable[[Sequence[str]], Collection[str]]
    #: A speller passes a phrase or a hyphenated word part by part, which confirms nothing.
    whole_words_only: bool = True

    def applies(self, row: Row) -> bool:
        word = headword(row)
        return row["lang"] == self.lang and bool(word) and (word.isalpha() or not self.whole_words_only)


def headword(row: Row) -> str:
    return next((row[column] for column in ("noun", "adjective") if row[column] not in ("", NONE)), "")


def _output(command: Sequence[str], words: Sequence[str]) -> list[str]:
    try:
        return subprocess.run(
            command,
            input="".join(f"{word}\n" for word in words),
            capture_output=True,
            check=True,
            encoding="utf-8",
            env=os.environ | {"LC_ALL": "C.UTF-8"},
        ).stdout.splitlines()
    except (OSError, subprocess.CalledProcessError) as error:
        raise InputError(
            f"could not run {' '.join(command)}: is it installed, with its dictionary?"
        ) from error


def hunspell(dictionary: str, words: Sequence[str]) -> set[str]:
    return set(_output(["hunspell", "-i", "utf-8", "-d", dictionary, "-G"], words))


def voikko(words: Sequence[str]) -> set[str]:
    lines = _output(["voikkospell", "-d", "fi"], words)
    return {line.removeprefix("C: ") for line in lines if line.startswith("C: ")}


def lcsh(headings: Iterable[str], words: Sequence[str]) -> set[str]:
    """Return the words that stand in a heading as in `Finns`, `Art, Finnish` or `Finnish literature`."""
    known = set()
    for heading in headings:
        for part in re.sub(r" \(.*\)", "", heading).split(", "):
            known.add(re.split(r" (?=[a-z])", part)[0])
    return {word for word in words if word in known or f"{word}s" in known}


def verdicts(rows: Sequence[Row], checks: Iterable[Check]) -> list[str]:
    """Return each row's `checked` cell."""
    passed: dict[int, list[str]] = {}
    for check in checks:
        words = {number: headword(row) for number, row in enumerate(rows) if check.applies(row)}
        known = check.knows(sorted(set(words.values()))) if words else ()
        for number, word in words.items():
            names = passed.setdefault(number, [])
            if word in known:
                names.append(check.name)
    cells = [""] * len(rows)
    for number, names in passed.items():
        cells[number] = "|".join(names) or UNCONFIRMED
    return cells


def fill(path: Path, checks: Iterable[Check]) -> list[str]:
    """Rewrite one table and return its new cells. Rows keep their order, which ranks a place's words."""
    columns = COLUMNS["words"]
    rows = read_tsv(path, columns)
    cells = verdicts(rows, checks)
    for row, cell in zip(rows, cells, strict=True):
        row["checked"] = cell
    lines = [columns, *([row[column] for column in columns] for row in rows)]
    replace_text(path, "".join("\t".join(line) + "\n" for line in lines))
    return cells


def main() -> None:
    packages = os.environ.get("DEMONYMS_PACKAGES")
    subjects = Subjects.read(Request(VOCAB, packages=Path(packages) if packages else None))
    dictionaries = rule_mapping("spellers", "lang", "hunspell")
    checks = [
        *(Check(f"hunspell-{lang}", lang, partial(hunspell, name)) for lang, name in dictionaries.items()),
        Check("voikko", "fi", voikko),
        Check("lcsh", "en", partial(lcsh, subjects.main), whole_words_only=False),
    ]
    total: Counter[str] = Counter()
    print("table", "confirmed", UNCONFIRMED, "no check", sep="\t")
    for path in sorted((VOCAB / "editorial" / "words").glob("*.tsv")):
        counts = Counter(cell if cell in ("", UNCONFIRMED) else "confirmed" for cell in fill(path, checks))
        total += counts
        print(path.stem, counts["confirmed"], counts[UNCONFIRMED], counts[""], sep="\t")
    print("all", total["confirmed"], total[UNCONFIRMED], total[""], sep="\t")


if __name__ == "__main__":
    try:
        main()
    except DemonymsError as error:
        sys.exit(str(error))
