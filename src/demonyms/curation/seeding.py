"""Seeding a folder from DBpedia's editions and Wikidata: harvest each, build, and compare."""

import shutil
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from demonyms.arguments import PathLike
from demonyms.curation.building import BuildReport, build_folder
from demonyms.curation.diff import Diff, diff, last_build
from demonyms.errors import InputError, ServiceError
from demonyms.sources.dbpedia import EDITIONS
from demonyms.sources.harvesting import harvest_source
from demonyms.sources.sparql.client import Client
from demonyms.sources.vetting import value_verdicts
from demonyms.vocabulary import Vocabulary

#: Among the endpoints, the one for each source that has none of its own.
EVERY_SOURCE = "*"
_WIKIDATA = "wikidata"


@dataclass(frozen=True)
class SeedReport:
    #: For each source that was harvested, how many raw values got each verdict.
    verdicts: dict[str, Counter[str]]
    #: For each of the others, the cause. Its earlier tables are kept.
    failures: dict[str, str]
    build: BuildReport
    #: From the last build, or before the first from the bundled vocabulary.
    diff: Diff


def seed_folder(
    vocab: PathLike,
    *,
    editions: Iterable[str] | None = None,
    endpoints: Mapping[str, str] | None = None,
    contact: str | None = None,
    allow_shrink: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> SeedReport:
    """Harvest into `vocab` and build it. A service that fails is reported, unless all do.

    `endpoints` are by source: `dbpedia-fr`, `wikidata`, or `*` for the rest. `{source}` in one is replaced.
    """
    verdicts, failures = {}, {}
    for name, endpoint in _planned(editions or EDITIONS, endpoints or {}, contact).items():
        source, _, edition = name.partition("-")
        options = {"edition": edition, "endpoint": endpoint, "contact": contact, "progress": progress}
        try:
            _, harvest = harvest_source(source, vocab, allow_shrink=allow_shrink, **options)
            verdicts[name] = value_verdicts(harvest)
        except ServiceError as error:
            failures[name] = str(error)
            progress(f"{name} failed: {error}")
    if not verdicts:
        raise ServiceError("no source could be harvested, so nothing was built")
    progress("building")
    with TemporaryDirectory() as scratch:
        before = last_build(vocab)
        if isinstance(before, Path):
            before = Path(shutil.copy(before, scratch))
        built = build_folder(vocab)
        return SeedReport(verdicts, failures, built, diff(before, Vocabulary(vocab)))


def _planned(
    editions: Iterable[str], endpoints: Mapping[str, str], contact: str | None
) -> dict[str, str | None]:
    """Return each source's endpoint. A wrong call is refused here, before any service is asked."""
    sources = [*(f"dbpedia-{edition}" for edition in EDITIONS), _WIKIDATA]
    wanted = [*(f"dbpedia-{edition.lower()}" for edition in editions), _WIKIDATA]
    for name in [*wanted, *endpoints]:
        if name not in (*sources, EVERY_SOURCE):
            raise InputError(f"{name!r} is not one of {', '.join(sources)}")
    planned: dict[str, str | None] = dict.fromkeys(wanted)
    for name in wanted:
        if (endpoint := endpoints.get(name, endpoints.get(EVERY_SOURCE))) is not None:
            planned[name] = Client(endpoint.replace("{source}", name), contact).endpoint
    return planned
