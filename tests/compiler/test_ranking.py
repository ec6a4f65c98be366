import pytest

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.storage.records import FormRecord, Harvest
from tests.folders import built, concept_of

BOOK = """
    place,lang,form,pos,number,order
    iso:FI,en,Finlander,noun,singular,2
    iso:FI,en,Finn,noun,singular,1
"""


def label(tmp_path, tables):
    return concept_of(built(tmp_path, {"sources/book/forms": BOOK, **tables}), "Finland").label


def test_a_sources_own_order_beats_the_alphabet(tmp_path):
    assert label(tmp_path, {}) == "Finns"


def test_agreement_beats_order(tmp_path):
    assert label(tmp_path, {"sources/other/forms": "place,lang,form\niso:FI,en,Finlander"}) == "Finlanders"


def test_the_last_preference_beats_all(tmp_path):
    tables = {
        "editorial/words": "place,lang,noun\niso:FI,en,Suomian",
        "editorial/forms": """
            action,place,lang,form,reason
            prefer,iso:FI,en,Finn,a
            prefer,iso:FI,en,Finlanders,b
        """,
    }
    assert label(tmp_path, tables) == "Finlanders"


def test_an_order_must_be_a_number(tmp_path):
    with pytest.raises(InputError, match="line 2: the order is 'first'"):
        label(tmp_path, {"sources/other/forms": "place,lang,form,order\niso:FI,en,Finn,first"})


def test_a_harvest_records_the_order_of_rival_words():
    forms = [FormRecord("iso:FI", "en", "Finn"), FormRecord("iso:FI", "en", "Finlander")]
    table = Harvest(Source("book"), forms=[*forms, FormRecord("iso:SE", "en", "Swede")]).tables()["forms"]
    assert table.columns[-1] == "order"
    assert [row[-1] for row in table.rows] == [1, 2, None]


@pytest.mark.parametrize("row", ["Finny,,informal", "Finlandman,,", ",Finnish,", "Finny,,offensive"])
def test_without_a_standard_plural_for_everyone_the_label_describes(tmp_path, row):
    words = f"place,lang,noun,adjective,usage\niso:FI,en,{row}"
    concept = concept_of(built(tmp_path, {"editorial/words": words}), "Finland")
    assert concept.label == "Finland residents"
    assert concept.label not in {form.text for form in concept.forms}
