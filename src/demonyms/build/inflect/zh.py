"""Chinese, in either script. Nothing inflects."""

from demonyms.build.inflect.grammar import Grammar

GRAMMAR = Grammar(has_number=False)
