"""Thai. A person is ชาว and the place's name, and nothing inflects."""

from demonyms.compiler.inflect.grammar import Grammar, Word

_FORMAL, _EVERYDAY = "ชาว", "คน"


def decline(word: Word) -> list[str]:
    """In speech คน may stand for ชาว. The table lists it as a word only where it is common."""
    return [_EVERYDAY + word.text.removeprefix(_FORMAL)] if word.text.startswith(_FORMAL) else []


GRAMMAR = Grammar(has_number=False, decline=decline)
