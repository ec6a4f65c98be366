"""Indonesian."""

from demonyms.compiler.inflect.malayic import GRAMMAR

__all__ = ["GRAMMAR"]
