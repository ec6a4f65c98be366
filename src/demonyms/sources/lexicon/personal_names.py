"""Common given names and surnames, from the lists in Faker's source, which is parsed and not run."""

import ast
from collections import defaultdict
from collections.abc import Iterator

from demonyms.model import Source
from demonyms.search.tokens import spelling
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import Harvest, Table

PACKAGE = Package(
    "pypi", "faker", "40.54.0", "2dd88ee8cb63a9149e19ef48bdd73879bc3854d8ba2d6c1535e902a762e603f7"
)
SOURCE = Source(
    "personal-names",
    "Faker",
    str(PACKAGE),
    "MIT",
    "Daniele Faraglia and contributors",
    "https://github.com/joke2k/faker",
)
#: Those whose lists keep to names in common use.
_LOCALES = "en_US en_GB en_NZ fr_FR fr_CA de_AT es_MX es_ES pt_BR pt_PT it_IT pl_PL no_NO"
_ROLES = {"first_name": "given", "last_name": "family", "unisex_last_name": "family"}
_FEWEST_LETTERS = 3


def harvest(request: Request) -> Harvest:
    archive = PACKAGE.open(request)
    roles = defaultdict(set)
    for locale in _LOCALES.split():
        for name, role in _names(archive.text(f"faker/providers/person/{locale}/__init__.py")):
            if name.isalpha() and len(name) >= _FEWEST_LETTERS:
                roles[spelling(name)].add(role)
    rows = [(name, sorted(found)) for name, found in roles.items()]
    return Harvest(SOURCE, extras={"personal-names": Table(("name", "roles"), rows)})


def _names(source: str) -> Iterator[tuple[str, str]]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Assign) and (role := _role_of(node.targets[0])):
            for value in ast.walk(node.value):
                if isinstance(value, ast.Constant) and isinstance(value.value, str):
                    yield value.value, role


def _role_of(variable: ast.expr) -> str | None:
    for start, role in _ROLES.items():
        if isinstance(variable, ast.Name) and variable.id.startswith(start):
            return role
    return None
