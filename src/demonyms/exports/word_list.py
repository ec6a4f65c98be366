"""The `tsv` export: one row for each form of each place."""

from typing import BinaryIO

from demonyms.errors import check_choices
from demonyms.exports.options import ExportOptions
from demonyms.model import STATUSES
from demonyms.storage.tables import inert
from demonyms.vocabulary import Vocabulary

_COLUMNS = "concept place place_type iso lang form pos number gender status usage sources country seen_in"


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    check_choices("status", options.statuses, STATUSES)
    stream.write(_COLUMNS.replace(" ", "\t").encode() + b"\n")
    for concept in filter(options.wants_concept, vocabulary):
        if (place := concept.place) is None:
            continue
        for form in concept.forms if options.hidden else concept.offered():
            if options.wants_language(form.lang) and form.status in (options.statuses or STATUSES):
                cells = (
                    *(concept.uri, place.name, place.type, place.iso or "", form.lang, form.text),
                    *(form.pos, form.number, form.gender, form.status, form.usage),
                    *("|".join(form.sources), place.country, "|".join(form.seen_in)),
                )
                stream.write("\t".join(map(inert, cells)).encode() + b"\n")
