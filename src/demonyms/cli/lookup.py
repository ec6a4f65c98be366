from itertools import groupby
from typing import Annotated

import typer

from demonyms.cli.languages import warn_of_unknown_language
from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json
from demonyms.errors import NotFoundError
from demonyms.model import MODEL_LABELLED, Concept, Form, Notation
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary


def command(
    term: Annotated[str, typer.Argument(metavar="TERM", help="A demonym, place name, code or URI.")],
    lang: Annotated[
        str | None, typer.Option("--lang", "-l", metavar="L", help="Show this language, and try it first.")
    ] = None,
    peoples: Annotated[bool, typer.Option("--peoples", help="Add peoples that have no place.")] = False,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Find the concepts for a word, best first."""
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    warn_of_unknown_language(vocabulary, lang)
    lang = lang and language_tag(lang)
    concepts = vocabulary.lookup(term, lang, peoples=peoples)
    if lang and not concepts:
        concepts = vocabulary.lookup(term, peoples=peoples)
    if as_json:
        print_json([concept.as_json(lang) for concept in concepts])
    elif concepts:
        _print_concepts(concepts, lang, vocabulary)
    if not concepts:
        message = f"nothing found for {term!r}"
        if near := vocabulary.suggest(term, lang):
            message += f"; did you mean {', '.join(near)}?"
        raise NotFoundError(message)


def _print_concepts(concepts: list[Concept], lang: str | None, vocabulary: Vocabulary) -> None:
    print("\n\n".join(_describe(concept, lang, vocabulary) for concept in concepts))
    if any(form.status == MODEL_LABELLED for concept in concepts for form in concept.offered(lang)):
        print("\n* model-labelled: no published source confirms it")


def _describe(concept: Concept, lang: str | None, vocabulary: Vocabulary) -> str:
    title = concept.label
    if place := concept.place:
        title += f": {', '.join(filter(None, [place.label, place.type, place.iso]))}"
    rows = [("URI", f"{concept.uri} (withdrawn)" if concept.deprecated else concept.uri)]
    if concept.broader:
        rows.append(("broader", ", ".join(vocabulary[parent].label for parent in concept.broader)))
    rows += [("LCSH", f"{link.label} <{link.uri}>") for link in concept.lcsh]
    rows += [(notation.scheme, _number(notation)) for notation in concept.notations]
    forms = sorted(concept.offered(lang), key=lambda form: form.lang != "en")
    rows += [(tag, _words(list(group))) for tag, group in groupby(forms, lambda form: form.lang)]
    return "\n".join([title, *(f"  {label:<8} {value}" for label, value in rows)])


def _number(notation: Notation) -> str:
    if notation.status == MODEL_LABELLED:
        return f"{notation.notation} (model-labelled)"
    return notation.notation


def _words(forms: list[Form]) -> str:
    texts = dict.fromkeys(form.text for form in forms)
    return ", ".join(_marked(text, [form for form in forms if form.text == text]) for text in texts)


def _marked(text: str, forms: list[Form]) -> str:
    """Return a word with the marks that hold for all the forms that are spelled so."""
    if all(form.status == MODEL_LABELLED for form in forms):
        text += "*"
    if all(form.usage == "informal" for form in forms):
        text += " (informal)"
    return text
