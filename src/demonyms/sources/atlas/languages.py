"""The languages in which countries and regions are named."""

import re
from collections import defaultdict

from demonyms.compiler.editorial import in_each_script
from demonyms.storage.folder import Layers

#: Many languages have a word only for the country in which they are spoken.
_LEAST_COUNTRIES = 10
_COUNTRY_KEY = re.compile("iso:[A-Z]{2}")


def covered_languages(layers: Layers) -> tuple[str, ...]:
    """Return English, then each language whose editorial words reach beyond its own countries."""
    countries = defaultdict(set)
    rows = (row for row in layers.editorial("words") if _COUNTRY_KEY.fullmatch(row["place"]))
    for row in in_each_script(rows):
        countries[row["lang"]].add(row["place"])
    covered = {lang for lang, keys in countries.items() if len(keys) >= _LEAST_COUNTRIES}
    return ("en", *sorted(covered - {"en"}))
