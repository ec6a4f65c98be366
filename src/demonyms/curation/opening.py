"""Letting a call take a vocabulary or the folder that holds one."""

from pathlib import Path

from demonyms.arguments import PathLike
from demonyms.errors import InputError
from demonyms.vocabulary import Vocabulary

VocabularyOrFolder = Vocabulary | PathLike


def opened(vocabulary: VocabularyOrFolder, *, model_labelled: bool = True) -> Vocabulary:
    """Return a vocabulary as it is, or open that of a folder."""
    if isinstance(vocabulary, Vocabulary):
        return vocabulary
    folder = Path(vocabulary)
    if folder.is_dir() and not any((folder / name).exists() for name in ("FORMAT", "editorial", "sources")):
        raise InputError(f"{folder} is not a vocabulary folder")
    return Vocabulary(folder, model_labelled=model_labelled)
