"""A PostgreSQL server."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

_PROGRAMS = sorted(Path("/usr/lib/postgresql").glob("*/bin/postgres"))
AVAILABLE = bool(_PROGRAMS)
REQUIREMENT = "PostgreSQL, from the Debian package postgresql"


@contextmanager
def running():
    """Yield a new server's port and the folder in which it looks for dictionaries.

    PostgreSQL finds its files relative to its program, so running a copy leaves the system's alone.
    """
    home = _PROGRAMS[-1].parent.parent
    share = Path("/usr/share/postgresql") / home.name
    # It refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as scratch, socket.socket() as probe:
        root = Path(scratch)
        copy, own_share = (root / path.relative_to("/") for path in (home, share))
        shutil.copytree(home / "bin", copy / "bin")
        (copy / "lib").symlink_to(home / "lib")
        shutil.copytree(share, own_share, ignore_dangling_symlinks=True)
        if user:
            shutil.chown(root, user)
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()

        def run(program, *args):
            command = [copy / "bin" / program, "-D", root / "data", *args]
            subprocess.run(command, user=user, cwd=root, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "--no-sync", "--auth=trust", "-U", "test", "-E", "UTF8", "--locale=C.UTF-8")
        run("pg_ctl", "-w", "-l", root / "log", "-o", f"-F -h 127.0.0.1 -p {port} -k {root}", "start")
        try:
            yield port, own_share / "tsearch_data"
        finally:
            run("pg_ctl", "-w", "-m", "immediate", "stop")


def connect(port, name="postgres"):
    return psycopg.connect(
        host="127.0.0.1",
        port=port,
        user="test",
        dbname=name,
        autocommit=True,
        cursor_factory=psycopg.RawCursor,
    )


def psql(port, name, script, folder):
    """Run a script as a user would, in a folder that holds its files."""
    address = f"host=127.0.0.1 port={port} user=test dbname={name} client_encoding=UTF8"
    command = [_PROGRAMS[-1].with_name("psql"), "-X", "-q", "-v", "ON_ERROR_STOP=1", address]
    subprocess.run(command, input=script, cwd=folder, encoding="utf-8", check=True, stdout=subprocess.DEVNULL)
