import gzip
import io
import json
import resource
import signal
import subprocess
import sys
import time

import psutil
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from demonyms import InputError, LimitError, Tagger, tag
from tests.marc.samples import encoded, record
from tests.processes import in_child

LINES = '{"id": "1", "title": "Peruvian poetry"}\n{"id": "2", "title": "Österreich", "lang": "de"}\n'
TABLE = "id,title,lang\n1,Peruvian poetry,\n2,Österreich,de\n"
RECORDS = (record("001 1", "245 00 $a Peruvian poetry"), record("001 2", "245 00 $a Österreich"))


@pytest.fixture(scope="module")
def tagger(vocabulary):
    return Tagger(vocabulary)


def tagged(tagger, content, **options):
    output = io.BytesIO()
    tag(tagger, io.BytesIO(content), output, **options)
    return output.getvalue()


def codes(output):
    records = map(json.loads, output.splitlines())
    return {r["id"]: [c["place"]["iso"] for c in r["concepts"] if c["direct"]] for r in records}


def many(count):
    names = ("Peru", "Georgia", "Finnish design", "nothing", "Paris, Texas")
    return [json.dumps({"id": n, "title": names[n % len(names)]}).encode() + b"\n" for n in range(count)]


FILES = {
    "lines": LINES.encode(),
    "lines from Windows": LINES.replace("\n", "\r\n\r\n").encode("utf-8-sig"),
    "lines in UTF-16": LINES.encode("utf-16"),
    "gzip": gzip.compress(LINES.encode(), mtime=0),
    "csv": TABLE.encode(),
    "tsv in UTF-16": TABLE.replace(",", "\t").encode("utf-16"),
    "semicolons under a title": ("Our books\n\n" + TABLE.replace(",", ";").replace("id;t", "ID;T")).encode(),
    "marc": encoded(*RECORDS),
    "marcxml in gzip": gzip.compress(encoded(*RECORDS, format="marcxml"), mtime=0),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_of_file_gives_the_same(tagger, kind):
    assert codes(tagged(tagger, FILES[kind])) == {"1": ["PE"], "2": ["AT"]}


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        (b'{"id": "3", "title": "Peru', "not JSON"),
        (b'["Peru"]', "not a JSON object"),
        (b'{"title": "Peru"}', "has no id"),
        (b'{"id": [3], "title": "Peru"}', "neither a text"),
        (b'{"id": "3", "title": "P\xe9rou"}', "not UTF-8"),
        (b'{"id": "3", "title": ' + b"[" * 4000, "nested too deeply"),
        (b'{"id": "3", "title": "' + b"x" * 20_000 + b'"}', "max_record_bytes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_record_is_reported_and_the_run_goes_on(cli, tmp_path, monkeypatch, line, fault):
    monkeypatch.setenv("DEMONYMS_MAX_RECORD_BYTES", "5000")
    first, second = LINES.encode().splitlines(keepends=True)
    (tmp_path / "in.jsonl").write_bytes(first + line + b"\n" + second)
    status, out, err = cli("tag", tmp_path / "in.jsonl")
    assert (status, codes(out)) == (1, {"1": ["PE"], "2": ["AT"]})
    assert "line 2: " in err and fault in err


def test_a_damaged_marc_record_and_a_ragged_row_are_reported(tagger):
    one, two = (encoded(each) for each in RECORDS)
    for content in (
        one + two[:24] + b"x" * 40 + b"\x1d" + two,
        TABLE.replace("\n2", "\n3,a,b,c\n2").encode(),
    ):
        faults = []
        assert codes(tagged(tagger, content, warn=faults.append)) == {"1": ["PE"], "2": ["AT"]}
        assert len(faults) == 1


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"", "has no records"),
        (b'[{"id": "1", "title": "Peru"}]', "one JSON array"),
        (b'{"id": "1", "label": "Peru"}', "--field"),
        (b"number,title\n1,Peru\n", "no column id"),
        (FILES["gzip"][:-12], "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_useless_file_leaves_the_earlier_output(cli, tmp_path, content, fault):
    (tmp_path / "in").write_bytes(content)
    (tmp_path / "out").write_text("earlier")
    status, _, err = cli("tag", tmp_path / "in", "-o", tmp_path / "out")
    assert (status, (tmp_path / "out").read_text()) == (2, "earlier")
    assert fault in err


def test_the_input_is_never_replaced(tagger, tmp_path):
    (tmp_path / "in").write_text(LINES)
    with pytest.raises(InputError, match="is the input"):
        tag(tagger, str(tmp_path / "in"), tmp_path / "in")


def test_a_gzip_bomb_is_refused(tagger):
    with pytest.raises(LimitError, match="max_compression_ratio"):
        tagged(tagger, gzip.compress(b"{" + b" " * 30_000_000))


@pytest.mark.slow
def test_jobs_and_splitting_change_nothing(tagger, vocabulary):
    lines = many(1_200)
    whole = tagged(tagger, b"".join(lines))
    assert tagged(tagger, b"".join(lines), jobs=2) == whole
    assert (
        b"".join(tagged(Tagger(vocabulary), b"".join(part)) for part in (lines[:701], lines[701:])) == whole
    )


@pytest.mark.parametrize("kind", ["csv", "marc", "marcxml in gzip"])
def test_every_kind_of_record_reaches_the_workers(tagger, kind):
    assert tagged(tagger, FILES[kind], jobs=2) == tagged(tagger, FILES[kind])


def test_solr_gets_one_array_across_batches(tagger):
    updates = json.loads(tagged(tagger, b"".join(many(1_200)), format="solr"))
    assert [update["id"] for update in updates] == [str(n) for n in range(1_200)]


_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(st.characters()),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3),
    max_leaves=5,
)


@seed(1)
@settings(max_examples=100, deadline=None, database=None)
@given(st.lists(st.fixed_dictionaries({"id": _VALUES, "title": _VALUES, "lang": _VALUES}), max_size=4))
def test_each_line_is_written_or_reported(tagger, documents):
    faults = []
    content = LINES + "".join(json.dumps(document) + "\n" for document in documents)
    output = tagged(tagger, content.encode(), warn=faults.append)
    assert len([json.loads(line) for line in output.splitlines()]) + len(faults) == len(documents) + 2


def test_a_full_disk_leaves_the_earlier_output(vocabulary, tmp_path):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    (tmp_path / "in").write_bytes(b"".join(many(2_000)))
    (tmp_path / "out").write_text("earlier")
    assert in_child(fill_disk, "tag", tmp_path / "in", "-o", tmp_path / "out") == 2
    assert {path.name for path in tmp_path.iterdir()} == {"in", "out"}
    assert (tmp_path / "out").read_text() == "earlier"


@pytest.mark.slow
def test_a_kill_leaves_the_earlier_output_and_no_worker(vocabulary, tmp_path):
    (tmp_path / "out").write_text("earlier")
    command = [sys.executable, "-m", "demonyms", "tag", "-", "--jobs", "2", "-o", tmp_path / "out"]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        while not any(path.stat().st_size for path in tmp_path.glob(".*.part")):
            process.stdin.write(b"".join(many(2_000)))
            process.stdin.flush()
        workers = psutil.Process(process.pid).children()
        process.kill()
    deadline = time.monotonic() + 60
    while any(map(is_alive, workers)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert workers and not any(map(is_alive, workers))
    assert (tmp_path / "out").read_text() == "earlier"


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
