"""Drives Engine.java, on Debian's Lucene. The tests and the retrieval benchmark share it."""

import shutil
import subprocess
from pathlib import Path

JARS = [
    str(jar)
    for module in ("core", "analyzers-common", "queryparser")
    for jar in Path("/usr/share/java").glob(f"lucene-{module}-8*.jar")
]
AVAILABLE = len(JARS) == 3 and shutil.which("javac") is not None
REQUIREMENT = "Lucene, from the Debian packages liblucene8-java and default-jdk-headless"


class LuceneError(Exception):
    pass


class Lucene:
    """One index at a time. Analyzers are lists of filters after the standard tokenizer."""

    def __init__(self, folder):
        #: Where filters look for their files.
        self.folder = folder
        self._analyzers = {}
        source = Path(__file__).with_name("Engine.java")
        self._process = subprocess.Popen(
            ["java", "-Xmx2g", "-XX:+UseSerialGC", "-cp", ":".join(JARS), source, folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.communicate()

    def _ask(self, *words):
        line = "\t".join(" ".join(word.split()) for word in words)
        print(line, file=self._process.stdin, flush=True)
        answer = self._process.stdout.readline()
        if not answer or answer.startswith("!"):
            raise LuceneError(answer or "Java stopped")
        return answer

    def load(self, filters):
        """Build an analyzer unless it is built already, and return its name."""
        if tuple(filters) not in self._analyzers:
            name = str(len(self._analyzers))
            self._ask("analyzer", name, *filters)
            self._analyzers[tuple(filters)] = name
        return self._analyzers[tuple(filters)]

    def index(self, filters, documents):
        """Start a new index. A document is a text, or a list of them."""
        self._ask("open", self.load(filters))
        for document in documents:
            self._ask("add", *([document] if isinstance(document, str) else document))
        self._ask("commit")

    def search(self, filters, query, how="words"):
        """Return the numbers of the documents found, best first. `how` is words, phrase or syntax."""
        return [int(number) for number in self._ask(how, self.load(filters), query).split()]
