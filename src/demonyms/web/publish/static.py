"""The site as files: pages, each resource's RDF, the dumps, a search index and checksums."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from demonyms.arguments import OneOrMore, PathLike, several
from demonyms.curation.opening import VocabularyOrFolder, opened
from demonyms.errors import check_choices
from demonyms.exports.formats import export
from demonyms.model import DEMONYMS
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary
from demonyms.web.captions import gloss
from demonyms.web.documents import file_path
from demonyms.web.pages import Pages
from demonyms.web.publish.site_folder import CHECKSUMS, MARK, replacing_site
from demonyms.web.site import Site

USUAL_SYNTAXES = ("turtle", "jsonld")
#: A word's shard follows from its first two letters. `static/search.js` reckons it in the same way.
_SHARDS, _SHARD_LETTERS, _SHARD_RADIX = 251, 2, 31


def publish_site(
    vocabulary: VocabularyOrFolder,
    folder: PathLike,
    *,
    syntaxes: OneOrMore = USUAL_SYNTAXES,
    progress: Callable[[str], None] = lambda _: None,
) -> int:
    """Write the static site, and return the number of files. Each resource comes in these `syntaxes`."""
    syntaxes = tuple(dict.fromkeys(several(syntaxes)))
    check_choices("syntax", syntaxes, tuple(SYNTAXES))
    vocabulary = opened(vocabulary)
    sums: dict[str, str] = {}
    with replacing_site(Path(folder)) as draft:
        progress("writing the pages")
        for name, content in _files(Pages(Site(vocabulary), static=True, syntaxes=syntaxes), syntaxes):
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
            sums[name] = hashlib.sha256(content).hexdigest()
        (draft / "dumps").mkdir()
        for profile in PROFILES:
            for syntax in SYNTAXES:
                name = dump_path(profile, syntax)
                progress(f"writing {name}")
                sums[name] = _write_dump(vocabulary, draft / name, profile, syntax)
        (draft / CHECKSUMS).write_bytes("".join(f"{sums[name]}  {name}\n" for name in sorted(sums)).encode())
    return len(sums) + 1


def _write_dump(vocabulary: Vocabulary, path: Path, profile: str, syntax: str) -> str:
    """Write one dump, and return its checksum."""
    with path.open("wb") as stream:
        export(vocabulary, syntax, stream, profile=profile)
    with path.open("rb") as written:
        return hashlib.file_digest(written, "sha256").hexdigest()


def _files(pages: Pages, syntaxes: tuple[str, ...]) -> Iterator[tuple[str, bytes]]:
    yield MARK, b"`demonyms publish` made this folder, and may replace the files that SHA256SUMS lists.\n"
    yield pages.location(""), pages.render("home", "").encode()
    yield pages.location("search"), pages.render("search", "search", found=[], total=0, near=[]).encode()
    yield pages.location("alphabet"), pages.render("alphabet", "alphabet", subject=DEMONYMS).encode()
    for name, asset in pages.assets.items():
        yield f"static/{name}", asset.content
    for name, index in _search_index(pages.site):
        yield f"search/{name}.json", json.dumps(index, ensure_ascii=False, separators=(",", ":")).encode()
    for document in pages.documents:
        yield pages.location(document.path), pages.document(document).encode()
        for syntax in syntaxes:
            yield file_path(document.path, syntax), document.rdf(syntax)


def _search_index(site: Site) -> Iterator[tuple[str, object]]:
    """Yield how letters fold, then the shards, in each of which the likeliest words come first."""
    entries = sorted((entry for entry in site.completer.entries if entry.key), key=lambda entry: entry.rank)
    yield "letters", _foldings([entry.text for entry in entries])
    shards = defaultdict(list)
    for entry in entries:
        shards[_shard_of(entry.key)].append(entry)
    for number in range(_SHARDS):
        shard = shards[number]
        concepts = {entry.concept.id: (entry.concept.label, gloss(entry.concept)) for entry in shard}
        words = [(entry.key, entry.text, entry.lang, entry.concept.id) for entry in shard]
        yield str(number), {"concepts": concepts, "words": words}


def _foldings(texts: list[str]) -> dict[str, str]:
    """Return the search key of each small letter that is not its own."""
    letters: set[str] = set()
    for text in texts:
        letters.update(text.lower(), text.upper().lower())
    return {letter: search_key(letter) for letter in sorted(letters) if search_key(letter) != letter}


def _shard_of(key: str) -> int:
    number = 0
    for letter in reversed(key[:_SHARD_LETTERS]):
        number = number * _SHARD_RADIX + ord(letter)
    return number % _SHARDS
