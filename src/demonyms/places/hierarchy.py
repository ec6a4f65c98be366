"""Broader concepts, from where places lie."""

from collections.abc import Collection

from demonyms.places.gazetteer import Entry, Gazetteer


def broader_places(
    entries: Collection[Entry], gazetteer: Gazetteer, warnings: list[str]
) -> dict[Entry, list[Entry]]:
    """Return for each of `entries` the nearest others that hold it, without shortcuts or cycles."""
    above = {entry: [a for a in gazetteer.ancestors(entry) if a in entries] for entry in entries}
    holders = {}
    for entry, ancestors in above.items():
        holders[entry] = [ancestor for ancestor in ancestors if entry not in above[ancestor]]
        if len(holders[entry]) < len(ancestors):
            warnings.append(f"{entry.name} ({entry.keys[0]}) lies within itself; mend its parents")
    return {
        entry: [holder for holder in found if not any(holder in holders[other] for other in found)]
        for entry, found in holders.items()
    }
