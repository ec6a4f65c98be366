"""The JSON answers, as OpenAPI describes them. The library's `as_json` methods make them."""

from typing import Any

from pydantic import BaseModel, Field


class _Schema(BaseModel):
    """In the OpenAPI document `PlaceSchema` is `Place`, and so on. Generated clients rely on those names."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        cls.__name__ = cls.__qualname__ = cls.__name__.removesuffix("Schema")


class ProblemSchema(_Schema):
    detail: str = Field(description="What went wrong, in one line.")


class PlaceSchema(_Schema):
    uri: str
    name: str
    label: str = Field(description="The name, qualified if another place shares it.")
    type: str | None
    iso: str | None = Field(description="The ISO 3166-1 or 3166-2 code.")
    country: str | None
    links: list[str]
    keys: list[str]


class FormSchema(_Schema):
    text: str
    lang: str
    pos: str | None
    number: str | None
    gender: str | None
    usage: str | None
    status: str = Field(description="attested, derived or model-labelled.")
    sources: list[str]
    seen_in: list[str] = Field(description="The word lists that hold the spelling, in whatever sense.")


class HeadingSchema(_Schema):
    uri: str
    label: str


class NotationSchema(_Schema):
    scheme: str
    notation: str
    status: str
    source: str


class ModelLabelledSchema(_Schema):
    """What a language model supplied, besides the forms and notations that say so themselves."""

    point: bool
    broader: list[str]
    related: list[str]


class ConceptSchema(_Schema):
    uri: str
    id: str
    scheme: str
    label: str
    definition: str
    place: PlaceSchema | None
    forms: list[FormSchema]
    lcsh: list[HeadingSchema]
    notations: list[NotationSchema]
    model_labelled: ModelLabelledSchema


class ReadingSchema(_Schema):
    uri: str
    label: str
    place: PlaceSchema | None
    terms: list[str]
    truncated: bool = Field(description="Whether the limit max_expansion_terms cut the terms short.")
    lcsh: list[HeadingSchema]


class MatchSchema(_Schema):
    text: str
    start: int = Field(description="Counted in code points.")
    end: int
    ambiguous: bool
    concepts: list[ReadingSchema]


class ExpansionSchema(_Schema):
    query: str
    matches: list[MatchSchema]
    lucene: str | None = None
    tsquery: str | None = None
    elasticsearch: dict[str, Any] | None = None
    explanation: list[dict[str, Any]] | None = None


class CompletionSchema(_Schema):
    id: str
    uri: str
    label: str
    description: str
    text: str = Field(description="The word that matched.")
    lang: str


class EntrySchema(_Schema):
    name: str
    uri: str | None
    status: str
    source: str


class StepSchema(_Schema):
    notation: str
    role: str
    explanation: str
    entries: list[EntrySchema]


class ClassNumberSchema(_Schema):
    scheme: str
    notation: str
    model_labelled: bool
    steps: list[StepSchema]
    warnings: list[str]
