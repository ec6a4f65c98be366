"""Letting the rest of a record raise a doubt about a heading's origin, or settle one."""

from pymarc import Field

from demonyms.catalog.forms import is_music
from demonyms.catalog.origins import Origin, Origins
from demonyms.catalog.studies import is_coded_literary
from demonyms.marc.parsed import Readable
from demonyms.marc.stored import RECORD_TYPE
from demonyms.text import fold


def thesaurus_of(subject: Field) -> str:
    return subject.get("2", "").strip(" .").lower()


def is_fast_topic(subject: Field) -> bool:
    return subject.tag == "650" and thesaurus_of(subject) == "fast"


def corroborated(origin: Origin, subject: Field, record: Readable, origins: Origins) -> Origin:
    if is_fast_topic(subject) and not is_music(record.leader[RECORD_TYPE]):
        origin = origin.doubted("FAST has the same topic for a study", form_settles=True)
    areas = [code.strip() for each in record.fields(("043",)) for code in each.get_subfields("a")]
    area_agrees = origins.agrees(origin.concept, areas)
    if origin.is_by_language and areas and not area_agrees:
        return origin.doubted("the language is one country's, but 043 has another place")
    if not origin.is_certain and (support := _support(origin, record, area_agrees)):
        return origin._replace(is_certain=True, reason=f"{origin.reason}; but {support}")
    return origin


def _support(origin: Origin, record: Readable, area_agrees: bool) -> str:
    if origin.area_settles and area_agrees:
        return "043 agrees"
    if origin.form_settles and is_coded_literary(record):
        return "008 has a literary form"
    if origin.author_settles and _is_about_its_author(record):
        return "the only person named in field 600 is the author"
    return ""


def _is_about_its_author(record: Readable) -> bool:
    fields = record.fields(("100", "600"))
    return {each.tag for each in fields} == {"100", "600"} and len(
        {fold(each.get("a", "")) for each in fields}
    ) == 1
