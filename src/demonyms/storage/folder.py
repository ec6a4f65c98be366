"""Vocabulary folders: the bundled one, and a user's own layered over it."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from demonyms.errors import InputError, OutputError
from demonyms.storage.files import bundled, replace_text
from demonyms.storage.tables import Row, read_table, read_tsv

FORMAT_VERSION = 1
_VERSION_FILE = "FORMAT"
_TABLE_SUFFIXES = (".tsv", ".csv", ".txt", ".xlsx")
#: While a harvest swaps a source's folder, the earlier one has this suffix.
SET_ASIDE = ".earlier"


@dataclass(frozen=True)
class Folder:
    """One vocabulary folder: `sources/`, `editorial/` and the identifier registry."""

    path: Path

    @classmethod
    def open(cls, path: Path) -> "Folder":
        marker = path / _VERSION_FILE
        if not path.is_dir():
            raise InputError(f"no vocabulary folder at {path}; `demonyms init --vocab {path}` makes one")
        # A folder made by hand has no marker until its first build.
        if marker.exists():
            version = marker.read_bytes().decode("utf-8-sig", "replace").strip()
            if version != str(FORMAT_VERSION):
                raise InputError(
                    f"{marker} gives format {version[:20]!r}, and this release reads format "
                    f"{FORMAT_VERSION}; a later format needs a later release"
                )
        return cls(path)

    @classmethod
    def create(cls, path: Path) -> "Folder":
        """Open a folder, making it and marking its format first if need be."""
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"cannot make the folder {path}: {error.strerror}") from error
        if not (path / _VERSION_FILE).exists():
            replace_text(path / _VERSION_FILE, f"{FORMAT_VERSION}\n")
        return cls.open(path)

    @property
    def registry(self) -> Path:
        return self.path / "identifiers.tsv"

    def sources(self) -> dict[str, Path]:
        """Return each harvested source's folder, by name."""
        found: dict[str, Path] = {}
        for path in sorted(self.path.glob("sources/[!.]*/")):
            # Sorted order puts a source before its set-aside copy, which counts only if it is alone.
            found.setdefault(path.name.removesuffix(SET_ASIDE), path)
        return found

    def editorial_files(self, table: str) -> list[Path]:
        """Return `editorial/TABLE.tsv` and the files of `editorial/TABLE/`, which are read as one table."""
        editorial = self.path / "editorial"
        paths = [*sorted(editorial.glob(f"{table}/[!.~]*")), *sorted(editorial.glob(f"{table}.*"))]
        return [path for path in paths if path.suffix.lower() in _TABLE_SUFFIXES]

    def files(self) -> list[Path]:
        """Return every file that a build may read."""
        trees = [*self.sources().values(), self.path / "editorial"]
        paths = [path for tree in trees for path in sorted(tree.rglob("[!.~]*"))]
        return [path for path in [*paths, self.registry] if path.is_file()]


@dataclass(frozen=True)
class Layers:
    """The folders that make up one vocabulary. Where they disagree, the last wins."""

    folders: tuple[Folder, ...]

    @classmethod
    def open(cls, vocab: Path | None = None) -> "Layers":
        base = Folder.open(bundled("vocab"))
        if vocab is None or vocab.resolve() == base.path.resolve():
            return cls((base,))
        return cls((base, Folder.open(vocab)))

    @property
    def top(self) -> Folder:
        return self.folders[-1]

    def harvested(self, table: str, required: Sequence[str] = ()) -> Iterator[tuple[str, list[Row]]]:
        """Yield the name and rows of each source that has this table."""
        for folder in self.folders:
            for name, path in folder.sources().items():
                if (file := path / f"{table}.tsv").exists():
                    yield name, read_tsv(file, required)

    def editorial(self, table: str, required: Sequence[str] = ()) -> list[Row]:
        """Return an editorial table's rows, in which the `required` cells are filled."""
        rows = [
            row
            for folder in self.folders
            for path in folder.editorial_files(table)
            for row in read_table(path, required)
        ]
        for row in rows:
            for column in required:
                if not row[column]:
                    raise InputError(f"{row.where}: the {column} is missing")
        return rows

    def digest(self) -> str:
        """Return a hash of all the tables' content."""
        digest = hashlib.sha256()
        for folder in self.folders:
            for path in folder.files():
                try:
                    content = path.read_bytes()
                except OSError as error:
                    raise InputError(f"cannot read {path}: {error.strerror}") from error
                digest.update(f"{path.relative_to(folder.path).as_posix()!a} {len(content)}\n".encode())
                digest.update(content)
            digest.update(b"\0")
        return digest.hexdigest()
