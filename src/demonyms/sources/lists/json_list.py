"""A list in JSON, laid out as a table: records, rows, or a map of places to their words."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias, cast

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.sources.lists.headings import LEVELS, WORDS, meaning_of
from demonyms.storage.files import read_bytes
from demonyms.storage.tables.cells import tidy
from demonyms.storage.tables.decoding import decode
from demonyms.storage.tables.grid import Grid


class _Object(list[tuple[str, "Node"]]):
    """An object's members in order. A map of towns may have one name twice."""


Node: TypeAlias = "_Object | list[Node] | str | bool | None"
Record = dict[str, str]
#: Stand for a map's key, its value, and the key of the map around it, until the headings are settled.
_KEY, _VALUE, _GROUP = "\0key", "\0value", "\0group"
#: An object that wraps the list has few members, and the list is most of it.
_MOST_WRAPPER_MEMBERS, _LIST_SHARE = 20, 0.6
_SAMPLE, _LONGEST_PATH = 100, 200
_SPACE = re.compile(r"[\s\x1e]*")
_COUNTRY_CODE = re.compile(r"[A-Z]{2,3}|[a-z]{2}")


def read_json(path: Path, encoding: str | None = None) -> Grid:
    """Read JSON or JSON Lines. Rows are numbered from 1, in the order of the file."""
    text = decode(read_bytes(path, "max_list_bytes"), path, encoding)
    enforce("max_list_cells", sum(map(text.count, ",[{")), f"the number of values in {path}")
    values = _parsed(text, path)
    top = _unwrapped(values[0] if len(values) == 1 else values)
    if top and _is_array(top) and all(map(_is_array, _children(top))):
        rows = [[_cell(value) for value in _children(row)] for row in _children(top)]
        first = [meaning.ours for meaning in map(meaning_of, rows[0]) if meaning]
        grid = Grid([line for line in enumerate(rows, 1) if any(line[1])], not WORDS.keys().isdisjoint(first))
    else:
        grid = _tabulated([record for record in _records(top) if record], path)
    if not grid.lines:
        raise InputError(f"{path} holds no records, and no map of places to words")
    return grid


def _parsed(text: str, path: Path) -> list[Node]:
    # Numbers stay as they were written, since they are codes.
    decoder = json.JSONDecoder(
        object_pairs_hook=_Object, parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False
    )
    values, end, subject = [], 0, f"the nesting of {path}"
    try:
        while (start := _after_space(text, end)) < len(text):
            value, end = decoder.raw_decode(text, start)
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not valid JSON: {error.msg}") from error
    except RecursionError as error:
        raise InputError(f"{subject} is far past the limit max_json_depth") from error
    level, depth = values, 0
    while level := [node for node in level if isinstance(node, list)]:
        level, depth = [child for node in level for child in _children(node)], depth + 1
    enforce("max_json_depth", depth, subject)
    return values


def _after_space(text: str, at: int) -> int:
    space = _SPACE.match(text, at)
    return space.end() if space else at


def _is_array(node: object) -> bool:
    return isinstance(node, list) and not isinstance(node, _Object)


def _children(node: Node) -> list[Node]:
    if isinstance(node, _Object):
        return [value for _, value in node]
    return cast("list[Node]", node) if isinstance(node, list) else []


def _holds_objects(node: Node) -> bool:
    return _is_array(node) and any(isinstance(child, list) for child in _children(node))


def _size(node: Node) -> int:
    return 1 + sum(map(_size, _children(node)))


def _ours(key: str) -> str:
    meaning = meaning_of(key)
    return meaning.ours if meaning else ""


def _is_record(node: _Object) -> bool:
    """Whether an object gives words under a heading for them. {"demonyms": {...}} may only wrap a map."""
    return any(
        _ours(key) in WORDS and not isinstance(value, _Object) and not _holds_objects(value)
        for key, value in node[:_SAMPLE]
    )


