"""A small valid vocabulary, and for each rule a change that breaks it."""

from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.terms import prefixes

HEADER = "".join(f"@prefix {name}: <{uri}> .\n" for name, uri in prefixes(DEFAULT_BASE_URI).items())
VALID = f"""{HEADER}
@prefix : <http://example.org/> .
:scheme a skos:ConceptScheme ; skos:hasTopConcept :europeans .
:europeans a skos:Concept, dem:Demonym ; skos:inScheme :scheme ; skos:prefLabel "Europeans"@en ;
    dem:place :europe ; skos:narrower :finns .
:finns a skos:Concept, dem:Demonym ; skos:inScheme :scheme ; skos:prefLabel "Finns"@en ;
    skos:altLabel "Finn"@en ; dem:pluralNoun "Finns"@en ; dem:place :finland ; skos:broader :europeans ;
    dem:form :plural ; skosxl:prefLabel :plural .
:plural a skosxl:Label ; skosxl:literalForm "Finns"@en ; dem:status dem:attested ; dct:source :book .
:europe a dem:Place ; rdfs:label "Europe"@en ; dem:demonym :europeans .
:finland a dem:Place ; rdfs:label "Finland"@en ; dem:demonym :finns ; dem:isoCode "FI" ;
    dem:placeType dem:country ; geo:lat 64.0 ; geo:long 26.0 ; owl:sameAs :Q33 .
"""
#: By rule: the statements that break it, and the resource that the finding must name.
FAULTS = {
    "blank-node": ('[] a dem:Place ; rdfs:label "Nowhere"@en .', None),
    "broader-not-a-demonym": (":finns skos:broader :book .", "finns"),
    "collection-is-concept": (":finns a skos:Collection .", "finns"),
    "concept-same-as": (":finns owl:sameAs :finland .", "finns"),
    "concept-without-label": (":new a skos:Concept .", "new"),
    "concept-without-scheme": (":new a dem:People .", "new"),
    "demonym-without-place": (":new a dem:Demonym .", "new"),
    "exact-match-clash": (
        ":finns skos:exactMatch :a ; skos:relatedMatch :b . :b skos:exactMatch :a .",
        "finns",
    ),
    "form-without-provenance": (":finns dem:form :new . :new dem:status dem:attested .", "finns"),
    "hierarchy-cycle": (":europeans skos:broader :finns .", "finns"),
    "iso-code": (':finland dem:isoCode "Finland" .', "finland"),
    "kind-without-label": (':finns dem:adjective "Finnish"@en .', "finns"),
    "label-in-two-roles": (':finns skos:hiddenLabel "Finn"@en .', "finns"),
    "label-is-concept": (":finns a skosxl:Label .", "finns"),
    "label-without-language": (':finns skos:altLabel "Finlander" .', "finns"),
    "latitude": (":europe geo:lat 91.0 .", "europe"),
    "link-to-literal": (':finns skos:exactMatch "http://example.org/a" .', "finns"),
    "longitude": (':europe geo:long "east" .', "europe"),
    "mapping-within-scheme": (":finns skos:closeMatch :europeans .", "finns"),
    "no-english-label": (
        ':new a skos:Concept, dem:People ; skos:inScheme :scheme ; skos:prefLabel "Sames"@fr .',
        "new",
    ),
    "offensive-form-offered": (":plural dem:usage dem:offensive .", "finns"),
    "one-way-place-link": (":new dem:demonym :finns .", "finns"),
    "one-way-relation": (":finns skos:related :new .", "finns"),
    "orphan": (':new a skos:Concept ; skos:prefLabel "Others"@en .', "new"),
    "people-with-place": (":new a dem:People ; dem:place :finland .", "new"),
    "place-is-concept": (":finland a skos:Concept .", "finland"),
    "place-stated-twice": (":europe owl:sameAs :Q33 .", "europe"),
    "place-type": (":europe dem:placeType dem:planet .", "europe"),
    "place-without-name": (":new a dem:Place .", "new"),
    "preferred-label-not-plural": (':europeans dem:pluralNoun "Euros"@en .', "europeans"),
    "redundant-broader": (":new skos:broader :finns, :europeans .", "new"),
    "related-and-broader": (":new skos:broader :finns ; skos:related :europeans .", "new"),
    "replaced-but-current": (":new dct:isReplacedBy :finns .", "new"),
    "replaced-by-deprecated": (":new dct:isReplacedBy :old . :old owl:deprecated true .", "new"),
    "scheme-is-concept": (":scheme a skos:Concept .", "scheme"),
    "scheme-without-top-concept": (":new a skos:ConceptScheme .", "new"),
    "shared-label": (':new skos:prefLabel "Finns"@en ; skos:inScheme :scheme .', "finns"),
    "top-concept-with-broader": (":finns skos:topConceptOf :scheme .", "finns"),
    "two-preferred-labels": (':finns skos:prefLabel "Finlanders"@en .', "finns"),
    "undefined-skos-term": (':finns skos:preflabel "Finns"@en .', "finns"),
    "unknown-grammar": (":plural lexinfo:number lexinfo:several .", "plural"),
    "unprintable-label": (r':finns skos:altLabel "Fin\u0007n"@en .', "finns"),
    "xl-label-in-two-roles": (":finns skosxl:altLabel :plural .", "finns"),
    "xl-literal-form": (':plural skosxl:literalForm "Finn"@en .', "plural"),
    "xl-text-in-two-roles": (':finns skosxl:hiddenLabel :new . :new skosxl:literalForm "Finn"@en .', "finns"),
    "xl-two-preferred": (':finns skosxl:prefLabel :new . :new skosxl:literalForm "Fins"@en .', "finns"),
    "xl-without-plain-label": (':finns skosxl:altLabel :new . :new skosxl:literalForm "Fin"@en .', "finns"),
}
#: Other ways to break a rule, so that each of its shapes is broken. The name's fragment says which.
MORE_FAULTS = {
    "hierarchy-cycle#narrower": (":a skos:narrower :b . :b skos:narrower :a .", "a"),
    "label-in-two-roles#preferred": (':finns skos:altLabel "Finns"@en .', "finns"),
    "link-to-literal#broader": (':new skos:broader "Europeans" .', "new"),
    "link-to-literal#label": (':finns skosxl:altLabel "Finn"@en .', "finns"),
    "link-to-literal#membership": (':new skos:inScheme "Demonyms" .', "new"),
    "link-to-literal#place": (':europe owl:sameAs "Q46" .', "europe"),
    "related-and-broader#narrower": (
        ":new skos:broader :finns . :europeans skos:related :new .",
        "europeans",
    ),
    "undefined-skos-term#class": (":finns a skos:concept .", "finns"),
    "unknown-grammar#gender": (":plural lexinfo:gender lexinfo:common .", "plural"),
    "unknown-grammar#part-of-speech": (":plural lexinfo:partOfSpeech lexinfo:verb .", "plural"),
    "unknown-grammar#status": (":plural dem:status dem:guessed .", "plural"),
    "unknown-grammar#usage": (":plural dem:usage dem:rare .", "plural"),
    "unprintable-label#line-end": (r':finns skos:altLabel "Finn\n"@en .', "finns"),
    "unprintable-label#no-break-space": (r':finns skos:altLabel "Finn\u00A0"@en .', "finns"),
    "xl-label-in-two-roles#hidden": (":finns skosxl:altLabel :new ; skosxl:hiddenLabel :new .", "finns"),
}
NO_CONCEPTS = f"{HEADER} rdf:a rdf:b rdf:c ."


def namespace(case):
    return f"http://example.org/{case.replace('#', '/')}/"


#: Every broken sample in one file, each in a namespace of its own so that none mends another.
ALL_SAMPLES = "\n".join(
    (VALID + fault).replace("http://example.org/", namespace(case))
    for case, (fault, _) in (FAULTS | MORE_FAULTS).items()
)
