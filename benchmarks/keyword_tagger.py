"""The rival of `tag`: a keyword matcher that knows our words, and nothing of context.

Run as `keyword_tagger.py MATCHER WORDS RECORDS`. It imports none of our code, and writes the same JSON Lines.
"""

import json
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

#: Gives the concept of each word that a text holds.
Matcher = Callable[[str], Iterable[str]]


def flashtext(words: dict[str, str]) -> Matcher:
    from flashtext import KeywordProcessor

    processor = KeywordProcessor()
    for word, concept in words.items():
        processor.add_keyword(word, concept)
    return processor.extract_keywords


def pyahocorasick(words: dict[str, str]) -> Matcher:
    from ahocorasick import Automaton

    automaton = Automaton()
    for word, concept in words.items():
        automaton.add_word(word, (len(word), concept))
    automaton.make_automaton()

    def whole_words(text: str) -> Iterable[str]:
        text = f" {text.lower()} "
        for end, (length, concept) in automaton.iter(text):
            if not text[end - length].isalnum() and not text[end + 1 : end + 2].isalnum():
                yield concept

    return whole_words


def main(matcher: str, prepared: str, records: str) -> None:
    tables = json.loads(Path(prepared).read_bytes())
    find = {"flashtext": flashtext, "pyahocorasick": pyahocorasick}[matcher](tables["words"])
    above, direct, broader = tables["above"], tables["direct"], tables["broader"]
    with Path(records).open(encoding="utf-8") as lines:
        for line in lines:
            record = json.loads(line)
            tags = {concept: direct[concept] for concept in find(record["title"])}
            for concept in list(tags):
                for parent in above[concept]:
                    tags.setdefault(parent, broader[parent])
            sys.stdout.write(
                f'{{"id": {json.dumps(record["id"])}, "concepts": [{", ".join(tags.values())}]}}\n'
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
