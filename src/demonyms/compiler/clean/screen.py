"""Keeping out what is no demonym. The word lists here are model-labelled."""

import re
import unicodedata
from typing import NamedTuple

from demonyms.compiler.clean.conventions import has_usual_ending
from demonyms.compiler.clean.likeness import Names, word_set
from demonyms.compiler.clean.split import LONGEST_VALUE
from demonyms.storage.records import HELD, REJECTED
from demonyms.text import fold, search_key

_LONGEST_WORD = 60
_PLACEHOLDERS = word_set(
    """none na nil null unknown notapplicable various seebelow seetext tbd no yes non oui aucun inconnu
    nondefini neant pasdegentile ninguno desconocido notiene singentilicio nenhum naotem nessuno geen
    onbekend cap keine disambiguation homonymie demonym gentile gentilicio"""
)
_ANYONE = word_set(
    """settler child children citizen resident inhabitant people person local native national subject
    immigrant colonist refugee foreigner villager townsfolk townspeople human student member tourist other
    population expatriate expat occupier habitant habitante citoyen abitanti inwoner einwohner
    colon colono ciudadano"""
)
#: By language, since one language's slur is another's plain word, as Polack is in Swedish.
_SLURS = {
    "en": """abo beaner bohunk chinaman chinamen chink chinky coolie coon cracker dago dagoes darkie frog
        froggy gook greaser gringo guido gypo gyppo honky hun jap jerry kaffir kike kraut limey mick nigga
        nigger nip paddy paki pikey polack polak raghead redneck redskin russki russkie ruskie sheepshagger
        spic spick taffy taig towelhead wetback wog wop yid masshole seppo""",
    "fr": """boche bougnoule chinetoque chleuh schleu espingouin fritz macaroni negre niakoue polack polak
        portos ricain amerloque rital rosbif ruskof russkof youpin parigot bicot""",
    "es": "sudaca gabacho gachupin gringo panchito franchute guiri machupichu bolita paragua",
    "pt": "portuga carcamano japa gringo",
    "it": "crucco crucchi terrone terroni polentone polentoni mangiarane",
    "de": "polacke polacken itaker kanake kanaken piefke japs japse japsen spaghettifresser inselaffe",
    "nl": "mof moffen spleetoog kaaskop jap jappen",
    "pl": "szwab szkop kacap rusek ruski pepik makaroniarz zabojad",
    "ru": "хохол хохлы хохлушка москаль москали кацап кацапы пиндос пиндосы чурка хач жид жиды пшек япошка",
    "uk": "хохол хохли москаль москалі кацап кацапи лях",
    "fi": "ryssa hurri sakemanni",
    "ja": "チョン 支那人 シナ人 露助",
    "ko": "쪽바리 짱깨 왜놈",
    "zh": "鬼子 日本鬼子 小日本 棒子 高丽棒子 阿三 老毛子",
}
_OFFENSIVE = {lang: frozenset(fold(words).split()) for lang, words in _SLURS.items()}
_ABUSE = word_set(
    """fuck fucker shit shithead bitch asshole idiot moron loser retard stupid dumb scum terrorist nazi faggot
    gay poop penis connard salope encule merde puta puto mierda pendejo gilipollas maricon idiota tonto
    estupido cabron culero caca merda stronzo stronzi coglione coglioni cazzo arschloch klootzak"""
)
_PROSE = word_set(
    """is are was for from with but also see called known more est sont pour selon mais on ils en dans par
    surnom surnommes surnomme appeles nom liste es son para llamados sono detti zijn"""
)
_FOOTNOTE = re.compile(r"(?:[^aeiou]s[b-dfg]|(?:ian|ish|ese)[a-h]|\w{3}(?:an|er)[bf])$")
_SPELLING = frozenset(" -‐‑'’ʼ.·・׳״־\u200c\u200d")


class Fault(NamedTuple):
    verdict: str
    reason: str


