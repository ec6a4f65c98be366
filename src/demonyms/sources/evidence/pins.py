"""Which file of which pinned package each source reads for a language."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple, cast

from demonyms.sources import Request
from demonyms.sources.packages import Archive, Package
from demonyms.storage.tables.rules import rule_rows


class PinnedFile(NamedTuple):
    #: One language, or for a bilingual dictionary that of its headwords and that of their translations.
    langs: tuple[str, ...]
    package: Package
    path: str


def pinned_files(source: str) -> list[PinnedFile]:
    packages = {
        row["package"]: Package(
            cast(Literal["pypi", "npm", "debian"], row["registry"]),
            row["package"],
            row["version"],
            row["sha256"],
        )
        for row in rule_rows("evidence-packages")
    }
    return [
        PinnedFile(tuple(row.items_of("langs")), packages[row["package"]], row["file"])
        for row in rule_rows("evidence-files")
        if row["source"] == source
    ]


def version_of(source: str) -> str:
    """Name a source's package, or if it has many, the table that does."""
    packages = {file.package for file in pinned_files(source)}
    if len(packages) == 1:
        return str(packages.pop())
    return f"{len(packages)} packages of Debian 12, as pinned in rules/evidence-packages.tsv"


def opened(source: str, langs: Collection[str], request: Request) -> Iterator[tuple[PinnedFile, Archive]]:
    """Yield the files that speak of any of these languages. No other package is fetched."""
    wanted = [file for file in pinned_files(source) if any(lang in langs for lang in file.langs)]
    for package in dict.fromkeys(file.package for file in wanted):
        archive = package.open(request)
        yield from ((file, archive) for file in wanted if file.package == package)
