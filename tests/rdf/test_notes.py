from dataclasses import replace

from demonyms.model import MODEL, MODEL_LABELLED, Concept, Form, Link, Name, Place
from demonyms.rdf.notes import concept_note, place_note

PLACE = Place(
    "place/x", "Finland", "Finland", "country", (Name("Finland", "en", "iso"),), (), "FI", 1, 2, None
)
FINNS = Concept("x", "concept/x", "demonyms", "Finns", PLACE, (Form("Finns", "en"),), broader=("a", "b"))


def listed(note):
    ((text, _),) = note
    return text.partition(": ")[2]


def test_what_sources_give_has_no_note():
    assert concept_note(FINNS) == place_note(PLACE) == []


def test_a_note_names_what_a_model_wrote_but_never_a_hidden_word():
    written = [
        Form("Finnish", "en", status=MODEL_LABELLED),
        Form("Fin", "cs", status=MODEL_LABELLED),
        Form("Slur", "en", usage="offensive", status=MODEL_LABELLED),
    ]
    concept = replace(FINNS, forms=(*FINNS.forms, *written), model_labelled_broader=("a",))
    assert listed(concept_note(concept)) == (
        "every word in cs; en: Finnish; one or more hidden labels; 1 of 2 broader links."
    )


def test_a_note_names_each_mapping_that_a_model_chose():
    concept = replace(FINNS, links=(Link("close", "urn:a", "", MODEL), Link("close", "urn:b", "", "lcsh")))
    note = concept_note(concept, [Link("related", "urn:c", "", MODEL)])
    assert listed(note) == "the mapping to urn:a; the mapping to urn:c."


def test_a_places_note_names_its_point_and_names():
    place = replace(PLACE, names=(*PLACE.names, Name("Finsko", "cs", MODEL)), point_source=MODEL)
    assert listed(place_note(place)) == "names in cs; the point."
