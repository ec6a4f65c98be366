"""The exports of MARC 21 authority records."""

from functools import partial
from typing import BinaryIO

from demonyms.catalog.authorities import authority_records
from demonyms.exports.options import ExportOptions
from demonyms.marc.files import MARC, MARCTEXT, MARCXML, write_records
from demonyms.vocabulary import Vocabulary


def _write(carrier: str, vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    records = authority_records(vocabulary, options, options.layout, options.tag, options.org)
    write_records(records, stream, carrier)


write_marc = partial(_write, MARC)
write_marcxml = partial(_write, MARCXML)
write_text = partial(_write, MARCTEXT)
