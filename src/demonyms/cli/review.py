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
        str, typer.Option(metavar="PLACE", help="The place to join, if there is not just one candidate.")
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

    def is_wanted(question: "Question") -> bool:
        if source not in ("", question.source):
            return False
        if not any(speaks(word.lang, lang or None) for word in question.words):
            return False
        parts = (question.name, question.reason, *(word.form for word in question.words))
        return any(key in search_key(part) for part in parts)

    return list(filter(is_wanted, questions))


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
        pairs = (pair.partition("=") for pair in changes)
        paths = review.accept(questions, reason, {part: value for part, _, value in pairs})
    elif action == "reject":
        paths = review.reject(questions, reason)
    else:
        paths = review.join(questions, to, reason)
    print(f"{action}ed {len(questions):,}; recorded in {', '.join(map(str, paths))}")


def _show(questions: list["Question"], as_json: bool, limit: int | None) -> None:
    if as_json:
        print_json([question.as_json() for question in questions[: limit or None]])
        return
    shown = _shown(questions, limit)
    for question in shown:
        _print_question(question)
    print(_summary(questions))
    if len(shown) < len(questions):
        warn(f"{len(shown):,} shown; --limit 0 lists all.")


def _shown(questions: list["Question"], limit: int | None) -> list["Question"]:
    """A folder's own questions are listed whole. The bundled leftovers are many, and come when asked for."""
    if limit is not None:
        return questions[: limit or None]
    return [question for question in questions if not question.bundled] or questions[:_PAGE]


def _print_question(question: "Question") -> None:
    words = list(dict.fromkeys(f"{word.form} ({word.lang})" for word in question.words))
    shown = ", ".join(words[:_SHOWN_WORDS])
    if len(words) > _SHOWN_WORDS:
        shown += f" and {len(words) - _SHOWN_WORDS} more"
    reason = f"{question.reason}; from {question.raw!r}" if question.raw else question.reason
    margin = f"{question.id}  {question.kind:<5}  "
    print(f"{margin}{question.source}  {question.name or question.place}: {shown}")
    print(" " * len(margin) + reason)


def _summary(questions: list["Question"]) -> str:
    if not questions:
        return "Nothing waits for review."
    counts = Counter(f"{q.source} (bundled)" if q.bundled else q.source for q in questions)
    return f"{len(questions):,} waiting: " + ", ".join(f"{n:,} in {source}" for source, n in counts.items())
