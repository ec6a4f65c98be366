from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json
from demonyms.curation.statistics import stats
from demonyms.model import STATUSES


def command(
    as_json: Json = False, vocab: Vocab = None, base_uri: BaseUri = None, no_model: NoModel = False
) -> None:
    """Count the vocabulary's places and forms, by language, place type, status and source."""
    counts = stats(open_vocabulary(vocab, base_uri, no_model))
    if as_json:
        print_json(counts)
        return
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    print("{places:,} places with {forms:,} forms, and {peoples:,} peoples".format(**counts))
    print("Of the places, {places_without_words:,} have names but no word".format(**counts))
    print("Forms:", ", ".join(f"{count:,} {status}" for status, count in counts["by_status"].items()))
    print("LCSH: {places_with_lcsh:,} places with a heading; {topical_headings:,} topics".format(**counts))
    print("Sources:", ", ".join(f"{name} {count:,}" for name, count in counts["by_source"].items()))
    for title, key in (("place type", "by_place_type"), ("language", "by_language")):
        table = Table(
            title, *(Column(name, justify="right") for name in ("places", *STATUSES)), box=box.MARKDOWN
        )
        for name, row in counts[key].items():
            table.add_row(name, *(f"{count:,}" for count in row.values()))
        Console(markup=False).print(table)
