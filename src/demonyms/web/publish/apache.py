"""Rules for Apache's mod_rewrite, which send each client from a resource's URI to the kind that it asks for.

They answer 303, as the W3C's note "Cool URIs for the Semantic Web" advises.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from demonyms.rdf.syntaxes import SYNTAXES

#: Each pattern follows a media type in an Accept header. mod_rewrite cannot compare weights, so these
#: tell three apart: 1, 0 and the rest.
_FULL_WEIGHT = r"\s*(?![^,]*;\s*q=[0.])(;|,|$)"
_SOME_WEIGHT = r"\s*(?![^,]*;\s*q=0\.?0*\s*(;|,|$))(;|,|$)"
_NO_WEIGHT = r"\s*;\s*q=0\.?0*\s*(;|,|$)"
_HTML = "text/html"
_RESOURCE = r"^(dataset|ontology|shapes|(?:concept|place|scheme|source|ontology|shapes)/[\w.-]+)/?$"
_PATH = r"[\w./-]*"
_FILE = rf"\.(html|{'|'.join(syntax.extension for syntax in SYNTAXES.values())})$"
_HEADERS = """<IfModule mod_headers.c>
Header always set Access-Control-Allow-Origin "*"
Header always merge Vary Accept
</IfModule>"""


class _Choice(NamedTuple):
    #: Matches the Accept header.
    pattern: str
    #: That of an RDF file, or none for the page.
    extension: str = ""


def own_host_rules(syntaxes: Sequence[str]) -> bytes:
    """Return the .htaccess of a site that Apache serves itself, at any path."""
    lines = [
        "# Content negotiation for this folder. Apache needs mod_rewrite, and AllowOverride FileInfo.",
        "<IfModule mod_mime.c>",
        *(f"AddType {syntax.media_type} .{syntax.extension}" for syntax in SYNTAXES.values()),
        "AddType application/gzip .gz",
        "AddCharset utf-8 .html",
        "</IfModule>",
        _HEADERS,
        "<IfModule mod_rewrite.c>",
        "RewriteEngine On",
        f"RewriteRule {_FILE} - [L]",
    ]
    for pattern, extension in _choices(syntaxes):
        lines += ["", _condition(pattern)]
        if not extension:
            lines.append("RewriteRule ^ - [L]")
            continue
        lines += [
            "RewriteCond %{REQUEST_URI} ^(.*?)/?$",
            f"RewriteRule {_RESOURCE} %1.{extension} [R=303,L]",
            _condition(pattern),
            f"RewriteRule ^$ %{{REQUEST_URI}}dataset.{extension} [R=303,L]",
        ]
    return "\n".join([*lines, "</IfModule>", ""]).encode()


def redirect_rules(address: str, syntaxes: Sequence[str]) -> bytes:
    """Return the .htaccess of a base URI's host, such as w3id.org, that leads to the site at `address`."""
    site = re.sub(r"[%$]", r"\\\g<0>", address)  # Unescaped, %2 would be a back-reference.
    lines = [
        f"# Leads to {address}, with content negotiation. Name this file .htaccess.",
        _HEADERS,
        "RewriteEngine On",
        f"RewriteRule ^({_PATH}{_FILE}) {site}$1 [R=302,NE,L]",
    ]
    for pattern, extension in [*_choices(syntaxes), _Choice("^")]:
        resource, root = (f"$1.{extension}", f"dataset.{extension}") if extension else ("$1/", "")
        lines += [
            "",
            _condition(pattern),
            f"RewriteRule {_RESOURCE} {site}{resource} [R=303,NE,L]",
            _condition(pattern),
            f"RewriteRule ^$ {site}{root} [R=303,NE,L]",
        ]
    lines += [
        "",
        rf"RewriteRule ^\.well-known/void$ {site}dataset.{SYNTAXES[syntaxes[0]].extension} [R=302,NE,L]",
        f"RewriteRule ^({_PATH})$ {site}$1 [R=302,NE,L]",
    ]
    return "\n".join([*lines, ""]).encode()


def _condition(pattern: str) -> str:
    return f"RewriteCond %{{HTTP:Accept}} {pattern} [NC]"


def _choices(syntaxes: Sequence[str]) -> Iterator[_Choice]:
    """Yield the tests of an Accept header, of which the first that it passes decides."""
    yield _Choice(rf"^\s*{_HTML}{_FULL_WEIGHT}")
    yield from _named(syntaxes, _FULL_WEIGHT)
    yield _Choice(_HTML + _FULL_WEIGHT)
    yield from _named(syntaxes, _SOME_WEIGHT)
    if "jsonld" not in syntaxes:
        yield _Choice(re.escape(SYNTAXES["jsonld"].media_type) + _SOME_WEIGHT)  # The page embeds it.
    yield _Choice(_HTML + _SOME_WEIGHT)
    for name in syntaxes:
        extension, media_type = SYNTAXES[name]
        if media_type.startswith("application/"):
            yield _Choice(rf"application/\*{_SOME_WEIGHT}", extension)
            break
    # To one who refuses the page or wants a syntax that is not published, any RDF is of more use.
    others = [choice.pattern for choice in _named(list(SYNTAXES), _SOME_WEIGHT)]
    others += [rf"application/\*{_SOME_WEIGHT}", _HTML + _NO_WEIGHT]
    yield _Choice("|".join(others), SYNTAXES[syntaxes[0]].extension)


def _named(syntaxes: Sequence[str], weight: str) -> Iterator[_Choice]:
    for extension, media_type in (SYNTAXES[name] for name in syntaxes):
        yield _Choice(re.escape(media_type) + weight, extension)
