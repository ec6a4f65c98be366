"""The Reconciliation Service API, version 0.2, which OpenRefine speaks."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, TypeVar

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, Response
from pydantic import BaseModel, BeforeValidator, Field, TypeAdapter, ValidationError

from demonyms.errors import InputError, NotFoundError, check_choices
from demonyms.limits import enforce, limit
from demonyms.model import Concept
from demonyms.version import __version__
from demonyms.web.jsonp import padded
from demonyms.web.languages import wanted_languages
from demonyms.web.reconciliation import (
    COLUMNS,
    DEMONYM,
    HINTS,
    PEOPLE,
    TYPES,
    CellRequest,
    Json,
    candidates,
    cell_language,
    cells,
    entity,
    types_of,
)
from demonyms.web.routes.context import Context, Parameters, Served, whole_number
from demonyms.web.site import Site

router = APIRouter(prefix="/reconcile", include_in_schema=False)

_Parsed = TypeVar("_Parsed")
_PAGE = 10


def _texts(given: Any) -> list[str]:
    """Read one value or several, each a text, a number or an entity."""
    values = given if isinstance(given, list) else [given]
    texts = []
    for value in values:
        if isinstance(value, dict):
            value = value.get("id")
        if value is not None and (text := str(value).strip()):
            texts.append(text)
    return texts


Texts = Annotated[list[str], BeforeValidator(_texts)]


class PropertyHint(BaseModel):
    pid: str
    v: Texts


class CellQuery(BaseModel):
    query: str = ""
    type: Texts = []
    type_strict: Literal["any", "all", "should"] | None = None
    #: The language in which to name the candidates, as later drafts of the API have it.
    lang: str | None = None
    limit: int | None = Field(None, ge=0)
    properties: list[PropertyHint] = []


class WantedProperty(BaseModel):
    id: str
    settings: dict[str, Any] | None = None

    def language(self, site: Site) -> str:
        settings = self.settings or {}
        return cell_language(site, str(settings.get("lang") or "en")) or "en"


class ExtensionRequest(BaseModel):
    ids: list[str]
    properties: list[WantedProperty]


_BATCH, _EXTENSION = TypeAdapter(dict[str, CellQuery]), TypeAdapter(ExtensionRequest)


def _parsed(adapter: TypeAdapter[_Parsed], given: dict[str, str], name: str) -> _Parsed:
    try:
        return adapter.validate_json(given[name])
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"{'.'.join(map(str, (name, *fault['loc'])))}: {fault['msg']}") from error


def _answer(given: dict[str, str], content: Json) -> Response:
    callback = given.get("callback")
    response = padded(callback, content) if callback else JSONResponse(content)
    response.headers["Vary"] = "Accept-Language"
    return response


@router.api_route("", methods=["GET", "POST"])
@router.api_route("/", methods=["GET", "POST"])
def service(request: Request, served: Served, given: Parameters) -> Response:
    if "queries" in given:
        batch = _parsed(_BATCH, given, "queries")
        return _answer(given, _reconcile(served.site, batch, wanted_languages(request, given)))
    if "extend" in given:
        return _answer(given, _extend(served, _parsed(_EXTENSION, given, "extend")))
    return _answer(given, _manifest(served.root_url(request), served.site.base))


def _manifest(root: str, base: str) -> Json:
    url = f"{root}reconcile"
    suggest = {
        kind: {"service_url": url, "service_path": f"/suggest/{kind}"}
        for kind in ("entity", "type", "property")
    }
    suggest["entity"]["flyout_service_path"] = "/flyout?id=${id}"
    language = {"name": "lang", "label": "Language", "type": "text", "default": "en"}
    return {
        "versions": ["0.1", "0.2"],
        "name": "Demonyms",
        "serviceVersion": __version__,
        "identifierSpace": f"{base}concept/",
        "schemaSpace": f"{base}ontology/",
        "documentation": f"{root}api",
        "defaultTypes": [{"id": kind, "name": TYPES[kind]} for kind in (DEMONYM, PEOPLE)],
        "view": {"url": f"{root}concept/{{{{id}}}}"},
        "preview": {"url": f"{url}/preview?id={{{{id}}}}", "width": 420, "height": 150},
        "suggest": suggest,
        "extend": {
            "propose_properties": {"service_url": url, "service_path": "/properties"},
            "property_settings": [language | {"help_text": "The language of words and names, such as fr."}],
        },
    }


def _reconcile(site: Site, batch: dict[str, CellQuery], wanted: list[str]) -> Json:
    enforce("max_reconcile_queries", len(batch), "the batch")
    return {key: _results(site, query, wanted) for key, query in batch.items()}


def _results(site: Site, query: CellQuery, wanted: list[str]) -> Json:
    hints = [(hint.pid, hint.v) for hint in query.properties]
    enforce("max_reconcile_queries", sum(len(values) + 1 for _, values in hints), "a query's properties")
    asked = CellRequest(query.query, query.type, query.type_strict or "any", hints)
    most = min(query.limit or _PAGE, limit("max_search_results"))
    try:
        if query.lang and (tag := cell_language(site, query.lang)):
            wanted = [tag, *wanted]
        return {"result": candidates(site, asked, wanted, most)}
    except InputError as error:  # One odd cell must not fail the others.
        return {"result": [], "error": str(error)}


def _extend(served: Context, asked: ExtensionRequest) -> Json:
    enforce("max_extension_cells", len(asked.ids) * max(len(asked.properties), 1), "the request")
    check_choices("property", tuple(wanted.id for wanted in asked.properties), tuple(COLUMNS))
    langs = {wanted.id: wanted.language(served.site) for wanted in asked.properties}
    return {
        "meta": [_column_heading(name) for name in langs],
        "rows": {identifier: _row(served.site, identifier, langs) for identifier in asked.ids},
    }


def _column_heading(name: str) -> Json:
    heading: Json = {"id": name, "name": COLUMNS[name].name}
    if name == "broader":
        heading["type"] = {"id": DEMONYM, "name": TYPES[DEMONYM]}
    return heading


def _row(site: Site, identifier: str, langs: dict[str, str]) -> Json:
    concept = site.vocabulary.get(identifier)
    if concept is None:
        return {name: [] for name in langs}
    return {name: cells(site, site.successor(concept), name, lang) for name, lang in langs.items()}


@router.get("/properties")
def properties(given: Parameters) -> Response:
    proposed = [{"id": name, "name": column.name} for name, column in COLUMNS.items()]
    most = whole_number(given, "limit", 0) or len(proposed)
    return _answer(given, {"type": given.get("type", DEMONYM), "properties": proposed[:most]})


@router.get("/suggest/{kind}")
def suggest(request: Request, served: Served, given: Parameters, kind: str) -> Response:
    prefix, start = given.get("prefix", ""), whole_number(given, "cursor", 0)
    page = slice(start, start + min(_PAGE, limit("max_search_results")))
    if kind == "entity":
        concepts = _concepts_starting(served.site, prefix, given.get("type", ""))
        found = [_notable_entity(concept, wanted_languages(request, given)) for concept in concepts[page]]
    elif kind == "type":
        found = _names_containing(prefix, TYPES)[page]
    elif kind == "property":
        columns = {name: column.name for name, column in COLUMNS.items()}
        found = _names_containing(prefix, HINTS | columns)[page]
    else:
        raise NotFoundError("suggestions are for an entity, a type or a property")
    return _answer(given, {"result": found})


def _concepts_starting(site: Site, prefix: str, wanted_type: str) -> list[Concept]:
    concepts = [completion.concept for completion in site.completer.complete(prefix)]
    if wanted_type in TYPES:
        return [concept for concept in concepts if wanted_type in types_of(concept)]
    return concepts


def _notable_entity(concept: Concept, wanted: Sequence[str]) -> Json:
    described = entity(concept, wanted)
    return described | {"notable": described["type"]}


def _names_containing(text: str, names: dict[str, str]) -> list[Json]:
    return [
        {"id": key, "name": name} for key, name in names.items() if text.lower() in f"{key} {name}".lower()
    ]


def _concept(served: Context, given: dict[str, str]) -> Concept:
    return served.site.successor(served.site.vocabulary[given.get("id", "")])


@router.get("/preview")
def preview(request: Request, served: Served, given: Parameters) -> Response:
    return served.page(request, "preview", subject=_concept(served, given))


@router.get("/flyout")
def flyout(served: Served, given: Parameters) -> Response:
    concept = _concept(served, given)
    return _answer(given, {"id": concept.id, "html": served.pages.render("flyout", "", subject=concept)})
