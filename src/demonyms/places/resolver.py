"""Which known place a source means. A name alone never settles it.

Every query takes the same three steps: seek candidates, sift them, and ask for proof of the last one left.
Kinds of source differ only in their `Standard`, which says what rules each step uses.
"""

from collections.abc import Callable
from typing import NamedTuple

from demonyms.places import proof, seeking, sifting
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.sifting import Criterion, Sieve, among, first_of, only, prefer

Seeker = Callable[[Gazetteer, PlaceQuery], list[KnownPlace]]


class Standard(NamedTuple):
    """The evidence on which one kind of source is believed."""

    #: The first that finds anything gives the candidates.
    seekers: tuple[Seeker, ...]
    #: All are applied, in order.
    sieves: tuple[Sieve, ...]
    #: Alternative proofs, each of which is criteria that must all be met.
    proofs: tuple[tuple[Criterion, ...], ...] = ()


#: A row of a table of places. What it is joined to shares its identifier for good, so all must agree.
RECORD = Standard(
    seekers=(seeking.by_titled_name,),
    sieves=(only(sifting.may_be_of_its_kind), only(sifting.is_not_elsewhere), prefer(proof.is_same_place)),
    proofs=((proof.is_same_place,),),
)
#: A record that has no namesake in its own source.
UNIQUE_RECORD = RECORD._replace(proofs=(*RECORD.proofs, (proof.is_evident,)))
#: A record that seems new may be a known place under another name. A word is no proof of that.
RENAMED_RECORD = Standard(
    seekers=(seeking.by_word,),
    sieves=(only(sifting.is_no_people), only(sifting.is_not_elsewhere), only(sifting.may_be_renamed)),
)
#: A larger place that a record names as its parent, with the country of both.
PARENT = Standard(
    seekers=(seeking.by_name,),
    sieves=(only(sifting.is_of_its_kind), only(sifting.is_inside)),
    proofs=((sifting.is_inside,),),
)
#: An entry of someone else's list, whose keys and words may be as mistaken as its names.
LIST_ENTRY = Standard(
    seekers=(seeking.by_key_and_name, seeking.by_key, seeking.by_word),
    sieves=(
        only(sifting.may_be_in_area),
        only(proof.is_worth_asking),
        sifting.places_before_peoples,
        among(
            proof.place_and_word_agree,
            prefer(sifting.is_inside_or_holder),
            prefer(sifting.is_of_its_type),
            prefer(sifting.is_inside),
            sifting.most_worded,
        ),
    ),
    proofs=((proof.place_and_word_agree, proof.is_fully_read), (proof.name_and_area_agree,)),
)
#: A dictionary's definition, which says only as much as a reader needs.
DEFINITION = Standard(
    seekers=(seeking.by_name,),
    sieves=(
        first_of(only(sifting.is_of_its_kind), only(sifting.is_area_with_the_word)),
        sifting.best_placed,
        prefer(sifting.has_the_word, proof.bears_the_name),
        sifting.foremost,
    ),
    proofs=((proof.has_more_than_the_name,),),
)


def resolve(gazetteer: Gazetteer, query: PlaceQuery, standard: Standard) -> Resolution:
    """Return the place that a query means, or those that it may mean."""
    if query.own_key and (identified := _by_identifier(gazetteer, query)):
        return identified
    candidates = _candidates(gazetteer, query, standard)
    for sieve in standard.sieves:
        if candidates:
            candidates = sieve(gazetteer, query, candidates)
    if not candidates:
        return Resolution()
    if len(candidates) == 1 and _is_proven(gazetteer, query, candidates[0], standard):
        return Resolution(candidates[0])
    return _doubtful(candidates)


def _by_identifier(gazetteer: Gazetteer, query: PlaceQuery) -> Resolution | None:
    """A source that has keys of its own is trusted to link them to others, whatever its names."""
    if place := gazetteer.get(query.own_key):
        return Resolution(place)
    places = seeking.by_trusted_key(gazetteer, query)
    if not places:
        return None
    if len(places) > 1:
        return Resolution(None, tuple(places), f"its identifiers name {listed(places)}")
    if proof.is_another_item(query, places[0]):
        return _doubtful(places)
    return Resolution(places[0])


def _candidates(gazetteer: Gazetteer, query: PlaceQuery, standard: Standard) -> list[KnownPlace]:
    for seek in standard.seekers:
        if places := seek(gazetteer, query):
            return places
    return []


def _is_proven(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace, standard: Standard) -> bool:
    for criteria in standard.proofs:
        if all(criterion(gazetteer, query, place) for criterion in criteria):
            return True
    return False


def _doubtful(candidates: list[KnownPlace]) -> Resolution:
    return Resolution(None, tuple(candidates), f"it may be {listed(candidates)}")
