"""What the identifier registry says of a key: which concept it has belonged to."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from demonyms.compiler.identify import Registration
from demonyms.places.containment import reachable


class RegisteredKeys:
    def __init__(self, registry: Mapping[str, Registration]) -> None:
        self._registry = registry
        self._by_key: defaultdict[str, list[Registration]] = defaultdict(list)
        for registration in registry.values():
            for key in (registration.place, *registration.ids):
                self._by_key[key].append(registration)

    def rows(self, key: str) -> list[Registration]:
        """Return the rows that a key came with. It is listed by the rows that replaced those, too."""
        rows = self._by_key.get(key, [])
        heirs = {row.replaced_by for row in rows}
        return [row for row in rows if row.id not in heirs]

    def concepts(self, keys: Iterable[str]) -> set[str]:
        """Return the identifiers under which these keys were last published."""
        return {self._heir(row).id for key in keys for row in self.rows(key)}

    def companions(self, key: str) -> list[str]:
        """Return the keys that have always been one place with this one."""
        return [other for row in self.rows(key) for other in (row.place, *row.ids) if row in self.rows(other)]

    def forget(self, key: str, row: Registration) -> None:
        """Stop counting a key as this row's."""
        self._by_key[key] = [other for other in self.rows(key) if other != row]

    def _heir(self, row: Registration) -> Registration:
        def replacement(earlier: Registration) -> list[Registration]:
            return [self._registry[earlier.replaced_by]] if earlier.replaced_by in self._registry else []

        return [row, *reachable(row, replacement)][-1] if row.replaced_by else row
