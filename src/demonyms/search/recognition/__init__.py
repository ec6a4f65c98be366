"""Finding the places and peoples that a text mentions, in three stages.

1. Find candidates: `spotting` and `compounds` find what spells a term, `language` guesses the text's
   language, `meanings` says what each term is in it, and `priors` how likely that is.
2. Weigh evidence: `evidence` lists the kinds, which `signs`, `persons`, `tongues` and `short_forms` find in
   a doubtful word's `context`, and `weights` says what each counts for.
3. Choose: `recognizer` takes what scores above nothing, and `namesakes` orders each word's readings.

The words, the weights and the habits of each language are the tables of `vocab/editorial/expansion/`.
"""

from demonyms.search.recognition.recognizer import Decision, Mention, Recognizer

__all__ = ["Decision", "Mention", "Recognizer"]
