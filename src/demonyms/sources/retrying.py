"""Manners towards a remote service: say who is asking, and wait before asking again."""

import time
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TypeVar

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.version import __version__

_Result = TypeVar("_Result")


class TransientError(ServiceError):
    """A failure that may pass."""

    def __init__(self, message: str, retry_after: str | None = None) -> None:
        super().__init__(message)
        self.wait = _seconds(retry_after or "")


def user_agent(contact: str | None) -> str:
    if contact and not (contact.isascii() and contact.isprintable()):
        raise InputError("the contact must be an e-mail address or a URL, in ASCII")
    return f"demonyms/{__version__} ({contact or 'a SKOS vocabulary of demonyms'}) Python"


def retried(attempt: Callable[[], _Result], progress: Callable[[str], None]) -> _Result:
    """Repeat a request while its failure may pass, never sooner than the service asks."""
    failures = 0
    while True:
        try:
            return attempt()
        except TransientError as error:
            failures += 1
            if failures >= limit("harvest_attempts"):
                raise ServiceError(f"{error} (tried {failures} times)") from error
            if error.wait > limit("max_retry_after_seconds"):
                raise ServiceError(
                    f"{error}; it asks for a wait of {error.wait:,.0f} s, "
                    "past the limit max_retry_after_seconds"
                ) from error
            wait = max(error.wait, limit("harvest_pause_milliseconds") / 1000 * 2 ** (failures - 1))
            progress(f"{error}; trying again in {wait:.0f} s")
            time.sleep(wait)


def _seconds(retry_after: str) -> float:
    """Read Retry-After, which holds seconds or a date."""
    text = retry_after.strip()
    if text.isascii() and text.isdigit():
        return float(text)
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return 0
    return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)
