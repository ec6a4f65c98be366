"""Finding the records in a stream of XML without parsing it, so that a fault spoils only one."""

import re
from collections.abc import Iterable, Iterator

from demonyms.limits import enforce

#: An element's namespace prefix, if it has one.
PREFIX = r"(?:[\w.-]{1,100}:)?"
_MARKUP = re.compile(rf"<(?:(?P<end>/?){PREFIX}record(?=[\s/>])|!--|!\[CDATA\[|!ENTITY)")
#: What must be passed over after each kind of opening, since it may hold text that looks like a record.
_REST = {
    "<!--": re.compile(r".*?-->", re.DOTALL),
    "<![CDATA[": re.compile(r".*?\]\]>", re.DOTALL),
    "<!ENTITY": re.compile(r"""(?:[^>"']|"[^"]*+"|'[^']*+')*+>"""),
}
_REST_OF_TAG = re.compile(r"[^<>]*+(?:>|(?=<))")
#: More than the longest opening that `_MARKUP` matches.
_OVERLAP = 128


def spans(blocks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Cut text at each record's tags, and say of each span whether it starts with an opening one."""
    text, position, in_record = "", 0, False
    for block in blocks:
        text += block
        start = 0
        while markup := _MARKUP.search(text, position):
            rest = _REST.get(markup[0], _REST_OF_TAG).match(text, markup.end())
            if rest is None:
                position = markup.start()
                break
            position = rest.end()
            if markup["end"] is not None:
                cut = position if markup["end"] else markup.start()
                yield text[start:cut], in_record
                start, in_record = cut, not markup["end"]
        else:
            position = max(position, len(text) - _OVERLAP)
        if not in_record:
            yield text[start:position], False
            start = position
        text, position = text[start:], position - start
        enforce("max_record_bytes", len(text), "an XML record or comment")
    yield text, in_record
