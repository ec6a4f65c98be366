"""Every failure that a user can mend. The command line prints these as one line."""


class DemonymsError(Exception):
    """The root of our exceptions."""

    exit_status = 2


class NotFoundError(DemonymsError):
    """The request was understood, and the vocabulary has no answer."""

    exit_status = 1


class InputError(DemonymsError):
    """A wrong call, or input that cannot be read."""


class LimitError(InputError):
    """Input past one of the settings in `demonyms.limits`."""


class OutputError(DemonymsError):
    """A result could not be written. What was there before is untouched."""


class ServiceError(DemonymsError):
    """A remote service failed, or gave an answer that cannot be trusted to be whole."""

    exit_status = 3


def check_choices(subject: str, given: tuple[str, ...], allowed: tuple[str, ...]) -> None:
    """Refuse an option's values unless all are among those allowed."""
    if unknown := [value for value in given if value not in allowed]:
        raise InputError(f"no {subject} is called {unknown[0]!r}; use one of {', '.join(allowed)}")