def screen_value(value: str, text: str, names: Names) -> Fault | None:
    """Judge a whole value, given its tidied text. Damage to a part puts the rest in doubt."""
    if len(value) > LONGEST_VALUE:
        return Fault(REJECTED, "it is too long to be a list of words")
    if not any(char.isalpha() for char in text):
        if re.search(r"https?://|www\.", value):
            return Fault(REJECTED, "it is a web address")
        if any(char.isdigit() for char in text):
            return Fault(REJECTED, "it is a number")
        return Fault(REJECTED, "it has no letters" if value.strip() else "it is empty")
    if search_key(text) in _PLACEHOLDERS:
        return Fault(REJECTED, "it stands in for a missing value")
    for word in re.findall(r"\w+", re.sub(r"\([^()]*\)", "", text)):
        if fold(word) not in names.words and _is_scrawl(word, text):
            return Fault(HELD, f"it looks like vandalism ({word})")
    return None


def _is_scrawl(word: str, text: str) -> bool:
    shouted = word.isupper() and len(word) > 3 and not text.isupper()
    mixed = any(c.isdigit() for c in word) and any(c.isalpha() for c in word)
    return shouted or mixed or _among(fold(word), _ABUSE) or re.search(r"([^\W\d])\1{3}", word) is not None


def _among(word: str, words: frozenset[str]) -> bool:
    return word in words or word.removesuffix("s") in words


def is_slur(text: str, lang: str) -> bool:
    return _among(fold(text), _OFFENSIVE.get(lang.partition("-")[0], frozenset()))


def screen_word(text: str, lang: str, names: Names) -> Fault | None:
    """Judge one word."""
    language = lang.partition("-")[0]
    own = [word for word in fold(text).split() if word not in names.words]
    if any(is_slur(word, lang) for word in own):
        return Fault(REJECTED, "it is an offensive word")
    if search_key(text) in _PLACEHOLDERS or _among(fold(text), _ANYONE):
        return Fault(REJECTED, "it does not name the people of any one place")
    if any(c not in _SPELLING and unicodedata.category(c)[0] not in "LM" for c in text):
        return Fault(HELD, "it has characters that no word has")
    scripts = {unicodedata.name(c, "?").split()[0] for c in text if c.isalpha()} - {"MODIFIER"}
    if has_usual_ending(text, lang) is not None and scripts != {"LATIN"}:
        return Fault(HELD, "it is in another language's script")
    if "LATIN" in scripts and scripts & {"CYRILLIC", "GREEK"}:
        return Fault(HELD, "it mixes scripts")
    if "LATIN" in scripts and (len(text) < 3 or (text.isupper() and " " not in text)):
        return Fault(HELD, "it is too short, or in capitals")
    words = text.split()
    if len(words) > 1 and any(_among(word, _ANYONE) for word in own):
        return Fault(HELD, "it is a description, not a word")
    if len(text) > _LONGEST_WORD or len(words) > max(names.longest + 1, 3) or _is_prose(words, names):
        return Fault(HELD, "it reads as a remark, not a word")
    if language == "fr" and len(words) > 1 and not _is_french_compound(words, names):
        return Fault(HELD, "it may be several words, or a nickname")
    if language == "en" and names.lead_with(text) and text.endswith("an"):
        return Fault(HELD, "it is the place's name, or a part of it")
    if has_usual_ending(text, lang) is False:
        if names.include(text) or (language == "fr" and not text.endswith("s") and names.begin_with(text)):
            return Fault(HELD, "it is the place's name, or a part of it")
        if language == "fr" and re.search(r"[ao]i$", text):
            return Fault(HELD, "its ending seems cut off")
    if language == "en" and _FOOTNOTE.search(text):
        return Fault(HELD, "a footnote mark seems glued to it")
    return None


def _is_french_compound(words: list[str], names: Names) -> bool:
    """Whether words are one demonym, as Saint Paulois and Allemand de l'Ouest are."""
    if words[1].islower():
        return words[0][0].isupper() and words[1].startswith(("de", "du", "d'", "d’", "orient", "occident"))
    return fold(words[0]).partition(" ")[0] in names.words or fold(words[0]).startswith(
        ("saint", "san", "petit", "grand", "bas", "haut", "nord", "sud")
    )


def _is_prose(words: list[str], names: Names) -> bool:
    if len(words) == 1:
        return False
    # "de Lesothu" says only "of Lesotho".
    return words[0].lower() in ("de", "of", "di", "du") or any(
        fold(word) in _PROSE and fold(word) not in names.words for word in words
    )
