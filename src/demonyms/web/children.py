"""Child processes that do not outlive the server."""

import asyncio
import ctypes
import json
import os
import signal
import sys
from asyncio.subprocess import PIPE, Process
from contextlib import suppress
from typing import Any

_PR_SET_PDEATHSIG = 1
_PIPE_BUFFER_BYTES = 1 << 20


async def start(module: str, **orders: object) -> Process:
    """Run one of our modules, which reads its `orders` with `enlist`."""
    # -P keeps the files of the current folder from standing in for modules.
    command = (sys.executable, "-P", "-m", module, json.dumps({"parent": os.getpid(), **orders}))
    quiet = {"RUST_BACKTRACE": "0", "MALLOC_ARENA_MAX": "2"}
    return await asyncio.create_subprocess_exec(
        *command, stdin=PIPE, stdout=PIPE, env=os.environ | quiet, limit=_PIPE_BUFFER_BYTES
    )


def stop(process: Process) -> None:
    if process.returncode is None:
        with suppress(ProcessLookupError):
            process.kill()


def enlist() -> dict[str, Any]:
    """In the child: leave Ctrl-C to the server, arrange to die with it, and return the orders."""
    orders: dict[str, Any] = json.loads(sys.argv[1])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != orders["parent"]:
            sys.exit()
    return orders
