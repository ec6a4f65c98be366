"""The command line. Each command is a module with a function `command`, loaded when it is called."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

from demonyms.errors import DemonymsError

COMMANDS = (
    "lookup",
    "expand",
    "tag",
    "export",
    "query",
    "stats",
    "serve",
    "publish",
    "release",
    "heading",
    "enrich",
    "persons",
    "classify",
    "init",
    "harvest",
    "import",
    "review",
    "build",
    "validate",
    "diff",
)


class _Commands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        module = f"{__name__}.{'import_' if cmd_name == 'import' else cmd_name}"
        single = typer.Typer(add_completion=False, rich_markup_mode=None)
        single.command(cmd_name)(import_module(module).command)
        return typer.main.get_command(single)


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from demonyms.version import __version__

        print(f"demonyms {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: bool = typer.Option(False, "--version", callback=_print_version, help="Print the version."),
) -> None:
    """A linked-data vocabulary of demonyms: Peru, Peruvian and Peruvians, in many languages."""


def main(args: list[str] | None = None) -> None:
    """Run the command line, and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            app(args, prog_name="demonyms")
        finally:
            sys.stdout.flush()
    except DemonymsError as error:
        _fail(str(error), error.exit_status)
    except OSError as error:
        # What is still buffered would fail again as the interpreter exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(0)
        _fail(f"{error.filename or 'cannot go on'}: {error.strerror or error}", 2)


def _fail(message: str, status: int) -> None:
    print("demonyms:", *message.splitlines(), file=sys.stderr)
    sys.exit(status)
