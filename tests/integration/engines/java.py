"""Starting a Java server from the jars that a pom file names, and talking to it."""

import http.client
import json
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).parent
AVAILABLE = bool(shutil.which("mvn") and shutil.which("javac"))
REQUIREMENT = "Maven and Java 17, from the Debian packages maven and default-jdk-headless"
#: The quick compiler alone: a test run is over before the other has paid for itself.
QUICK_START = ("-XX:TieredStopAtLevel=1",)
_FLAGS = (
    "-Xmx1g",
    "-XX:+UseSerialGC",
    "-Dfile.encoding=UTF-8",
    f"-Dlog4j.configurationFile={HERE / 'log4j2.properties'}",
)


class EngineError(Exception):
    """The server did not start, or refused a request."""


class Client:
    """One kept-alive connection. The tests send so many requests that a library's overhead would tell."""

    def __init__(self, port, home):
        self.port, self.home = port, Path(home)
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=600)

    def send(self, method, path, body=None, content_type="application/json"):
        if not isinstance(body, bytes | None):
            body = json.dumps(body).encode()
        request = method, path, body, {"Content-Type": content_type}
        try:
            response = self._exchange(request)
        except ConnectionError:
            # The server closes a connection that has been idle.
            self._connection.close()
            response = self._exchange(request)
        answer = response.read()
        if response.status >= http.HTTPStatus.BAD_REQUEST:
            raise EngineError(f"{method} {path}: {answer[:1500].decode(errors='replace')}")
        return json.loads(answer)

    def _exchange(self, request):
        self._connection.request(*request)
        return self._connection.getresponse()


@contextmanager
def running(engine, source, flags, files):
    """Yield the port and the home folder of a new server, which starts with these files in it."""
    with tempfile.TemporaryDirectory() as scratch:
        home, classes, log = (Path(scratch, name) for name in ("home", "classes", "log"))
        for name, text in files.items():
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            (home / name).write_text(text, encoding="utf-8")
        classpath = f"{classes}:{jars(engine, Path(scratch, 'jars'))}"
        _run(
            "javac",
            "-proc:none",
            f"-J{QUICK_START[0]}",
            "-cp",
            classpath,
            "-d",
            classes,
            HERE / f"{source}.java",
        )
        command = ["java", *_FLAGS, *flags, "-cp", classpath, source, home]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        # Leaving the block closes the server's input, and so does the death of this process.
        with log.open("w") as errors, subprocess.Popen(command, stderr=errors, **pipes) as server:
            announcement = server.stdout.readline()
            if not announcement.startswith("port "):
                raise EngineError(f"{engine} did not start: {announcement}{log.read_text()[-3000:]}")
            yield int(announcement.split()[1]), home


def jars(engine, listing):
    """Return the class path, once Maven has fetched whatever of it is missing."""
    goal = "dependency:build-classpath"
    _run("mvn", "-B", "-q", "-f", HERE / f"{engine}.pom.xml", goal, f"-Dmdep.outputFile={listing}")
    return listing.read_text()


def _run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise EngineError(f"{command[0]} failed: {(done.stdout + done.stderr)[-3000:]}")
