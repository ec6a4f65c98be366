"""Sources of words and places. Each is a module whose `harvest(request)` returns a `Harvest`."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


def _quiet(_: str) -> None:
    return None


@dataclass(frozen=True)
class Request:
    """What the user asked of a harvest. A source reads the parts that concern it."""

    #: The folder that the harvest is for.
    vocab: Path
    endpoint: str | None = None
    edition: str = "en"
    #: An e-mail address or page at which a service's operators can reach the user.
    contact: str | None = None
    #: Where downloaded packages are kept.
    packages: Path | None = None
    all_communes: bool = False
    progress: Callable[[str], None] = _quiet
