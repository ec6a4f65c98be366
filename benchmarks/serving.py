"""A real server on loopback, for the benchmarks and the tests."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

import psutil
import requests


class Server(NamedTuple):
    url: str
    process: subprocess.Popen[str]

    @property
    def port(self) -> int:
        return int(self.url.rstrip("/").rpartition(":")[2])

    def request(self, method: str, path: str, accept: str | None = None, **options) -> requests.Response:
        options["headers"] = {"Accept": accept, **options.get("headers", {})}
        return requests.request(method, self.url + path, timeout=600, **options)

    def get(self, path: str, accept: str | None = None, **options) -> requests.Response:
        return self.request("GET", path, accept, **options)

    def children(self) -> list[psutil.Process]:
        return psutil.Process(self.process.pid).children()


@contextmanager
def serving(*options: object, **environment: str) -> Iterator[Server]:
    command = [sys.executable, "-m", "demonyms", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(
        command, env=os.environ | environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            yield Server(process.stdout.readline().split()[2], process)
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()
