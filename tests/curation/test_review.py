import json

import pytest

from demonyms import InputError, NotFoundError, Review, Vocabulary
from demonyms.curation.suggestions import add_suggestion
from tests.folders import write_tables
from tests.small import waiting, words

LIST = """place,demonym,uri
Sweden,Svensk,http://example.org/svensk
France,Hexagonal,
Georgia,Georgian or Peach,http://example.org/georgian
Ruritania,Ruritanian,
"""


@pytest.fixture
def review(cli, small, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    assert cli("import", tmp_path / "list.csv", "--vocab", small).status == 0
    ids = {word: question["id"] for (_, word), question in waiting(cli, small).items()}
    return lambda *args: cli("review", "--vocab", small, *(ids.get(arg, arg) for arg in args))


def test_accepting_a_word_credits_its_source_and_brings_its_link(review, small):
    assert review("--accept", "Svensk", "--set", "usage=informal").status == 0
    (swedes,) = Vocabulary(small).lookup("http://example.org/svensk")
    assert [(f.usage, f.sources) for f in swedes.forms if f.text == "Svensk"] == [("informal", ("list",))]
    assert review("--accept", "Svensk").status == 1


def test_a_respelled_word_is_the_editor_s(review, small, cli):
    review("--accept", "Svensk", "--set", "form=svensk", "--set", "lang=sv")
    assert Vocabulary(small).lookup("Swede")[0].offered("sv")[0].sources == ("editorial",)
    assert ("Sweden", "Svensk") not in waiting(cli, small)


def test_decisions_outlive_another_import(review, small, cli, tmp_path):
    assert review("--reject", "Hexagonal", "--reject", "Ruritanian", "--reason", "=no\tway").status == 0
    (tmp_path / "list.csv").write_text(LIST + "France,French,\n")
    cli("import", tmp_path / "list.csv", "--vocab", small)
    assert not Vocabulary(small).lookup("Hexagonal")
    assert {name for name, _ in waiting(cli, small)} == {"Sweden", "Georgia"}
    assert "\t'=no way\n" in (small / "editorial/forms/review.tsv").read_text()


def test_joining_a_place_keeps_our_identifier(review, small):
    assert "2 candidates" in review("--join", "Georgian").err
    assert "no place has" in review("--join", "Georgian", "--to", "iso:ZZ").err
    assert review("--join", "Georgian", "--to", "iso:US-GA").status == 0
    (found,) = Vocabulary(small).lookup("http://example.org/georgian")
    assert found.id == Vocabulary().by_key("iso:US-GA").id
    assert "Peach" in {form.text for form in found.forms}


def test_accepting_a_place_makes_a_concept(review, small):
    review("--accept", "Ruritanian", "--set", "type=historic", "--set", "parent=m49:150")
    vocabulary = Vocabulary(small)
    (found,) = vocabulary.lookup("Ruritanians")
    assert (found.place.name, found.place.type) == ("Ruritania", "historic")
    assert [vocabulary[parent].label for parent in found.broader] == ["Europeans"]


def test_accepting_in_bulk_doubles_no_place(review, small, cli):
    assert review("--accept", "all").status == 2
    result = review("--accept", "all", "--source", "list")
    assert ("accepted 3" in result.out, "1 left waiting" in result.err) == (True, True)
    assert list(waiting(cli, small)) == [("Georgia", "Georgian")]


def test_what_a_person_wrote_is_never_rewritten(review, small):
    theirs = small / "editorial" / "forms" / "review.tsv"
    theirs.parent.mkdir(parents=True)
    content = "My notes\nAction;Place;Lang;Form;Reason;Who\nadd;iso:FI;en;Suomer;heard;Aino\n".encode(
        "utf-16"
    )
    theirs.write_bytes(content)
    review("--accept", "Svensk")
    review("--accept", "Hexagonal")
    assert theirs.read_bytes() == content
    assert all(Vocabulary(small).lookup(word) for word in ("Suomer", "Svensk", "Hexagonal"))


def test_suggestions_come_first_and_wait_until_decided(review, small, cli):
    good, bad = (add_suggestion(small, "Q33", "en", text, note="seen") for text in ("Finlander", "Sauna"))
    add_suggestion(small, "Q33", "en", "Finlander")
    assert review().out.startswith(f"{good.id}  word   suggestions  Finland: Finlander (en)")
    assert len(json.loads(review("--source", "suggestions", "--json").out)) == 2
    assert not Vocabulary(small).lookup("Finlander")
    review("--accept", good.id)
    review("--reject", bad.id)
    assert "Finlander" in words(Vocabulary(small), "Finn")
    assert json.loads(review("--source", "suggestions", "--json").out) == []


def test_bundled_leftovers_come_last_and_stay_untouched(review, small, cli):
    held = "place,lang,form,verdict,reason\niso:FI,en,Fenn,held,odd"
    write_tables(small.parent / "bundled", {"sources/a/forms": held})
    assert "Fenn" not in review().out
    assert "4 in list, 1 in a (bundled)" in review().out
    assert "Fenn" in review("--limit", "0").out.splitlines()[-3]
    assert "--vocab" in cli("review", "--accept", "all", "--source", "a").err


def question_about(folder, word):
    (question,) = [question for question in Review(folder).questions if question.words[0].form == word]
    return question


@pytest.mark.parametrize(
    "given", [lambda q: q, lambda q: q.id, lambda q: [q], lambda q: iter([q.id.upper()])], ids=list("abcd")
)
def test_the_api_takes_a_question_or_its_id_alone_or_among_several(review, small, cli, given):
    Review(str(small)).accept(given(question_about(small, "Svensk")))
    Review(small).reject(given(question_about(small, "Hexagonal")))
    assert "Svensk" in words(Vocabulary(small), "Swede")
    assert {name for name, _ in waiting(cli, small)} == {"Georgia", "Ruritania"}


def test_find_takes_one_id(review, small):
    question = question_about(small, "Svensk")
    assert Review(small).find(question.id) == [question]
    with pytest.raises(NotFoundError, match="the id ffffffff;"):
        Review(small).accept("ffffffff")


@pytest.mark.parametrize("part", ["concept", "id", "uri", "label"])
def test_a_place_is_a_concept_or_its_name(review, small, part):
    finns = Vocabulary(small)["Q33"]
    place = finns if part == "concept" else getattr(finns, part)
    Review(small).join(question_about(small, "Georgian"), place)
    Review(small).accept(question_about(small, "Ruritanian"), changes={"parent": place})
    vocabulary = Vocabulary(small)
    assert [concept.id for concept in vocabulary.lookup("Peach")] == ["Q33"]
    assert vocabulary.concept("Ruritania").broader == ("Q33",)


def test_a_name_that_two_places_have_decides_nothing(review, small):
    with pytest.raises(InputError, match=r"may be Georgia \(.* or Georgia \("):
        Review(small).join(question_about(small, "Georgian"), "Georgia")
    assert not (small / "editorial" / "places").exists()
