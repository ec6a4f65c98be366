"""Bringing all the packaged sources up to date, each after those that it needs."""

import hashlib
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import babel

from demonyms.arguments import PathLike
from demonyms.errors import InputError
from demonyms.memory import collector_paused
from demonyms.sources import Request
from demonyms.sources.harvesting import SOURCES
from demonyms.sources.store import store
from demonyms.storage.files import cache_folder
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import Harvest
from demonyms.storage.tables import tsv_text
from demonyms.storage.tables.rules import rules_folder

_PACKAGE = Path(__file__).parent.parent


class RefreshReport(NamedTuple):
    """The names of the packaged sources, by what became of their tables."""

    changed: list[str]
    unchanged: list[str]


def harvest_packages(
    vocab: PathLike,
    *,
    packages: PathLike | None = None,
    all_communes: bool = False,
    allow_shrink: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> RefreshReport:
    """Bring every packaged source in the folder `vocab` up to date with its editorial tables.

    Each source is stored whole or not at all, and a run that failed goes on where it stopped.
    """
    layers = Layers.open(Folder.create(Path(vocab)).path)
    kept = Path(packages) if packages else None
    request = Request(layers.top.path, packages=kept, all_communes=all_communes, progress=progress)
    before = {name: _tables_digest(name, layers.top) for name in _packaged()}
    for stage in stages():
        _refresh(stage, layers, request, allow_shrink)
    changed = [name for name in before if _tables_digest(name, layers.top) != before[name]]
    return RefreshReport(changed, [name for name in before if name not in changed])


def stages() -> Iterator[list[str]]:
    """Yield the packaged sources in groups, each of which needs only those before it."""
    order = TopologicalSorter({name: SOURCES[name].needs for name in _packaged()})
    order.prepare()
    while order.is_active():
        ready = order.get_ready()
        yield [name for name in SOURCES if name in ready]
        order.done(*ready)


def _packaged() -> list[str]:
    return [name for name, source in SOURCES.items() if source.is_packaged]


def _refresh(stage: list[str], layers: Layers, request: Request, allow_shrink: bool) -> None:
    # All are read before any is stored, so that those which open the vocabulary share one index.
    harvests = []
    for name in stage:
        if _is_inherited(name, layers):
            continue
        if tool := _missing_tool(name):
            request.progress(f"{name} is left as it was: it is read with {tool}, which is not installed")
            continue
        receipt = _Receipt(name, layers, request)
        if not receipt.is_current():
            request.progress(f"reading {name}")
            with collector_paused():
                harvests.append((SOURCES[name].read(request), receipt))
    for harvest, receipt in harvests:
        if not _is_as_bundled(harvest, layers):
            store(harvest, layers.top, allow_shrink=allow_shrink)
        receipt.keep()


def _missing_tool(name: str) -> str:
    source = SOURCES[name]
    if source.program and not shutil.which(source.program):
        return source.program
    if source.library and not find_spec(source.library):
        return source.library
    return ""


def _is_inherited(name: str, layers: Layers) -> bool:
    """A user's folder needs no copy of bundled tables that nothing in it can change."""
    return len(layers.folders) > 1 and not SOURCES[name].reads_folder


def _is_as_bundled(harvest: Harvest, layers: Layers) -> bool:
    """Whether storing a harvest would only add a copy, which later releases could not correct."""
    name = harvest.source.name
    bundled = layers.folders[0].sources().get(name)
    if bundled is None or name in layers.top.sources():
        return False
    if harvest.tables().keys() == {"source"}:
        return True
    tables = {table: tsv_text(*content).encode() for table, content in harvest.tables().items()}
    return tables == {path.stem: path.read_bytes() for path in bundled.glob("*.tsv")}


class _Receipt:
    """A note in the cache of what a source's tables were made from. Losing it only costs time."""

    def __init__(self, name: str, layers: Layers, request: Request) -> None:
        self._name, self._folder = name, layers.top
        self._inputs = f"{_code_digest()} {babel.__version__}"
        if SOURCES[name].reads_folder:
            self._inputs += f" {_digest(_input_files(name, layers))} {request.all_communes}"
        folder_key = hashlib.sha256(bytes(layers.top.path.resolve())).hexdigest()
        self._path = cache_folder() / "harvests" / f"{folder_key}-{name}.receipt"

    def is_current(self) -> bool:
        try:
            return self._path.read_bytes() == self._content()
        except OSError:
            return False

    def keep(self) -> None:
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_bytes(self._content())

    def _content(self) -> bytes:
        return f"{self._inputs} {_tables_digest(self._name, self._folder)}\n".encode()


def _input_files(name: str, layers: Layers) -> list[Path]:
    """Return every table but those of the packaged sources that this one does not need."""
    unneeded = set(_packaged()) - _all_needs(name)
    skipped = {path for source, path in layers.top.sources().items() if source in unneeded}
    return [path for folder in layers.folders for path in folder.files() if path.parent not in skipped]


def _all_needs(name: str) -> set[str]:
    needs = set(SOURCES[name].needs)
    for needed in SOURCES[name].needs:
        needs |= _all_needs(needed)
    return needs


@cache
def _code_digest() -> str:
    return _digest([*sorted(_PACKAGE.rglob("*.py")), *sorted(rules_folder().rglob("*.tsv"))])


def _tables_digest(name: str, folder: Folder) -> str:
    source = folder.sources().get(name)
    return _digest(sorted(source.glob("*.tsv")) if source else [])


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in files:
        try:
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from error
        digest.update(f"{path.parent.name!a} {path.name!a} {len(content)}\n".encode())
        digest.update(content)
    return digest.hexdigest()
