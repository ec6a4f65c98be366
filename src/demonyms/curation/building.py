"""Starting a vocabulary folder, and building it."""

import io
import os
from dataclasses import dataclass
from pathlib import Path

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


@dataclass(frozen=True)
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


def init_folder(vocab: str | os.PathLike[str]) -> list[Path]:
    """Make a vocabulary folder, and return the empty editorial tables that it gained."""
    folder = Folder.create(Path(vocab))
    (folder.path / "editorial").mkdir(exist_ok=True)
    made = []
    for table, columns in editorial.COLUMNS.items():
        if not folder.editorial_files(table):
            made.append(folder.path / "editorial" / f"{table}.tsv")
            write_tsv(made[-1], columns, [])
    return made


def build_folder(
    vocab: str | os.PathLike[str] | None = None,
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
        index = make_index(result, layers)
        keep_index(index, content_key(layers, model_labelled))
        vocabulary = Vocabulary(vocab, base_uri=base_uri, model_labelled=model_labelled)
        dump = io.BytesIO()
        export(vocabulary, "turtle", dump)
        violations = [f for f in validate(vocabulary) if f.severity == VIOLATION] if validated else []
    inherited = read_registry(Layers(layers.folders[:-1]))
    own = [row for identifier, row in result.registry.items() if inherited.get(identifier) != row]
    registry = tsv_text(Registration._fields, own).encode()
    # The registry goes first, so that no dump ever holds an identifier that is not registered.
    files = {layers.top.registry: registry, layers.top.path / "demonyms.ttl": dump.getvalue()}
    changed = [path for path, content in files.items() if not path.is_file() or path.read_bytes() != content]
    if changed and not check and not violations:
        Folder.create(layers.top.path)
        for path in changed:
            with replacing(path) as stream:
                stream.write(files[path])
        keep_index(index, content_key(layers, model_labelled))
    live = [concept for concept in result.concepts if not concept.deprecated]
    forms = sum(len(concept.forms) for concept in live)
    return BuildReport(len(live), forms, len(result.held), result.warnings, violations, changed)
