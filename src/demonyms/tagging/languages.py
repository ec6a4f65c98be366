"""A record's language, however it is coded."""

from functools import lru_cache

from demonyms.errors import InputError
from demonyms.text import language_tag

#: MARC's codes for undetermined, several, and no language.
_NO_ONE_LANGUAGE = ("und", "mul", "zxx")


@lru_cache(maxsize=1_000)
def record_language(code: str) -> str | None:
    """Return the BCP 47 tag for a tag or a MARC code such as ger. Anything else leaves the words to tell."""
    try:
        tag = language_tag(code)
    except InputError:
        return None
    if tag in _NO_ONE_LANGUAGE:
        return None
    if len(tag) != len("ger"):
        return tag
    from babel.core import get_global

    return language_tag(get_global("language_aliases").get(tag, tag))
