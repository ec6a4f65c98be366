"""What the user asked of an export."""

from dataclasses import dataclass

from demonyms.model import Scope


@dataclass(frozen=True)
class ExportOptions(Scope):
    """A format reads the parts that concern it. With no languages, each has its own default."""

    # RDF
    profile: str = "simple"
    # Word list
    hidden: bool = False
    # Synonym files
    statuses: tuple[str, ...] = ()
    synonyms_path: str = ""
    # MARC
    layout: str = "concepts"
    tag: str = "399"
    org: str = ""
    # Synonym files. These come last, so that the others keep their positions.
    peoples: bool = False
    #: Whether words lead to the tags that `tag` gives records, in place of other words.
    tags: bool = False
