"""A record as it lies in its file."""

from abc import ABC, abstractmethod
from collections.abc import Container, Sequence

from pymarc import Field, Leader, Record

LEADER_LENGTH = 24
#: Positions in the leader.
RECORD_STATUS, RECORD_TYPE, BIBLIOGRAPHIC_LEVEL, CODING_SCHEME = 5, 6, 7, 9
#: The coding scheme that is not MARC-8.
UNICODE = "a"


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

    @abstractmethod
    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        """Return the fields with these tags, or all of them, in the record's order."""

    @abstractmethod
    def adding(self, fields: Sequence[Field]) -> bytes:
        """Return the record's bytes with these fields put in, and nothing else changed."""

    def record(self) -> Record:
        record = Record(fields=self.fields(), force_utf8=True)
        record.leader = Leader(self.leader)
        record.leader.coding_scheme = UNICODE
        return record


def is_control_tag(tag: str) -> bool:
    return tag < "010" and tag.isdigit()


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
