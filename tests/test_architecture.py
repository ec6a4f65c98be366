"""The rules of docs/architecture.md that the import contract cannot state."""

import ast
import graphlib
import re
from collections import Counter

import grimp

from tests.conftest import ROOT

PACKAGE = ROOT / "src" / "demonyms"
SOURCES = {path.relative_to(PACKAGE).as_posix(): path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}
READERS = ("search/", "catalog/", "rdf/", "exports/", "tagging/", "web/", "cli/")


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("demonyms", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(SOURCES)


def test_readers_read_no_table_of_a_folder():
    readers = {name: text for name, text in SOURCES.items() if name.startswith(READERS)}
    assert {name.partition("/")[0] + "/" for name in readers} == set(READERS)
    assert [name for name, text in readers.items() if re.search(r"\.(harvested|editorial)\(", text)] == []


def test_a_class_name_means_one_thing():
    names = Counter(
        node.name
        for text in SOURCES.values()
        for node in ast.parse(text).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
