"""The site as files: pages, each resource's RDF, the dumps, a search index and checksums."""

import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from demonyms.errors import check_choices
from demonyms.exports.formats import export
from demonyms.model import DEMONYMS
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary
from demonyms.web.documents import file_path
from demonyms.web.finder import gloss
from demonyms.web.pages import Pages
from demonyms.web.publish.site_folder import CHECKSUMS, MARK, replacing_site
from demonyms.web.site import Site

USUAL_SYNTAXES = ("turtle", "jsonld")
#: A word's shard follows from its first two letters. `static/search.js` reckons it in the same way.
_SHARDS = 251


def publish_site(
    vocabulary: Vocabulary,
    folder: str | os.PathLike[str],
    *,
    syntaxes: Iterable[str] = USUAL_SYNTAXES,
    progress: Callable[[str], None] = lambda _: None,
) -> int:
    """Write the static site, and return the number of files. Each resource comes in these `syntaxes`."""
    syntaxes = tuple(dict.fromkeys(syntaxes))
    check_choices("syntax", syntaxes, tuple(SYNTAXES))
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
                with (draft / name).open("wb") as stream:
                    export(vocabulary, syntax, stream, profile=profile)
                with (draft / name).open("rb") as written:
                    sums[name] = hashlib.file_digest(written, "sha256").hexdigest()
        (draft / CHECKSUMS).write_bytes("".join(f"{sums[name]}  {name}\n" for name in sorted(sums)).encode())
    return len(sums) + 1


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
    entries = sorted((entry for entry in site.finder.entries if entry.key), key=lambda entry: entry.rank)
    letters = sorted(
        {letter for entry in entries for letter in entry.text.lower() + entry.text.upper().lower()}
    )
    yield "letters", {letter: search_key(letter) for letter in letters if search_key(letter) != letter}
    shards = defaultdict(list)
    for entry in entries:
        shards[sum(31**place * ord(letter) for place, letter in enumerate(entry.key[:2])) % _SHARDS].append(
            entry
        )
    for number in range(_SHARDS):
        concepts = {e.concept.id: (e.concept.label, gloss(e.concept)) for e in shards[number]}
        yield (
            str(number),
            {"concepts": concepts, "words": [(e.key, e.text, e.lang, e.concept.id) for e in shards[number]]},
        )
