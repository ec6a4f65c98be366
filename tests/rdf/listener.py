import socket
from contextlib import contextmanager

import pytest


@contextmanager
def never_called():
    """Yield a loopback URL, and fail if anything connects to it."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}/"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
