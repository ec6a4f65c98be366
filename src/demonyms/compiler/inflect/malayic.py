"""What Indonesian and Malay share. A person is *orang* and the place's name, and nothing inflects."""

from demonyms.compiler.inflect.grammar import Grammar, Word

_PERSON = "orang"


def decline(word: Word) -> list[str]:
    """The noun may be doubled to stress that there are many: orang-orang Jawa."""
    return [f"{_PERSON}-{word.text}"] if word.text.startswith(f"{_PERSON} ") else []


GRAMMAR = Grammar(has_number=False, decline=decline)
