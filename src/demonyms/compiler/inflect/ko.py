"""Korean. Nothing inflects, but particles are written onto the noun."""

from demonyms.compiler.inflect.grammar import Grammar, Word

#: Hangul syllables are encoded in runs of 28, the first of each having no final consonant.
_FINALS = 28
_SHORTEST_NOUN = 2


def _with_particles(noun: str) -> list[str]:
    if len(noun) < _SHORTEST_NOUN or not "가" <= noun[-1] <= "힣":
        return []
    ends_in_vowel = (ord(noun[-1]) - ord("가")) % _FINALS == 0
    return [noun + particle for particle in ("의는가를와" if ends_in_vowel else "의은이을과")]


def decline(word: Word) -> list[str]:
    text = word.text
    if word.pos == "adjective" or not text.endswith(("인", "사람")):
        return []
    if text.endswith(" 사람"):
        return [text.replace(" ", ""), f"{text}들", f"{text}의"]
    return [*_with_particles(text), f"{text}들", *_with_particles(f"{text}들")]


def decline_name(name: str) -> list[str]:
    forms = _with_particles(name)
    return [*forms, f"{name}에", f"{name}에서"] if forms else []


GRAMMAR = Grammar(has_number=False, particle="의", decline=decline, decline_name=decline_name)
