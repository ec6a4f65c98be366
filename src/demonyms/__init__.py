"""A linked-data vocabulary of demonyms. The public API is what `__all__` names."""

from demonyms.errors import DemonymsError
from demonyms.vocabulary import Vocabulary

__version__ = "1.0.0"
__all__ = ["DemonymsError", "Vocabulary"]
