from tests.servers import server, tiny, tiny_server  # noqa: F401
