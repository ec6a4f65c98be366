"""Japanese. Nothing inflects, and text has no spaces, so a word is found inside whatever follows it."""

from demonyms.compiler.inflect.grammar import Grammar


def decline_name(name: str) -> list[str]:
    """Writers often leave out the dot between the parts of a foreign name."""
    return [name.replace("・", "")] if "・" in name else []


GRAMMAR = Grammar(
    has_number=False, particle="の", decline=lambda word: decline_name(word.text), decline_name=decline_name
)
