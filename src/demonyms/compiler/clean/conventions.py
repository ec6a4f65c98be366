"""What a word's spelling shows of its language and grammar, and how each language writes it."""

import re

from demonyms.compiler.inflect import Word, grammar_of

_USUAL_ENDINGS = {
    "en": r"(an|ese|sh|ite|er|i|ot|ard|ine|ic|ene|[eo]is|ais|ch|man|men|ino|eño|asque)s?",
    "fr": r"(ais|ois|[eiao]n|ard|and|aud|[aeo]t|ier|ière|ol|eis|ou|que|aire|iste|enc)(e|ne|te)?s?|[ae]ux",
    "es": r"([ae]n|in|eñ|er|es|ec|ac|ol|ot)[oa]s?|ense?s?|és|eses|í|íes|[áíó]n|itas?",
    "pt": r"(an|in|enh|eir|es|ac|ol|ot)[oa]s?|enses?|ês|eses|ão|ã|itas?|etas?",
    "it": r"(an|in|en|sc|ot|ol|ac|on|ard)[oaie]|hi|(es|ens)[ei]|it[aie]",
    "ca": r"[àíó]|[èé]s|enc|enca|(an|in|es|on|er)(a|es)|[aio]ns|encs|esos|enques|er|ita|ense",
    "nl": r"er|ers|aar|aan|ees|s|se|sch|ren|nen|zen|iet|ot",
    "de": r"er|erin|erinnen|e|in|en|isch",
}
#: Spellings that give a local word away under another language's tag.
_LOCAL_ENDINGS = {
    "fr": r"(?<!ian)(?<!ians)(?<!ese)(?<!ish)(?<!ite)(?<!ites)",
    "es": r"([oa]s?|enses?|és|eses|í)",
    "pt": r"([oa]s?|enses?|ês|eses|ão|ã)",
    "it": r"[oai]",
    "ca": r"([àíóa]|[èé]s|encs?)",
}
_PLAINLY_FRENCH = re.compile(r"[ao]ises\b|[ié]ennes\b|[ao]is ?\(es?\)|[ié]ens?\(nes?\)")
_GRAMMAR_BY_ENDING = {
    "fr": (
        (r"([ao]is|[aoe]ïs|enn|onn|in|ann?|ard|and|aud|[aeo]tt?|èr|ol|ell|e?us)es", "plural", "feminine"),
        (r"([ao]is|enn|onn|in|ann?|ard|and|aud|[aeo]tt?|èr|ell|e?us)e", "singular", "feminine"),
        (r"[^e]s|[ae]ux|oux", "plural", "masculine"),
        (r"es", "plural", ""),
        (r"[ié]en|yen|in|an|on|ard|and|aud|[aeo]t|ier", "singular", "masculine"),
    ),
    "co": ((r"i", "plural", "masculine"), (r"u", "singular", "masculine")),
    "en": ((r"(an|ite|er)s", "plural", ""), (r"an|ite|er", "singular", "")),
}


def has_usual_ending(text: str, lang: str) -> bool | None:
    """Whether a word ends as that language's demonyms do; None if we do not know how they end."""
    endings = _USUAL_ENDINGS.get(lang.partition("-")[0])
    return None if endings is None else re.search(f"(?:{endings})$", text) is not None


def language_of(text: str, tagged: str, local: str, *, beside: str = "") -> str:
    """Return the language of a word, which an infobox often gives in the place's own."""
    if tagged == "en" and not local and _PLAINLY_FRENCH.search(beside or text):
        local = "fr"
    if local == "co":
        return "co" if re.search(r"[^aeo\W][iu]$", text) else language_of(text, tagged, "fr")
    if local in _LOCAL_ENDINGS and re.search(f"{_LOCAL_ENDINGS[local]}$", text):
        return local
    return tagged


def with_grammar(word: Word, lang: str) -> Word:
    """Fill in what the ending settles and the source does not gainsay."""
    if word.pos not in ("", "noun"):
        return word
    for ending, number, gender in _GRAMMAR_BY_ENDING.get(lang.partition("-")[0], ()):
        if re.search(f"(?:{ending})$", word.text):
            if word.gender in ("", gender) or not gender:
                word = Word(word.text, "noun", word.number or number, word.gender or gender)
            break
    if not word.pos and word.text[0].isupper() and grammar_of(lang).capitalised == ("noun",):
        return word._replace(pos="noun")
    return word


def cased(word: Word, lang: str) -> str:
    """Undo the capital that begins a cell, or the small letter of a careless one."""
    capitalised = ("noun", "adjective") if lang.partition("-")[0] == "en" else grammar_of(lang).capitalised
    text = word.text
    if capitalised == () and text.istitle() and text.isalpha():
        return text.lower()
    if capitalised and (word.pos in capitalised or len(capitalised) == 2) and text.islower():
        return text[0].upper() + text[1:]
    return text
