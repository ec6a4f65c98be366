"""The JSON answers, as OpenAPI describes them. The library's `as_json` methods make them."""

from typing import Any

from pydantic import BaseModel, Field


class Problem(BaseModel):
    detail: str = Field(description="What went wrong, in one line.")


class Place(BaseModel):
    uri: str
    name: str
    label: str = Field(description="The name, qualified if another place shares it.")
    type: str | None
    iso: str | None = Field(description="The ISO 3166-1 or 3166-2 code.")
    country: str | None
    keys: list[str]


class Form(BaseModel):
    text: str
    lang: str
    pos: str | None
    number: str | None
    gender: str | None
    usage: str | None
    status: str = Field(description="attested, derived or model-labelled.")
    sources: list[str]


class Heading(BaseModel):
    uri: str
    label: str


class Notation(BaseModel):
    scheme: str
    notation: str
    status: str
    source: str


class Concept(BaseModel):
    uri: str
    id: str
    scheme: str
    label: str
    place: Place | None
    forms: list[Form]
    lcsh: list[Heading]
    notations: list[Notation]


class Reading(BaseModel):
    uri: str
    label: str
    place: Place | None
    terms: list[str]
    truncated: bool = Field(description="Whether the limit max_expansion_terms cut the terms short.")
    lcsh: list[Heading]


class Match(BaseModel):
    text: str
    start: int = Field(description="Counted in code points.")
    end: int
    ambiguous: bool
    concepts: list[Reading]


class Expansion(BaseModel):
    query: str
    matches: list[Match]
    lucene: str | None = None
    tsquery: str | None = None
    elasticsearch: dict[str, Any] | None = None


class Completion(BaseModel):
    id: str
    uri: str
    label: str
    description: str
    text: str = Field(description="The word that matched.")
    lang: str


class Entry(BaseModel):
    name: str
    uri: str | None
    status: str
    source: str


class Step(BaseModel):
    notation: str
    role: str
    explanation: str
    entries: list[Entry]


class ClassNumber(BaseModel):
    scheme: str
    notation: str
    model_labelled: bool
    steps: list[Step]
    warnings: list[str]
