"""The command lines of two SHACL validators, as anyone would run them."""

import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import rdflib
from rdflib.namespace import SH

from demonyms.rdf.shapes import rule_name
from tests.integration.engines import java


def pyshacl(shapes, data):
    return [sys.executable, "-m", "pyshacl", "--format", "turtle", "--shapes", shapes, data]


def jena(shapes, data):
    return [
        "java",
        "-Xmx3g",
        "-cp",
        _classpath(),
        "shacl.shacl",
        "validate",
        "--shapes",
        shapes,
        "--data",
        data,
    ]


@cache
def _classpath():
    with tempfile.TemporaryDirectory() as scratch:
        return java.jars("jena", Path(scratch, "jars"))


def verdict(command):
    """Return whether the data conforms, and the rule and the resource of each result."""
    done = subprocess.run(command, capture_output=True)
    report = rdflib.Graph().parse(data=done.stdout, format="turtle")
    conforms = [answer.value for answer in report.objects(None, SH.conforms)]
    assert conforms, done.stderr[-3000:]
    return conforms == [True], {_finding(report, result) for result in report.objects(None, SH.result)}


def _finding(report, result):
    rule = rule_name(report.value(result, SH.sourceShape))
    resource = report.value(result, SH.value if rule == "undefined-skos-term" else SH.focusNode)
    return rule, "" if isinstance(resource, rdflib.BNode) else str(resource)
