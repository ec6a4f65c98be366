from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json, warn
from demonyms.errors import InputError

if TYPE_CHECKING:
    from demonyms.catalog.classes import ClassNumber


def command(
    scheme: Annotated[str, typer.Argument(metavar="SCHEME", help="ddc, udc or bliss.")],
    group: Annotated[str, typer.Option(metavar="G", help="The group, in any language.")] = "",
    place: Annotated[str, typer.Option("--in", metavar="P", help="Where it is now.")] = "",
    former_place: Annotated[str, typer.Option("--from", metavar="P", help="Where it was before.")] = "",
    origin: Annotated[str, typer.Option(metavar="P", help="Where it was at first.")] = "",
    citizen: Annotated[bool, typer.Option("--citizen", help="ddc: they are citizens of --in.")] = False,
    base: Annotated[str, typer.Option(metavar="N", help="The number or class to add to.")] = "",
    by: Annotated[str, typer.Option(metavar="language|place", help="udc: what to build from.")] = "",
    analytic: Annotated[str, typer.Option(metavar="81|82", help="udc: an analytic subdivision.")] = "",
    physical: Annotated[str, typer.Option(metavar="MARK", help="bliss: the fourth facet.")] = "",
    provision: Annotated[
        bool, typer.Option("--provision", help="bliss: --base says to add from Schedule 3A.")
    ] = False,
    parse: Annotated[str | None, typer.Option(metavar="NOTATION", help="Name this notation's parts.")] = None,
    tables: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", envvar="DEMONYMS_TABLES", help="Your own notations, which win over ours."
        ),
    ] = None,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Build or parse the Dewey, UDC or Bliss notation for a national or ethnic group."""
    from demonyms.catalog.classes import Classifier

    facets = {
        "place": place,
        "former_place": former_place,
        "origin": origin,
        "citizen": citizen,
        "by": by,
        "analytic": analytic,
        "physical": physical,
        "provision": provision,
    }
    if parse is not None and (group or any(facets.values())):
        raise InputError("--parse goes with --base and --tables, and with no group or place")
    classifier = Classifier(open_vocabulary(vocab, base_uri, no_model), tables or ())
    if parse is None:
        number = classifier.build(scheme.lower(), group, base=base, **facets)
    else:
        number = classifier.parse(scheme.lower(), parse, base)
    if as_json:
        print_json(number.as_json())
    else:
        _print(number, with_concepts=parse is not None)


def _print(number: "ClassNumber", *, with_concepts: bool) -> None:
    print(number.notation)
    width = max(len(step.notation) for step in number.steps)
    for step in number.steps:
        caution = " (model-labelled)" if step.model_labelled else ""
        print(f"  {step.notation:<{width}}  {step.explanation}{caution}")
        for mark in step.marks:
            if with_concepts and mark.concept:
                print(f"  {'':<{width}}  {mark.concept.uri}")
    if number.edition:
        print(f"  {'':<{width}}  By the rules of {number.edition}; other editions may differ.")
    for warning in number.warnings:
        warn(f"warning: {warning}")
