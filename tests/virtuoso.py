"""A real Virtuoso on loopback."""

import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager

_SETTINGS = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = .
MaxSortedTopRows = {sorted_rows}
NumberOfBuffers = 10000
MaxDirtyBuffers = 6000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = {rows}
"""


def _free_ports(count):
    with ExitStack() as stack:
        probes = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [probe.getsockname()[1] for probe in probes]


@contextmanager
def virtuoso(folder, graphs, *, rows=100, sorted_rows=200):
    """Serve RDF files, each as the graph `urn:NAME`, and yield a function from NAME to its endpoint.

    A folder that has served before keeps its graphs.
    """
    folder.mkdir(exist_ok=True)
    sql, http = _free_ports(2)
    (folder / "virtuoso.ini").write_text(
        _SETTINGS.format(sql=sql, http=http, rows=rows, sorted_rows=sorted_rows)
    )
    log = folder / "output.log"
    with log.open("wb") as output:
        command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
        server = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 180
        while b"Server online at" not in log.read_bytes():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        for name, path in graphs.items():
            shutil.copyfile(path, folder / f"load-{path.name}")
            opener = "gz_file_open" if path.suffix == ".gz" else "file_open"
            load = f"exec=DB.DBA.TTLP({opener}('load-{path.name}'), '', 'urn:{name}', 255); checkpoint;"
            done = subprocess.run(["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", load], capture_output=True)
            assert done.returncode == 0 and b"*** Error" not in done.stdout + done.stderr, done
        yield lambda name: f"http://127.0.0.1:{http}/sparql?default-graph-uri=urn:{name}"
    finally:
        server.kill()
        server.wait()
