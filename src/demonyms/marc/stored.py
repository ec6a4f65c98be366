"""A record as it lies in its file."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Container, Iterable, Sequence

from pymarc import Field, Leader, Record

LEADER_LENGTH = 24
#: Positions in the leader.
RECORD_STATUS, RECORD_TYPE, BIBLIOGRAPHIC_LEVEL, CODING_SCHEME = 5, 6, 7, 9
#: The coding scheme that is not MARC-8.
UNICODE = "a"
#: Stands in for a missing leader, and fills out a short one.
_BOOK_LEADER = "00000nam a2200000   4500"
#: The tags of MARC 21, and the longer names that some systems give their own fields.
_TAG, _LOCAL_TAG = re.compile("[0-9A-Za-z]{3}"), re.compile(r"[A-Za-z][\w-]{0,19}")
LOOSE_TEXT = "text outside any subfield is put in $a"


class UnfitError(Exception):
    """A record cannot be written in the format asked for, as when it is too long."""


class Stored(ABC):
    """A record with its own bytes, so that what we do not change is written back exactly."""

    def __init__(self, raw: bytes) -> None:
        self.raw = raw
        #: The position in the file, from 1.
        self.number = 0
        self.leader = ""
        #: Why the record cannot be read, if it cannot. Only `raw` is of use then.
        self.damage = ""
        #: What is wrong with a record that can be read all the same.
        self.flaw = ""

    @abstractmethod
    def tags(self) -> Iterable[str]:
        """Return the tag of each field, and decode nothing."""

    @abstractmethod
    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        """Return the fields with these tags, or all of them, in the record's order."""

    @abstractmethod
    def adding(self, fields: Sequence[Field]) -> bytes:
        """Return the record's bytes with these fields put in, and nothing else changed."""

    @abstractmethod
    def without(self, positions: Collection[int]) -> bytes:
        """Return the record's bytes without the fields at these positions. This undoes `adding`."""

    def doubts(self) -> list[str]:
        """Say where `fields` may not give the text as it was meant."""
        return []

    def _take_leader(self, given: str) -> None:
        """Make do with a leader of the wrong length, or with none if there is a title."""
        if len(given) == LEADER_LENGTH:
            self.leader = given
            return
        given = given.strip("\r\n\t") if len(given) < LEADER_LENGTH else given.strip()
        if len(given) > LEADER_LENGTH or (len(given) <= BIBLIOGRAPHIC_LEVEL and "245" not in self.tags()):
            self.damage = f"the leader has {len(given)} characters, not {LEADER_LENGTH}"
        elif len(given) <= BIBLIOGRAPHIC_LEVEL:
            self.leader, self.flaw = _BOOK_LEADER, "there is no leader, and the record is taken for a book"
        else:
            self.leader = given + _BOOK_LEADER[len(given) :]
            self.flaw = f"the leader is not {LEADER_LENGTH} characters long"

    def record(self) -> Record:
        record = Record(fields=self.fields(), force_utf8=True)
        record.leader = Leader(self.leader)
        record.leader.coding_scheme = UNICODE
        return record


def is_control_tag(tag: str) -> bool:
    return tag < "010" and tag.isdigit()


def tag_damage(tags: Iterable[str]) -> str:
    for tag in tags:
        if not (_TAG.fullmatch(tag) or _LOCAL_TAG.fullmatch(tag)):
            return f"{tag[:LEADER_LENGTH]!r} is not a tag"
    return ""


def check_tags(record: Record) -> None:
    """Refuse a record for a format whose tags have three characters."""
    for field in record.fields:
        if not _TAG.fullmatch(field.tag):
            raise UnfitError(f"the tag {field.tag} does not have three characters")


def placed(fields: Sequence[Field], tags: Iterable[str]) -> list[tuple[int, Field]]:
    """Return new fields in order, each with its position among the fields that are there."""
    old = list(tags)
    pairs = [(position_for(field.tag, old), field) for field in fields]
    return sorted(pairs, key=lambda pair: (pair[0], pair[1].tag))


def position_for(tag: str, tags: Sequence[str]) -> int:
    """Return where a new field belongs among fields with these tags.

    LC files its 9XX before the 010, and notes and subjects go by importance. So a field follows the last
    one that has the highest tag not above its own.
    """
    below = max((other for other in tags if other <= tag), default=None)
    if below is None:
        return 0
    block = below[:1]
    return max(index for index, other in enumerate(tags) if other[:1] == block and other <= tag) + 1
