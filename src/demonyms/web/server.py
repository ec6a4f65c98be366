"""Running the application under uvicorn."""

import socket
from collections.abc import Callable
from contextlib import suppress

import uvicorn
from starlette.types import ASGIApp

from demonyms.errors import InputError
from demonyms.web.logs import RequestLog, start_logging

_GRACE_SECONDS = 3
_KEEP_ALIVE_SECONDS = 75
_WAITING_CONNECTIONS = 2048


def listen(host: str, port: int) -> socket.socket:
    """Take the port at once, so that a clash is reported plainly and early requests wait."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address[:2], family=family, backlog=_WAITING_CONNECTIONS)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(f"cannot listen on {host}, port {port}: {cause}") from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(app: ASGIApp, listener: socket.socket, announce: Callable[[str], None], *, log: bool) -> None:
    """Serve until interrupted. `announce` is given the address."""
    host, port = listener.getsockname()[:2]
    start_logging(verbose=log)
    config = uvicorn.Config(
        RequestLog(app) if log else app,
        log_config=None,
        access_log=False,
        lifespan="on",
        ws="none",
        server_header=False,
        timeout_keep_alive=_KEEP_ALIVE_SECONDS,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    if listener.family == socket.AF_INET6:
        host = f"[{host}]"
    announce(f"http://{host}:{port}/")
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
