from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import Json, Vocab, listed, print_json, warn
from demonyms.errors import InputError, NotFoundError
from demonyms.model import speaks
from demonyms.text import language_tag, search_key

if TYPE_CHECKING:
    from demonyms.curation.review import Question, Review

_ALL = "all"
_PAGE = 50
_SHOWN_WORDS = 6


def command(
    accept: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Add these words, or these places as new ones.")
    ] = None,
    reject: Annotated[list[str] | None, typer.Option(metavar="IDS", help="Keep these out for good.")] = None,
    join: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="These places are ones that we have.")
    ] = None,
    to: Annotated[
        str, typer.Option(metavar="KEY", help="The place to join, if there is not just one candidate.")
    ] = "",
    changes: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="PART=VALUE",
            help="With --accept: form, lang, pos, number, gender or usage; name, type or parent.",
        ),
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why, for the editorial tables.")] = "",
    source: Annotated[str, typer.Option(metavar="NAME", help="Only this source, or suggestions.")] = "",
    lang: Annotated[str, typer.Option("--lang", "-l", metavar="L", help="Only this language.")] = "",
    match: Annotated[
        str, typer.Option(metavar="TEXT", help="Only if the place, word or reason has this.")
    ] = "",
    limit: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="List so many, bundled ones too; 0 for all.")
    ] = None,
    as_json: Json = False,
    vocab: Vocab = None,
) -> None:
    """List held words and suggestions, or decide them. IDS are from the list, or `all` with --source."""
    from demonyms.curation.review import Review

    actions = {
        name: listed(ids) for name, ids in (("accept", accept), ("reject", reject), ("join", join)) if ids
    }
    if len(actions) > 1:
        raise InputError("give one of --accept, --reject and --join at a time")
    if (to and not join) or (changes and not accept):
        raise InputError("--to goes with --join, and --set with --accept")
    review = Review(vocab)
    questions = _filtered(review.questions, source, lang and language_tag(lang), match)
    if not actions:
        _show(questions, as_json, limit)
        return
    ((action, ids),) = actions.items()
    if ids != (_ALL,):
        questions = review.find(ids)
    elif source:
        questions = _safe_in_bulk(action, questions, to)
    else:
        raise InputError(f"--{action} all needs --source; --lang and --match narrow it further")
    if not questions:
        raise NotFoundError(f"there is nothing to {action}")
    _decide(review, action, questions, to, reason, changes or [])


def _filtered(questions: list["Question"], source: str, lang: str, text: str) -> list["Question"]:
    key = search_key(text)
    return [
        question
        for question in questions
        if source in ("", question.source)
        and any(speaks(word.lang, lang or None) for word in question.words)
        and any(
            key in search_key(part)
            for part in (question.name, question.reason, *(w.form for w in question.words))
        )
    ]


def _safe_in_bulk(action: str, questions: list["Question"], to: str) -> list["Question"]:
    """A bulk decision must not double a place that we may have, or guess among several."""
    chosen = questions
    if action == "accept":
        chosen = [q for q in questions if q.kind == "word" or (q.name and not q.candidates)]
    elif action == "join":
        chosen = [q for q in questions if q.kind == "place" and (to or len(q.candidates) == 1)]
    if left := len(questions) - len(chosen):
        warn(f"{left:,} left waiting: each needs a decision of its own")
    return chosen


def _decide(
    review: "Review", action: str, questions: list["Question"], to: str, reason: str, changes: list[str]
) -> None:
    if action == "accept":
        paths = review.accept(
            questions, reason, {k: v for k, _, v in (pair.partition("=") for pair in changes)}
        )
    else:
        paths = review.reject(questions, reason) if action == "reject" else review.join(questions, to, reason)
    print(f"{action}ed {len(questions):,}; recorded in {', '.join(map(str, paths))}")


def _show(questions: list["Question"], as_json: bool, limit: int | None) -> None:
    if as_json:
        print_json([question.as_json() for question in questions[: limit or None]])
        return
    own = [question for question in questions if not question.bundled]
    # A folder's own questions are listed whole. The bundled leftovers are many, and come only when asked for.
    shown = (questions[: limit or None] if limit is not None else own) or questions[:_PAGE]
    for question in shown:
        words = list(dict.fromkeys(f"{word.form} ({word.lang})" for word in question.words))
        more = f" and {len(words) - _SHOWN_WORDS} more" * (len(words) > _SHOWN_WORDS)
        print(
            f"{question.id}  {question.kind:<5}  {question.source}  {question.name or question.place}: ",
            end="",
        )
        print(", ".join(words[:_SHOWN_WORDS]) + more)
        print(f"{'':17}{question.reason}" + f"; from {question.raw!r}" * bool(question.raw))
    counts = Counter(f"{q.source}{' (bundled)' * q.bundled}" for q in questions)
    summary = ", ".join(f"{count:,} in {source}" for source, count in counts.items())
    print(f"{len(questions):,} waiting: {summary}" if questions else "Nothing waits for review.")
    if len(shown) < len(questions):
        warn(f"{len(shown):,} shown; --limit 0 lists all.")
