"""What Wikidata's classes say of their members. Which type of ours each class is was judged by a model."""

from collections.abc import Iterable, Mapping


def _each(kind: str, classes: str) -> dict[str, str]:
    return dict.fromkeys(classes.split(), kind)


NO_PLACE = "no place"
#: Classes of subdivisions and municipalities, by the one country that has them.
_NATIONAL_SUBDIVISIONS = {
    "AD": "Q24279",
    "AR": "Q44753",
    "BE": "Q83116 Q83057",
    "BO": "Q250050",
    "BR": "Q485258",
    "CA": "Q11828004",
    "CH": "Q23058",
    "CL": "Q590080",
    "CO": "Q215655",
    "DE": "Q1221156",
    "EC": "Q719987",
    "ES": "Q10742 Q162620",
    "FR": "Q36784",
    "IN": "Q12443800 Q467745",
    "IT": "Q16110 Q15089",
    "MX": "Q15149663",
    "MY": "Q15063586",
    "NL": "Q134390",
    "NO": "Q192299",
    "RU": "Q41162",
    "US": "Q35657",
    "UY": "Q56059",
    "VE": "Q501094",
}
_NATIONAL_TOWNS = {
    "BE": "Q493522",
    "BR": "Q3184121",
    "DE": "Q42744322",
    "ES": "Q2074737 Q33146843",
    "FR": "Q484170",
    "IT": "Q747074",
    "NL": "Q2039348",
    "NO": "Q755707",
    "PH": "Q29946056",
    "PR": "Q263639",
    "US": "Q1093829",
}
COUNTRIES = {
    name: country
    for table in (_NATIONAL_SUBDIVISIONS, _NATIONAL_TOWNS)
    for country, names in table.items()
    for name in names.split()
}
#: The population from which a namesake of ours is taken to be a big city, a city of a million or a capital.
SIZES = {"Q1549591": 100_000, "Q1637706": 500_000, "Q5119": 500_000}
#: In order of precedence, for an item that is in several.
_TYPES = {
    **_each(NO_PLACE, "Q188443 Q3895768 Q1145276 Q14897293"),  # Micronations and fiction.
    **_each("continent", "Q5107"),
    **_each("historic", "Q3024240"),
    **_each("country", "Q3624078"),
    **_each("city", " ".join([*SIZES, "Q515 Q3957 Q532", *_NATIONAL_TOWNS.values()])),
    **_each("subdivision", " ".join([*_NATIONAL_SUBDIVISIONS.values(), "Q10864048 Q13220204 Q107390"])),
    **_each("territory", "Q46395 Q161243"),
    **_each("island", "Q23442 Q33837"),
    **_each("city", "Q15284 Q486972"),  # Municipality, settlement.
    # Country (which need not be a state), state with limited recognition, geographic and cultural region.
    **_each("region", "Q6256 Q15634554 Q82794 Q3502482"),
    **_each("subdivision", "Q56061"),
}
_RANKS = {name: rank for rank, name in enumerate(_TYPES)}
MOST_STEPS = 6


def is_known(name: str) -> bool:
    return name in _TYPES


def type_of(classes: Iterable[str], superclasses: Mapping[str, list[str]]) -> str:
    """Return the type that the nearest known class gives, or NO_PLACE if any class leads there."""
    level, found = set(classes), []
    for _ in range(MOST_STEPS + 1):
        found += [_TYPES[name] for name in sorted(level & _TYPES.keys(), key=_RANKS.__getitem__)]
        level = {above for name in level - _TYPES.keys() for above in superclasses.get(name, ())}
    return NO_PLACE if NO_PLACE in found else next(iter(found), "")
