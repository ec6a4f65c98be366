"""What search engines read: sitemaps, as sitemaps.org defines them, and robots.txt (RFC 9309)."""

from collections.abc import Iterable, Sequence
from html import escape
from urllib.parse import quote, urlsplit

from demonyms.web.pages import Pages

SITEMAP, ROBOTS = "sitemap.xml", "robots.txt"
#: The protocol's limit for one file.
_MOST_URLS = 50_000
#: Paths whose answers are computed, and have no end.
_COMPUTED = ("sparql", "search?", "playground?", "expand", "classify", "reconcile", "rest/")


def listed_paths(pages: Pages) -> list[str]:
    """Return the path of each page that is worth finding: not those of merged or withdrawn identifiers."""
    withdrawn = {concept.id for concept in pages.site.everything if concept.deprecated}
    gone = {f"{kind}/{identifier}" for kind in ("concept", "place") for identifier in withdrawn}
    return ["", *pages.listings(), *(each.path for each in pages.documents if each.path not in gone)]


def sitemaps(address: str, paths: Sequence[str]) -> dict[str, bytes]:
    """Return the sitemap by its file's name; or if it is too long, its parts and an index of them."""
    if len(paths) <= _MOST_URLS:
        return {SITEMAP: _listing("urlset", "url", address, paths)}
    parts = {
        f"sitemap-{number}.xml": _listing("urlset", "url", address, paths[start : start + _MOST_URLS])
        for number, start in enumerate(range(0, len(paths), _MOST_URLS), 1)
    }
    return {SITEMAP: _listing("sitemapindex", "sitemap", address, parts), **parts}


def robots(address: str) -> bytes:
    root = urlsplit(address).path
    refusals = [f"Disallow: {root}{path}" for path in (*_COMPUTED, "dumps/")]
    return "\n".join(["User-agent: *", *refusals, "", f"Sitemap: {address}{SITEMAP}", ""]).encode()


def _listing(outer: str, inner: str, address: str, paths: Iterable[str]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<{outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
        *(f"<{inner}><loc>{escape(address + quote(path))}</loc></{inner}>" for path in paths),
        f"</{outer}>\n",
    ]
    return "\n".join(lines).encode()
