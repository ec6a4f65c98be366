"""A real headless OpenRefine reconciles a column, and adds others from it."""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import suppress

import pytest
import requests

from tests.conftest import need_program

WORDS = ["Finn", "Finlande", "suomalaiset", "Georgians", "Qwxzy"]


@pytest.fixture
def refine(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [need_program("openrefine", "openrefine"), "-i", "127.0.0.1", "-p", str(port), "-d", tmp_path]
    environment = os.environ | {"JAVA_OPTIONS": "-Drefine.headless=true", "HOME": str(tmp_path)}
    root = f"http://127.0.0.1:{port}/command/core/"

    def call(name, project=None, files=None, **form):
        if name.startswith("get-"):
            return requests.get(root + name, params={"project": project}, timeout=60).json()
        parameters = {"project": project, "csrf_token": call("get-csrf-token")["token"]}
        form = {key: value if isinstance(value, str) else json.dumps(value) for key, value in form.items()}
        return requests.post(root + name, params=parameters, data=form, files=files, timeout=120)

    with subprocess.Popen(command, env=environment, start_new_session=True) as process:
        try:
            wait_for(lambda: call("get-version"))
            yield call
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def wait_for(condition):
    deadline = time.monotonic() + 180
    while True:
        with suppress(requests.RequestException):
            if condition():
                return
        assert time.monotonic() < deadline
        time.sleep(0.3)


def cells_by_column(table, columns):
    rows = []
    for row in table["rows"]:
        cells = dict(enumerate(row["cells"]))
        rows.append({column["name"]: cells.get(column["cellIndex"]) for column in columns})
    return rows


def test_a_column_of_mixed_words_reconciles_and_gains_columns(refine, server):
    service = f"{server.url}reconcile"
    manifest = server.get("reconcile").json()
    spaces = {name: manifest[name] for name in ("identifierSpace", "schemaSpace")}
    upload = {"project-file": ("words.csv", "\n".join(["word,n", *(f"{word},1" for word in WORDS)]))}
    project = refine("create-project-from-upload", files=upload, format="text/line-based/*sv").url.rpartition(
        "="
    )[2]

    def run(name, **form):
        answer = refine(name, project, engine={"facets": [], "mode": "row-based"}, **form).json()
        assert answer["code"] in ("ok", "pending"), answer
        wait_for(lambda: not refine("get-processes", project)["processes"])
        return answer

    kind = run("guess-types-of-column", columnName="word", service=service)["types"][0]
    assert kind["id"] == "demonym"
    config = {
        "mode": "standard-service",
        "service": service,
        "autoMatch": True,
        "columnDetails": [],
        **spaces,
    }
    run("reconcile", columnName="word", config=config | {"type": {"id": kind["id"], "name": kind["name"]}})
    proposed = server.get("reconcile/properties?type=demonym").json()["properties"]
    wanted = [each for each in proposed if each["id"] in ("iso", "plural", "lcsh")]
    wanted.append({"id": "adjective", "name": "Adjective", "settings": {"lang": "de"}})
    run(
        "extend-data",
        baseColumnName="word",
        endpoint=service,
        columnInsertIndex="1",
        extension={"properties": wanted},
        **spaces,
    )

    table = refine("get-rows", project)
    rows = cells_by_column(table, refine("get-models", project)["columnModel"]["columns"])
    for row in rows[:3]:
        added = [row[name]["v"] for name in ("ISO code", "Plural", "LCSH heading", "Adjective")]
        assert added == ["FI", "Finns", "Finns", "finnisch"]
    georgians, unknown = (table["pool"]["recons"][row["word"]["r"]] for row in rows[3:])
    assert (georgians["j"], len(georgians["c"]), rows[3]["ISO code"]) == ("none", 2, None)
    assert len({candidate["name"] for candidate in georgians["c"]}) == 2
    assert (unknown["j"], unknown["c"]) == ("none", [])


def test_what_the_manifest_promises_is_served(server):
    manifest = server.get("demonyms/reconcile").json()
    for kind, prefix, first in [
        ("entity", "suomal", "Q33"),
        ("type", "countr", "country"),
        ("property", "iso", "iso"),
    ]:
        entry = manifest["suggest"][kind]
        answer = requests.get(
            entry["service_url"] + entry["service_path"], {"prefix": prefix, "callback": "f1"}, timeout=60
        )
        assert json.loads(answer.text.removeprefix("/**/f1(")[:-1])["result"][0]["id"] == first
    for name in ("view", "preview"):
        assert "Finnish" in requests.get(manifest[name]["url"].replace("{{id}}", "Q33"), timeout=60).text
