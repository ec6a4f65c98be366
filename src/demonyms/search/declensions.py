"""The declined forms that an index without stemming needs: französische beside französisch."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from demonyms.index.reader import DECLINED, DECLINED_NAME, Index, Term
from demonyms.limits import limit
from demonyms.model import STATUSES
from demonyms.search.rewriting import Addition
from demonyms.search.rings import Rings, Selection, judges
from demonyms.text import base_language

_REMEMBERED_RINGS = 5_000


class Declensions:
    def __init__(self, index: Index, rings: Rings) -> None:
        self._index, self._rings = index, rings
        self._by_concept: dict[str, dict[str, list[Term]]] = {}
        self._texts = lru_cache(_REMEMBERED_RINGS)(self._with_declined)

    def added_to(self, addition: Addition, typed: str, selection: Selection) -> Addition:
        """Return the addition with the safe declined forms of its places after its own texts."""
        most = limit("max_query_terms")
        return addition._replace(texts=self._texts(addition.texts, typed, selection, most))

    def _with_declined(
        self, texts: tuple[str, ...], typed: str, selection: Selection, most: int
    ) -> tuple[str, ...]:
        if len(texts) >= most:
            return texts
        found = {text.casefold(): text for text in (typed, *texts)}
        for text in self._declined(texts, selection):
            found.setdefault(text.casefold(), text)
            if len(found) > most:
                break
        return tuple(found.values())[1:]

    def _declined(self, texts: tuple[str, ...], selection: Selection) -> Iterator[str]:
        langs = tuple(dict.fromkeys(map(base_language, selection.langs)))
        meant = {concept for text in texts for concept in self._rings.safety(text, langs).concepts}
        for lang in langs:
            terms = [term for concept in sorted(meant) for term in self._terms_in(lang).get(concept, ())]
            # If there is not room for all, titles have most use for the adjectives and the place's name.
            terms.sort(key=lambda term: term.pos == "noun")
            for term in terms:
                if term.status not in (selection.statuses or STATUSES):
                    continue
                safety = self._rings.safety(term.text, judges(lang, langs))
                if self._rings.may_add(safety, meant, to_enclosed=False):
                    yield term.text

    def _terms_in(self, lang: str) -> dict[str, list[Term]]:
        if lang not in self._by_concept:
            found = defaultdict(list)
            for term in self._index.terms_in(lang):
                if _is_offered_declension(term):
                    found[term.concept].append(term)
            self._by_concept[lang] = dict(found)
        return self._by_concept[lang]


def _is_offered_declension(term: Term) -> bool:
    if term.kind == DECLINED:
        return term.usage == "standard" and term.pos != "combining"
    return term.kind == DECLINED_NAME
