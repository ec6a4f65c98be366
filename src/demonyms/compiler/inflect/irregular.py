"""The words that a language's rules do not cover, from `vocab/rules/irregular-words.tsv`."""

from demonyms.storage.tables.rules import rule_mapping


def irregular(lang: str, kind: str) -> dict[str, str]:
    """Return each listed word's form of one kind, such as its plural."""
    return rule_mapping("irregular-words", "word", "forms", lang=lang, kind=kind)


def irregular_forms(lang: str, kind: str) -> dict[str, list[str]]:
    """The same where a word has several forms, such as the cases of a name."""
    return {word: forms.split("|") for word, forms in irregular(lang, kind).items()}


def irregular_words(lang: str, kind: str) -> tuple[str, ...]:
    """Return the words of a class, such as the weak nouns."""
    return tuple(irregular(lang, kind))
