"""The site as files: pages, each resource's RDF, the dumps, a search index and checksums."""

import gzip
import hashlib
import io
import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from demonyms.arguments import OneOrMore, PathLike, several
from demonyms.curation.opening import VocabularyOrFolder, opened
from demonyms.errors import check_choices
from demonyms.exports.formats import export
from demonyms.rdf.dumps import write_resources
from demonyms.rdf.graph import describe_all
from demonyms.rdf.metadata import USUAL_OFFER, Dump, Offer
from demonyms.rdf.syntaxes import SYNTAXES
from demonyms.search.completion import Completion
from demonyms.text import search_key
from demonyms.web import crawlers
from demonyms.web.captions import gloss
from demonyms.web.documents import file_path
from demonyms.web.pages import Pages
from demonyms.web.publish import apache
from demonyms.web.publish.embedding import embedded_rdf
from demonyms.web.publish.site_folder import CHECKSUMS, MARK, added_by_user, replacing_site
from demonyms.web.site import Site
from demonyms.web.stores import checked_public_url

USUAL_SYNTAXES, COMPACT_SYNTAXES = ("turtle", "jsonld"), ("turtle",)
_GZIP_LEVEL = 6
_BLOCK_BYTES = 1 << 20
#: A word's shard follows from its first two letters. `static/search.js` reckons it in the same way.
_SHARDS, _SHARD_LETTERS, _SHARD_RADIX = 251, 2, 31


def publish_site(
    vocabulary: VocabularyOrFolder,
    folder: PathLike,
    *,
    syntaxes: OneOrMore | None = None,
    compact: bool = False,
    public_url: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> int:
    """Write the static site, and return the number of files. The options are those of `demonyms publish`."""
    if syntaxes is None:
        syntaxes = COMPACT_SYNTAXES if compact else USUAL_SYNTAXES
    syntaxes = tuple(dict.fromkeys(several(syntaxes)))
    check_choices("syntax", syntaxes, tuple(SYNTAXES))
    public_url, vocabulary = checked_public_url(public_url), opened(vocabulary)
    dumps = [dump._replace(path=f"{dump.path}.gz") if compact else dump for dump in USUAL_OFFER.dumps]
    offer = Offer(public_url or vocabulary.base_uri, has_endpoint=False, dumps=dumps)
    pages = Pages(Site(vocabulary, offer), static=True, syntaxes=syntaxes)
    sums: dict[str, str] = {}
    with replacing_site(Path(folder)) as draft:
        progress("writing the pages")
        for_hosts = _files_for_hosts(pages, syntaxes)
        for name in sorted(added_by_user(Path(folder), for_hosts)):
            progress(f"keeping your own {name}")
            del for_hosts[name]
        for name, content in chain(_files(pages, syntaxes), for_hosts.items()):
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
            sums[name] = hashlib.sha256(content).hexdigest()
        (draft / "dumps").mkdir()
        for dump in dumps:
            progress(f"writing {dump.path}")
            sums[dump.path] = _write_dump(pages.site, dump, draft / dump.path)
        (draft / CHECKSUMS).write_bytes("".join(f"{sums[name]}  {name}\n" for name in sorted(sums)).encode())
    return len(sums) + 1


def _write_dump(site: Site, dump: Dump, path: Path) -> str:
    """Write one dump, and return its checksum. A plain one is the very file that `export` writes."""
    if path.suffix == ".gz":
        resources = describe_all(site.vocabulary, dump.profile, site.everything, site.offer)
        with (
            gzip.GzipFile(path, "wb", _GZIP_LEVEL, mtime=0) as packed,
            io.BufferedWriter(packed, _BLOCK_BYTES) as stream,
        ):
            write_resources(resources, stream, dump.syntax, site.base, dump.profile)
    else:
        with path.open("wb") as stream:
            export(site.vocabulary, dump.syntax, stream, profile=dump.profile)
    with path.open("rb") as written:
        return hashlib.file_digest(written, "sha256").hexdigest()


def _files_for_hosts(pages: Pages, syntaxes: tuple[str, ...]) -> dict[str, bytes]:
    """Return the files that hosts and search engines look for. A user may have their own of each."""
    address = pages.site.offer.address
    folders = [pages.location(path).removesuffix("index.html") for path in crawlers.listed_paths(pages)]
    files = {
        ".nojekyll": b"",  # GitHub Pages then serves the files as they are.
        ".htaccess": apache.own_host_rules(syntaxes),
        crawlers.ROBOTS: crawlers.robots(address),
        **crawlers.sitemaps(address, folders),
    }
    if address != pages.site.base:
        files["w3id.htaccess"] = apache.redirect_rules(address, syntaxes)
    return files


def _files(pages: Pages, syntaxes: tuple[str, ...]) -> Iterator[tuple[str, bytes]]:
    yield MARK, b"`demonyms publish` made this folder, and may replace the files that SHA256SUMS lists.\n"
    yield pages.location("search"), pages.render("search", "search", found=[], total=0, near=[]).encode()
    for path in pages.listings():
        yield pages.location(path), pages.listing(path).encode()
    for name, asset in pages.assets.items():
        yield f"static/{name}", asset.content
    for name, index in _search_index(pages.site):
        yield f"search/{name}.json", json.dumps(index, ensure_ascii=False, separators=(",", ":")).encode()
    for document in pages.documents:
        embedded = embedded_rdf(pages.documents, document)
        yield pages.location(document.path), pages.document(document, embedded=embedded).encode()
        if document.path == "dataset":
            yield pages.location(""), pages.render("home", "", embedded=embedded).encode()
        for syntax in syntaxes:
            yield file_path(document.path, syntax), document.rdf(syntax)


def _search_index(site: Site) -> Iterator[tuple[str, object]]:
    """Yield how letters fold, then the shards, in each of which the likeliest words come first."""
    entries: list[Completion] = []
    for part in (site.completer.entries, site.completer.later_entries):
        entries += sorted((entry for entry in part if entry.key), key=lambda entry: entry.rank)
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
