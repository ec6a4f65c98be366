"""Records to search, and the check that a recipe costs a search nothing."""

import csv
import gzip
import os
from functools import cache

import pymarc

#: The tests make one search in this many. With 1 they make every one, which takes a long time.
STEP = int(os.environ.get("DEMONYMS_TEST_SEARCH_STEP", "50"))
_SUBJECTS = ("600", "610", "611", "630", "650", "651")


@cache
def shared_records(shared):
    """Return every shared record that has a title, as a dict of `title`, `author` and `subjects`."""
    with gzip.open(shared / "data/titles/gutenberg-half.tsv.gz", "rt", encoding="utf-8") as file:
        records = [
            {"title": row["title"]} for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]
    for path in sorted((shared / "data/marc").iterdir()):
        records += [_plain(record) for record in _read_marc(path) if record and record.get("245")]
    return records


def _read_marc(path):
    if path.suffix == ".xml":
        return pymarc.parse_xml_to_array(str(path))
    return list(pymarc.MARCReader(path.read_bytes(), hide_utf8_warnings=True))


def _plain(record):
    return {
        "title": " ".join(record["245"].get_subfields(*"abnp")),
        "author": " ".join(name for field in record.get_fields("100") for name in field.get_subfields("a")),
        "subjects": [
            " -- ".join(field.get_subfields(*"abcdtvxyz")) for field in record.get_fields(*_SUBJECTS)
        ],
    }


def write_marc(records, path):
    """Write records for `tag`, each with its number as its 001."""
    with path.open("wb") as stream:
        for number, record in enumerate(records):
            marc = pymarc.Record(force_utf8=True, leader="00000nam a2200000 a 4500")
            marc.add_field(pymarc.Field("001", data=str(number)))
            texts = [("100", record.get("author")), ("245", record["title"])]
            for tag, text in (*texts, *(("650", subject) for subject in record.get("subjects", ()))):
                if text:
                    marc.add_field(
                        pymarc.Field(tag, pymarc.Indicators("0", "0"), [pymarc.Subfield("a", text)])
                    )
            stream.write(marc.as_marc())
    return path


def searches(records):
    """Return each title and subject heading, unquoted and quoted."""
    texts = {text for record in records for text in (record["title"], *record.get("subjects", ())) if text}
    chosen = sorted(texts)[::STEP]
    return [*chosen, *('"{}"'.format(text.replace('"', " ")) for text in chosen)]


def assert_only_gains(queries, before, after):
    """Each search that worked must still work, and its former hits must come before any new one."""
    faults, gains, hits = [], 0, 0
    for query, old, new in zip(queries, before, after, strict=True):
        if isinstance(old, Exception):
            continue
        if isinstance(new, Exception):
            faults.append((query, new))
        elif set(new[: len(old)]) != set(old):
            faults.append((query, "outranked" if set(old) <= set(new) else "lost"))
        else:
            hits += bool(old)
            gains += len(new) > len(old)
    print(f"{len(queries)} searches: {hits} had hits, {gains} gained some, {len(faults)} faults")
    assert not faults, f"{len(faults)} of {len(queries)} searches, such as {faults[:10]}"
    # Neither an empty index nor a recipe that does nothing may pass.
    assert hits > len(queries) * 0.9
    assert gains > 0
