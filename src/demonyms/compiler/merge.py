"""One place's words in one language: merging what the tables say, and inflecting it."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.compiler.editorial import ADD, CORRECT, NONE, PREFER, REJECT, Family, FormDecision, column_of
from demonyms.compiler.inflect import Word, grammar_of
from demonyms.model import ATTESTED, DERIVED, MODEL, MODEL_LABELLED, RULES, STANDARD_USAGES, Form
from demonyms.places.containment import reachable
from demonyms.storage.records import ACCEPTED, CONFIRMING, CORROBORATING

#: A masculine singular is two steps from its feminine plural; a plural is one more from either.
_MOST_STEPS = 3
_POS_ORDER = {"noun": 0, "adjective": 1, "": 2, "combining": 3}
_GENDER_ORDER = {"": 0, "masculine": 0, "feminine": 1, "neuter": 2}


class Attestation(NamedTuple):
    """A word as a harvested source gives it."""

    word: Word
    usage: str
    source: str
    verdict: str
    reason: str
    raw: str
    #: Where the source puts it among its words for the place, from 1. Unknown, it is 0.
    order: int = 0
    #: The position of its vocabulary folder, where the bundled one is 0.
    layer: int = 0


@dataclass
class Evidence:
    families: list[Family] = field(default_factory=list)
    decisions: list[FormDecision] = field(default_factory=list)
    attestations: list[Attestation] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class _Draft:
    word: Word
    usage: str
    #: Forms of one family share a rank, and the most usual family has the lowest.
    rank: int
    #: The ranks of all the families that give it.
    families: set[int] = field(default_factory=set)
    sources: set[str] = field(default_factory=set)
    #: The earliest position that a source gives the word.
    order: float = math.inf
    #: The drafts from which a rule gives this one.
    bases: list["_Draft"] = field(default_factory=list)


def merge(lang: str, evidence: Evidence) -> tuple[list[Form], list[Attestation]]:
    """Return the forms, and the harvested words that wait for review."""
    ring = _Ring(lang, evidence.decisions)
    for family in evidence.families:
        ring.add_family(family)
    for decision in evidence.decisions:
        if decision.action == ADD:
            ring.attest(decision.word, decision.usage, decision.source, exactly=True)
    # Words with full grammar go first, so that barer ones find something to attach to.
    attestations = sorted(evidence.attestations, key=lambda a: (a.word.count(""), a.word.number == "plural"))
    for layer in sorted({a.layer for a in attestations}):
        ring.settle_order()
        _add_harvested([a for a in attestations if a.layer == layer], ring)
    held = [
        a for a in attestations if a.verdict not in (ACCEPTED, CONFIRMING) and not ring.has_settled(a.word)
    ]
    return ring.forms(), held


def _add_harvested(attestations: list[Attestation], ring: "_Ring") -> None:
    for each in attestations:
        if each.verdict == ACCEPTED:
            ring.attest(each.word, each.usage, each.source, order=each.order)
    for each in attestations:
        if each.verdict in (CORROBORATING, CONFIRMING):
            for draft in ring.agreeing(each.word):
                draft.sources.add(each.source)


def _compatible(one: Word, other: Word) -> bool:
    return all(a == b or not a or not b for a, b in zip(one[1:], other[1:], strict=True))


class _Ring:
    def __init__(self, lang: str, decisions: list[FormDecision]) -> None:
        self._lang = lang
        self._grammar = grammar_of(lang)
        self._drafts: dict[Word, _Draft] = {}
        self._rank = 0
        #: The position of each family whose order is settled, by its rank.
        self._settled: dict[int, int] | None = None
        self._preferences = [decision.word for decision in decisions if decision.action == PREFER]
        self._decisions: dict[str, list[FormDecision]] = {}
        for decision in decisions:
            earlier = self._decisions.setdefault(decision.word.text, [])
            if decision.action == ADD:
                # The last word is the user's, whose tables are read last.
                earlier[:] = [
                    d for d in earlier if d.action != REJECT or not _compatible(d.word, decision.word)
                ]
            else:
                earlier.append(decision)

    def add_family(self, family: Family) -> None:
        self._rank += 1
        drafts = []
        for word in family.words.values():
            if word.text != NONE and (decided := self._decide(word, family.usage)):
                drafts.append(self._draft(*decided))
                drafts[-1].sources.add(family.source)
        self._inflect(drafts, family.words)

    def settle_order(self) -> None:
        """The families so far keep their order: the editors', or an earlier folder's. Later ones follow."""
        is_editorial = self._settled is None
        self._settled = (
            {rank: rank for rank in range(self._rank + 1)} if is_editorial else self._family_positions()
        )

    def attest(self, word: Word, usage: str, source: str, *, exactly: bool = False, order: int = 0) -> None:
        decided = self._decide(word, usage)
        if decided is None:
            return
        drafts = self.agreeing(decided[0])
        if exactly:
            drafts = [draft for draft in drafts if draft.word.text == decided[0].text]
        if not drafts:
            self._rank += 1
            drafts = [self._draft(*decided)]
            self._inflect(drafts, {})
        for draft in drafts:
            draft.sources.add(source)
            draft.order = min(draft.order, order or math.inf)
            if decided[1] and (exactly or not draft.usage):
                draft.usage = decided[1]

    def agreeing(self, word: Word) -> list[_Draft]:
        """Return the drafts that are this word. Case counts only where it tells two of them apart."""
        text = word.text.lower()
        drafts = [d for w, d in self._drafts.items() if w.text.lower() == text and _compatible(w, word)]
        return [draft for draft in drafts if draft.word.text == word.text] or drafts

    def has_settled(self, word: Word) -> bool:
        return bool(self._decisions.get(word.text) or self.agreeing(Word(word.text)))

    def _decide(self, word: Word, usage: str) -> tuple[Word, str] | None:
        for decision in self._decisions.get(word.text, ()):
            given = decision.word
            if decision.action == REJECT and _compatible(given, word):
                return None
            if decision.action == CORRECT:
                parts = (new or old for new, old in zip(given[1:], word[1:], strict=True))
                word, usage = Word(decision.replacement or word.text, *parts), decision.usage or usage
        return word, usage

    def _draft(self, word: Word, usage: str) -> _Draft:
        if word not in self._drafts:
            self._drafts[word] = _Draft(word, usage, self._rank)
        self._drafts[word].families.add(self._rank)
        return self._drafts[word]

    def _inflect(self, drafts: list[_Draft], given: dict[str, Word]) -> None:
        for _ in range(_MOST_STEPS):
            bases, drafts = drafts, []
            for base in bases:
                for word in self._grammar.inflect(base.word):
                    stated = given.get(column_of(word))
                    if stated and stated.text != word.text:
                        continue
                    decided = self._decide(stated or word, base.usage)
                    if decided is None:
                        continue
                    is_new = decided[0] not in self._drafts
                    draft = self._draft(*decided)
                    draft.bases.append(base)
                    if is_new:
                        drafts.append(draft)

    def _family_positions(self) -> dict[int, int]:
        """Order families: by the editors' choice, how many sources agree, then the sources' own order."""
        families: defaultdict[int, list[_Draft]] = defaultdict(list)
        for draft in self._drafts.values():
            families[draft.rank].append(draft)
        # The last word is the user's, whose tables are read last.
        chosen = {}
        for number, word in enumerate(self._preferences, 1):
            chosen.update({draft.rank: number for draft in self.agreeing(word)})

        def standing(rank: int) -> tuple[float, ...]:
            choice, family = -chosen.get(rank, 0), families[rank]
            if self._settled is None or rank in self._settled:
                return choice, self._settled[rank] if self._settled else rank
            sources = {source for draft in family for source in draft.sources}
            given = sum(1 for draft in family if draft.sources)
            return choice, math.inf, -len(sources), min(draft.order for draft in family), -given, rank

        return {rank: position for position, rank in enumerate(sorted(families, key=standing))}

    def forms(self) -> list[Form]:
        positions = self._family_positions()

        def order(draft: _Draft) -> tuple[int, int, int, bool]:
            _, pos, number, gender = draft.word
            return positions[draft.rank], _POS_ORDER[pos], _GENDER_ORDER[gender], number == "plural"

        drafts = sorted(self._drafts.values(), key=order)
        lineages = [_lineage(draft) for draft in drafts]
        usages = [_usage(lineage) for lineage in lineages]
        offensive = {d.word.text.lower() for d, u in zip(drafts, usages, strict=True) if u == "offensive"}
        return [
            Form(
                draft.word.text,
                self._lang,
                draft.word.pos,
                draft.word.number,
                draft.word.gender or self._grammar.gender_of(draft.word),
                "offensive" if draft.word.text.lower() in offensive else usage,
                *_provenance(lineage),
                families=tuple(sorted(draft.families)),
            )
            for draft, lineage, usage in zip(drafts, lineages, usages, strict=True)
        ]


def _lineage(draft: _Draft) -> list[_Draft]:
    """Return a draft, then all those from which rules lead to it."""
    return [draft, *reachable(draft, lambda member: member.bases)]


def _usage(lineage: list[_Draft]) -> str:
    """A form that only rules give is marked when all its bases are, however late that happened."""
    draft, *bases = lineage
    if bases and not draft.sources and all(base.usage not in STANDARD_USAGES for base in draft.bases):
        return draft.bases[0].usage
    return draft.usage


def _provenance(lineage: list[_Draft]) -> tuple[str, tuple[str, ...]]:
    """Return a form's status and sources. A rule cannot make a model's word better attested than it was."""
    draft = lineage[0]
    if published := draft.sources - {MODEL}:
        return ATTESTED, tuple(sorted(published))
    if published := {source for base in lineage for source in base.sources} - {MODEL}:
        return DERIVED, (RULES, *sorted(published))
    return MODEL_LABELLED, (MODEL,) if draft.sources else (MODEL, RULES)
