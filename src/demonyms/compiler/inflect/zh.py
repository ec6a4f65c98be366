"""Chinese, in either script. Nothing inflects."""

from demonyms.compiler.inflect.grammar import Grammar

GRAMMAR = Grammar(has_number=False, particle="的")
