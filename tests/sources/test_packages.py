import hashlib
import io
import tarfile
import zipfile

import pytest

from demonyms.errors import InputError, ServiceError
from demonyms.sources import Request
from demonyms.sources.packages import Package


def tarball(name, content, mode="w:gz"):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as tar:
        member = tarfile.TarInfo(name)
        member.size = len(content)
        tar.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def wheel(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("data/a.json", content)
    return buffer.getvalue()


def deb(content):
    members = {"debian-binary": b"2.0", "data.tar.xz": tarball("./data/a.json", content, "w:xz")}
    return b"!<arch>\n" + b"".join(
        f"{name:48}{len(data):<10}`\n".encode() + data + b"\n" * (len(data) % 2)
        for name, data in members.items()
    )


def pinned(registry, name, content):
    return Package(registry, name, "1.0", hashlib.sha256(content).hexdigest())


@pytest.fixture
def asked(tmp_path, monkeypatch):
    """A request whose cache is empty, on a machine whose only clients are those in `tmp_path`."""
    monkeypatch.setenv("DEMONYMS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    return Request(tmp_path, packages=tmp_path)


def stage_npm(folder, script):
    (folder / "npm").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "npm").chmod(0o755)


@pytest.mark.parametrize(
    ("registry", "name", "file", "content"),
    [
        ("pypi", "my-data", "my_data-1.0-py3-none-any.whl", wheel(b"[1]")),
        ("npm", "@my/data", "my-data-1.0.tgz", tarball("package/data/a.json", b"[1]")),
        ("debian", "my-data", "my-data_1.0_all.deb", deb(b"[1]")),
    ],
    ids=["pypi", "npm", "debian"],
)
def test_a_package_at_hand_is_read_without_a_client(asked, registry, name, file, content):
    (asked.packages / file).write_bytes(content)
    archive = pinned(registry, name, content).open(asked)
    assert archive.names("*.json") == ["data/a.json"]
    assert archive.json("data/a.json") == [1]
    with pytest.raises(InputError, match="has no file other"):
        archive.read("other")


def test_a_changed_file_is_refused_and_left_alone(asked):
    (file := asked.packages / "data-1.0.tgz").write_bytes(b"changed")
    with pytest.raises(InputError, match="checksum"):
        pinned("npm", "data", b"pinned").open(asked)
    assert file.read_bytes() == b"changed"


@pytest.mark.parametrize(("registry", "client"), [("npm", "npm"), ("debian", "apt-get")])
def test_a_missing_client_is_named(asked, registry, client):
    with pytest.raises(InputError, match=f"{client}, which is not installed"):
        pinned(registry, "data", b"").open(asked)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo 'no such package' >&2; exit 1", "could not fetch data 1.0: no such package"),
        ("echo other > data-1.0.tgz", "pinned checksum"),
        ("while :; do :; done", "max_download_seconds"),
    ],
)
def test_a_failed_fetch_keeps_nothing(asked, monkeypatch, script, message):
    monkeypatch.setenv("DEMONYMS_MAX_DOWNLOAD_SECONDS", "3")
    stage_npm(asked.packages, script)
    with pytest.raises(ServiceError, match=message):
        pinned("npm", "data", b"pinned").open(asked)
    assert not list(asked.packages.rglob("*.tgz"))
