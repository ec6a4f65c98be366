"""The files of a release. The same vocabulary gives the same bytes."""

import gzip
import hashlib
import io
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import BinaryIO, cast

from demonyms.arguments import OneOrMore, PathLike, several
from demonyms.errors import OutputError
from demonyms.exports.formats import export
from demonyms.memory import collector_paused
from demonyms.rdf.citation import citation_of
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.metadata import LICENCE, cited_ontology, dataset_uri
from demonyms.rdf.shapes import shapes_text
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.sources.atlas.languages import covered_languages
from demonyms.storage.files import bundled
from demonyms.storage.swap import replacing_folder
from demonyms.text import base_language, language_tag
from demonyms.vocabulary import Vocabulary

CHECKSUMS = "SHA256SUMS"
#: By export format, the extension of its files.
_SYNONYM_FORMATS = {"solr": "txt", "elasticsearch": "json", "postgres": "ths"}
#: The default of the gzip program. The highest takes several times as long, to save little.
_COMPRESSION = 6
_UNIX, _READABLE = 3, 0o100644 << 16

Writer = Callable[[BinaryIO], object]


def write_release(
    vocabulary: Vocabulary,
    folder: PathLike,
    *,
    langs: OneOrMore = (),
    progress: Callable[[str], object] = lambda _: None,
) -> list[Path]:
    """Write the folder whole or not at all, and return its files. `langs` limits the synonym files."""
    target, writers = Path(folder).resolve(), _writers(vocabulary, several(langs))
    names = [*writers, CHECKSUMS]
    _check_replaceable(target, names)
    with replacing_folder(target) as draft, collector_paused():
        for name, write in writers.items():
            progress(f"Writing {name}")
            with (draft / name).open("wb") as stream:
                write(stream)
        sums = "".join(f"{_checksum(draft / name)}  {name}\n" for name in sorted(writers))
        (draft / CHECKSUMS).write_bytes(sums.encode())
    return [Path(folder, name) for name in sorted(names)]


def _writers(vocabulary: Vocabulary, langs: tuple[str, ...]) -> dict[str, Writer]:
    """The names have no version, so that a link to the latest release's file lasts."""
    base = vocabulary.base_uri
    writers: dict[str, Writer] = {
        "CITATION.txt": partial(_write_text, _citation_text(vocabulary)),
        "LICENSE.md": partial(_write_text, (bundled("vocab") / "LICENSE.md").read_text(encoding="utf-8")),
        "ontology.ttl": lambda stream: write_triples(cited_ontology(vocabulary), stream, "turtle", base),
        "shapes.ttl": partial(_write_text, shapes_text(base)),
        "shapes-notes.ttl": partial(_write_text, shapes_text(base, notes=True)),
        "synonyms.zip": partial(_write_synonyms, vocabulary, langs),
        "demonyms.tsv.gz": partial(_write_compressed, vocabulary, "tsv", "simple"),
    }
    for profile in PROFILES:
        for syntax in SYNTAXES:
            name = f"{Path(dump_path(profile, syntax)).name}.gz"
            writers[name] = partial(_write_compressed, vocabulary, syntax, profile)
    return writers


def _check_replaceable(target: Path, names: list[str]) -> None:
    if not target.exists():
        return
    if not target.is_dir():
        raise OutputError(f"{target} is a file; name a folder")
    present = sorted(path.name for path in target.iterdir())
    foreign = [name for name in present if name not in names or CHECKSUMS not in present]
    if foreign:
        raise OutputError(f"{target} holds {foreign[0]}, which no release wrote; name a new or empty folder")


def _citation_text(vocabulary: Vocabulary) -> str:
    citation = citation_of(vocabulary)
    lines = [f"{citation.reference} {dataset_uri(vocabulary.base_uri)}", f"Licence: {LICENCE}"]
    if citation.credit:
        lines.append(f"Credit: {citation.credit}")
    return "".join(f"{line}\n" for line in lines)


def _write_text(text: str, stream: BinaryIO) -> None:
    stream.write(text.encode())


def _write_compressed(vocabulary: Vocabulary, format: str, profile: str, stream: BinaryIO) -> None:
    with gzip.GzipFile("", "wb", _COMPRESSION, stream, mtime=0) as packed:
        export(vocabulary, format, cast(BinaryIO, packed), profile=profile)


def _write_synonyms(vocabulary: Vocabulary, langs: tuple[str, ...], stream: BinaryIO) -> None:
    """Write a file for each engine and language. A script or region goes with its language."""
    with zipfile.ZipFile(stream, "w") as archive:
        for lang in sorted(set(map(language_tag, langs) if langs else _main_languages(vocabulary))):
            for format, extension in _SYNONYM_FORMATS.items():
                export(vocabulary, format, content := io.BytesIO(), langs=(lang,))
                # Made by hand, an entry has a fixed date.
                entry = zipfile.ZipInfo(f"{format}/{lang}.{extension}")
                entry.create_system, entry.external_attr = _UNIX, _READABLE
                archive.writestr(entry, content.getvalue(), zipfile.ZIP_DEFLATED, _COMPRESSION)


def _main_languages(vocabulary: Vocabulary) -> set[str]:
    """Leave out the languages that have only a few words for their own places, of which none may be safe."""
    covered = set(map(base_language, covered_languages(vocabulary.layers)))
    return covered.intersection(
        base_language(form.lang) for concept in vocabulary for form in concept.offered()
    )


def _checksum(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