def _unwrapped(node: Node) -> Node:
    """Return the list inside an object such as {"version": 2, "data": [...]}."""
    while isinstance(node, _Object) and 0 < len(node) <= _MOST_WRAPPER_MEMBERS and not _is_record(node):
        if (inner := _wrapped_list(node)) is None:
            break
        node = inner
    return node


def _wrapped_list(node: _Object) -> Node:
    sizes = [_size(value) if isinstance(value, list) else 0 for _, value in node]
    _, largest = node[sizes.index(max(sizes))]
    peers = [value for _, value in node if type(value) is type(largest)]
    is_map = isinstance(largest, _Object) and not _is_record(largest)
    # Several members of one shape are the regions of a list, however unequal.
    is_one_of_many = len({_shape(peer) for peer in peers}) < len(peers) == len(node)
    if is_one_of_many or not (is_map or _holds_objects(largest)):
        return None
    is_only_array = len(peers) == 1 and not is_map
    return largest if is_only_array or max(sizes) >= _LIST_SHARE * sum(sizes) else None


def _shape(node: Node) -> type:
    return type(next(iter(_children(node)), None))


def _records(node: Node) -> Iterator[Record]:
    if not isinstance(node, _Object):
        for child in _children(node):
            yield _flattened(child, "") if isinstance(child, _Object) else {_VALUE: _cell(child)}
    elif _is_record(node):
        yield _flattened(node, "")
    else:
        has_records = _are_records([value for _, value in node[:_SAMPLE] if isinstance(value, _Object)])
        for key, value in node:
            if isinstance(value, _Object) and has_records:
                yield {_KEY: _cell(key), **_flattened(value, "")}
            elif isinstance(value, _Object) or _holds_objects(value):
                yield from ({_GROUP: _cell(key), **record} for record in _records(value))
            else:
                yield {_KEY: _cell(key), _VALUE: _cell(value)}


def _are_records(objects: list[_Object]) -> bool:
    """The keys of records are headings, which repeat. Those of maps are places."""
    keys = [key for each in objects for key, _ in each[:_SAMPLE]]
    if len(objects) > 1 and len(set(keys)) * 2 <= len(keys):
        return True
    return any(_ours(key) in WORDS for key in keys)


def _flattened(node: _Object, prefix: str) -> Record:
    """Name a nested value by its path, as in demonyms.eng.f."""
    record: defaultdict[str, list[str]] = defaultdict(list)
    for key, value in node:
        heading = (prefix + _cell(key))[:_LONGEST_PATH]
        for part in _children(value) if _holds_objects(value) else [value]:
            cells = _flattened(part, f"{heading}.") if isinstance(part, _Object) else {heading: _cell(part)}
            for name, text in cells.items():
                record[name].append(text)
    return {name: "|".join(filter(None, texts)) for name, texts in record.items()}


def _cell(node: Node) -> str:
    if isinstance(node, str):
        # An escape may stand for half a character.
        return tidy(node.encode(errors="replace").decode(), "|")
    return "|".join(filter(None, (_cell(child) for child in _children(node) if isinstance(child, str))))


def _tabulated(records: list[Record], path: Path) -> Grid:
    if not records:
        return Grid([], is_headed=True)
    keys = list(dict.fromkeys(key for record in records for key in record))
    enforce("max_list_cells", len(keys) * len(records), f"the number of cells in {path}")
    headings = {_KEY: _key_heading(keys, records), _VALUE: "form", _GROUP: "parent"}
    rows = [[record.get(key, "") for key in keys] for record in records]
    return Grid([(0, [headings.get(key, key) for key in keys]), *enumerate(rows, 1)], is_headed=True)


def _key_heading(keys: list[str], records: list[Record]) -> str:
    """A map's keys are its places, unless they are codes, or its records name narrower ones."""
    named = set(map(_ours, keys))
    sample = [record[_KEY] for record in records[:_SAMPLE] if _KEY in record]
    if all(map(_COUNTRY_CODE.fullmatch, sample)):
        return "key" if "iso" in named else "iso"
    is_numbered = any(char.isdigit() for key in sample[:1] for char in key)
    return "key" if is_numbered or named.intersection(LEVELS[: LEVELS.index("parent")]) else "place"
