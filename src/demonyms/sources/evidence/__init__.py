"""Evidence for the words that the vocabulary already has. See docs/evidence.md."""

#: The sources that confirm a word for its place. Each may rest on what those before it confirmed.
CONFIRMING_SOURCES = (
    "cldr-currencies",
    "gcide",
    "dbpedia-redirects",
    "freedict",
    "freeciv",
    "freedict-gpl",
    "apertium",
    "multiwordnet",
    "official-names",
)
#: The sources that only know a spelling.
SPELLING_SOURCES = ("hunspell", "scowl", "simplemma", "unimorph", "wordfreq")
EVIDENCE_SOURCES = (*CONFIRMING_SOURCES, *SPELLING_SOURCES)
