"""Starting a vocabulary folder, and building it."""

import io
from dataclasses import dataclass
from pathlib import Path

from demonyms.arguments import PathLike
from demonyms.compiler import editorial
from demonyms.compiler.identify import Registration, read_registry
from demonyms.compiler.pipeline import build
from demonyms.exports.formats import export
from demonyms.index.cache import content_key, keep_index, make_index
from demonyms.memory import collector_paused
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.validation import VIOLATION, Finding, validate
from demonyms.storage.files import replacing
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.tables import tsv_text, write_tsv
from demonyms.vocabulary import Vocabulary


@dataclass(frozen=True, repr=False)
class BuildReport:
    concepts: int
    forms: int
    #: How many harvested words wait for review.
    held: int
    warnings: list[str]
    #: If there are any, nothing was written.
    violations: list[Finding]
    #: The files that were out of date.
    changed: list[Path]

    def __repr__(self) -> str:
        return (
            f"<BuildReport: {self.concepts:,} concepts, {self.forms:,} forms, {self.held:,} held, "
            f"{len(self.warnings):,} warnings, {len(self.violations):,} violations, "
            f"{len(self.changed)} files out of date>"
        )


def init_folder(vocab: PathLike) -> list[Path]:
    """Make a vocabulary folder, and return the empty editorial tables that it gained."""
    folder = Folder.create(Path(vocab))
    (folder.path / "editorial").mkdir(exist_ok=True)
    made = []
    for table, columns in editorial.COLUMNS.items():
        if not folder.editorial_files(table):
            path = folder.path / "editorial" / f"{table}.tsv"
            write_tsv(path, columns, [])
            made.append(path)
    return made


def build_folder(
    vocab: PathLike | None = None,
    *,
    base_uri: str = DEFAULT_BASE_URI,
    model_labelled: bool = True,
    check: bool = False,
    validated: bool = True,
) -> BuildReport:
    """Write a folder's identifier registry and `demonyms.ttl`. With `check`, only see if they are stale."""
    layers = Layers.open(None if vocab is None else Path(vocab))
    with collector_paused():
        result = build(layers, model_labelled=model_labelled)
        index = make_index(result, layers, model_labelled)
        keep_index(index, content_key(layers, model_labelled))
        vocabulary = Vocabulary(vocab, base_uri=base_uri, model_labelled=model_labelled)
        # The registry goes first, so that no dump ever holds an identifier that is not registered.
        files = {
            layers.top.registry: _own_registry(result.registry, layers),
            layers.top.path / "demonyms.ttl": _dump(vocabulary),
        }
        violations = _violations(vocabulary) if validated else []
    stale = {path: content for path, content in files.items() if not _holds(path, content)}
    if stale and not check and not violations:
        _write(layers.top, stale)
        # The registry is part of the key.
        keep_index(index, content_key(layers, model_labelled))
    live = [concept for concept in result.concepts if not concept.deprecated]
    forms = sum(len(concept.forms) for concept in live)
    return BuildReport(len(live), forms, len(result.held), result.warnings, violations, list(stale))


def _own_registry(registry: dict[str, Registration], layers: Layers) -> bytes:
    """Return the table of the registrations that the folders below do not have."""
    inherited = read_registry(Layers(layers.folders[:-1]))
    own = [row for identifier, row in registry.items() if inherited.get(identifier) != row]
    return tsv_text(Registration._fields, own).encode()


def _dump(vocabulary: Vocabulary) -> bytes:
    stream = io.BytesIO()
    export(vocabulary, "turtle", stream)
    return stream.getvalue()


def _violations(vocabulary: Vocabulary) -> list[Finding]:
    return [finding for finding in validate(vocabulary) if finding.severity == VIOLATION]


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _write(folder: Folder, files: dict[Path, bytes]) -> None:
    Folder.create(folder.path)  # One made by hand gets its format marker now.
    for path, content in files.items():
        with replacing(path) as stream:
            stream.write(content)
