from demonyms.cli.options import warn
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary


def warn_of_unknown_language(vocabulary: Vocabulary, lang: str | None) -> None:
    """Say why so little is found with a tag such as MARC's eng."""
    known = {tag.partition("-")[0] for tag in vocabulary.index.languages()} if lang else set()
    if lang and language_tag(lang).partition("-")[0] not in known:
        warn(
            f"demonyms: the vocabulary has no words in {lang!r}; "
            "`demonyms stats` lists its languages, such as en and fr"
        )
