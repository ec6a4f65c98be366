"""Drives Engine.java, on Debian's Lucene. The tests and the retrieval benchmark share it."""

import shutil
import subprocess
import threading
from pathlib import Path

JARS = [
    str(jar)
    for module in ("core", "analyzers-common", "queryparser")
    for jar in Path("/usr/share/java").glob(f"lucene-{module}-8*.jar")
]
TOKENIZER = "org.apache.lucene.analysis.standard.StandardTokenizerFactory"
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

    def _ask(self, *requests):
        """Send requests, each a list of words, and return their answers. Waiting for each would be slow."""
        lines = "".join("\t".join(" ".join(word.split()) for word in words) + "\n" for words in requests)

        def send():
            self._process.stdin.write(lines)
            self._process.stdin.flush()

        sender = threading.Thread(target=send)
        sender.start()
        answers = [self._process.stdout.readline() for _ in requests]
        sender.join()
        for words, answer in zip(requests, answers, strict=True):
            if not answer or answer.startswith("!"):
                raise LuceneError(f"{words[-1]}: {answer or 'Java stopped'}")
        return answers

    def load(self, filters):
        """Build an analyzer unless it is built already, and return its name."""
        if tuple(filters) not in self._analyzers:
            name = str(len(self._analyzers))
            self._ask(["analyzer", name, *filters])
            self._analyzers[tuple(filters)] = name
        return self._analyzers[tuple(filters)]

    def index(self, filters, documents):
        """Start a new index. A document is a text, or a list of them."""
        additions = (["add", *([text] if isinstance(text, str) else text)] for text in documents)
        self._ask(["open", self.load(filters)], *additions, ["commit"])

    def search(self, filters, query, how="words"):
        """Return the numbers of the documents that hold all the words, or with how="syntax", best first."""
        return self.search_each(filters, [query], how)[0]

    def search_each(self, filters, queries, how="words"):
        name = self.load(filters)
        return [
            list(map(int, line.split())) for line in self._ask(*([how, name, query] for query in queries))
        ]
