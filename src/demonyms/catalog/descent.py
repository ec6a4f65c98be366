"""Names such as Italian Americans, which give a descent and a nationality."""

from demonyms.vocabulary import Vocabulary


def descent_and_nation(name: str, vocabulary: Vocabulary) -> tuple[str, str] | None:
    """Split Chinese Canadian into Chinese and Canada, by `editorial/cataloguing/nations.tsv`."""
    descent, _, citizens = " ".join(name.replace("-", " ").split()).rpartition(" ")
    for row in vocabulary.index.rows("nations"):
        if descent and citizens.lower().removesuffix("s") == row["citizens"].lower().removesuffix("s"):
            return descent, row["nation"]
    return None
