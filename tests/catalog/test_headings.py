import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.catalog.headings import Headings
from demonyms.errors import DemonymsError, NotFoundError
from tests.conftest import cases
from tests.marc.samples import lines, read


@pytest.fixture(scope="module")
def headings(vocabulary):
    return Headings(vocabulary)


@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["--rules-only"]])
@pytest.mark.parametrize(("topic", "group", "heading", "see_from", "broader"), cases("headings"))
def test_cases(cli, flags, topic, group, heading, see_from, broader):
    first, *rest = cli("heading", topic, group, *flags).out.splitlines()
    assert first == heading
    assert [text for text in rest if text[:3] == "450"][:1] == [f"450 ## $a {see_from}"] * bool(see_from)
    assert [text for text in rest if text[:3] == "550"] == [f"550 ## {broader}"] * bool(broader)


@pytest.mark.parametrize(
    ("topic", "group", "heading"),
    [
        ("Philosophy", "Dogon", "Philosophy, Dogon"),
        ("Art", "Zulus", "Art, Zulu"),
        ("Art", "Tamils", "Art, Tamil"),
        ("Artists", "Navajo", "Navajo artists"),
        ("Artists", "Navajo Indians", "Navajo artists"),
        ("Folk songs", "Navajo", "Folk songs, Navajo"),
        ("Literature", "Indians of North America", "American literature--Indian authors"),
        ("Short stories", "African Americans", "Short stories, American--African American authors"),
        ("English fiction", "Welsh", "English fiction--Welsh authors"),
        ("Art", "Georgians", "Art, Georgian (South Caucasian)"),
        ("Poetry", "Georgia (country)", "Georgian poetry"),
        ("Poetry", "Scotland", "Scottish poetry"),
        ("Poetry", "Iran", "Persian poetry"),
        ("Art", "Iran", "Art, Iranian"),
        ("Art", "Philippines", "Art, Philippine"),
        ("Art", "Jews", "Jewish art"),
        ("Music", "Roma", "Music, Romani"),
        ("Literature", "CD", "Congolese (Democratic Republic) literature"),
        ("poetry (English)", "Zambians", "Zambian poetry (English)"),
        ("drama (comedy)", "French", "French drama (Comedy)"),
        ("Art", "suomalaiset", "Art, Finnish"),
        ("Art", "Kom (Indic people)", "Art, Kom (India)"),
        ("Art", "US-GA", "Art, Georgian (Georgia, U.S.)"),
        ("Art", "Liverpool", "Art, Liverpudlian"),
    ],
)
def test_rules(headings, topic, group, heading):
    assert headings.build(topic, group, look_up=False).text == heading


def test_references(headings):
    assert headings.build("Christian poetry", "Finns").see_from == ("Finnish Christian poetry",)
    assert headings.build("Artists", "Navajo").broader == ("Artists--United States",)
    assert headings.build("Artists", "Quechua").broader == ()
    assert headings.build("Poetry", "African Americans").see_from[1] == "Black poetry (American)"


def test_established_headings_have_their_uri(headings):
    assert headings.build("Art", "Finns").uri == "http://id.loc.gov/authorities/subjects/sh85007658"
    assert headings.build("Art", "Native Americans").uri == headings.parse("Indian art").uri != ""
    assert headings.build("Art", "Finns", look_up=False).as_json()["established"] is None
    assert headings.build("Art", "Liverpool").as_json()["established"] is False


def test_a_look_alike_does_not_count_as_established(headings):
    moss = headings.build("Moss", "Spain")
    assert (moss.text, moss.uri) == ("Moss, Spanish", "")
    assert headings.build("Architecture", "Georgia (country)").text != "Architecture, Georgian"


def test_lc_wins_where_it_departs_from_the_rules(headings):
    assert headings.build("Authors", "Filipinos", look_up=False).text == "Authors, Philippine"
    assert headings.build("Authors", "Filipinos").text == "Authors, Filipino"
    assert headings.build("Women", "Puerto Ricans").text == "Puerto Rican women"
    assert headings.build("Fiction", "Welsh", language="English").text == "English fiction--Welsh authors"


def test_notes(headings):
    assert "Art, English" in headings.build("Art", "Liverpool").notes[0]
    assert "Mathematicians--Finland--Helsinki" in headings.build("Mathematicians", "Helsinki").notes[0]
    assert "Dominica" in headings.build("Art", "Dominicans").notes[-1]
    assert "outdated" in headings.build("Art", "Eskimos").notes[-1]


@pytest.mark.parametrize(
    ("heading", "topic", "group", "language", "rest"),
    [
        ("Art, Finnish", "Art", "Finns", "", ()),
        ("650 #0 $a Peruvian poetry $y 20th century.", "Poetry", "Peruvians", "", ("20th century",)),
        ("Art, Tiwi (Australia)", "Art", "Tiwi", "", ()),
        ("African American mathematicians", "Mathematicians", "African Americans", "", ()),
        ("American poetry--African American authors", "Poetry", "African Americans", "", ()),
        ("English fiction — Welsh authors", "English fiction", "Welsh", "", ()),
        ("Adventure stories, Zambian (English)", "Adventure stories", "Zambians", "English", ()),
        ("Art, Indic", "Art", "Indians", "", ()),
        ("Indian art", "Art", "Indigenous peoples of the Americas", "", ()),
        ("Art, Liverpudlian", "Art", "Liverpudlians", "", ()),
    ],
)
def test_parsing(headings, heading, topic, group, language, rest):
    parsed = headings.parse(heading)
    assert (parsed.topic, parsed.group.label, parsed.language) == (topic, group, language)
    assert parsed.subdivisions == rest


@pytest.mark.parametrize(
    "heading",
    [
        "Spanish moss",
        "Guinea pigs",
        "Architecture, Georgian",
        "Art, Victorian",
        "Indian corn",
        "Art",
        "Jewish",
    ],
)
def test_look_alikes_do_not_parse(headings, heading):
    with pytest.raises(NotFoundError):
        headings.parse(heading)


def test_formats(cli, tmp_path):
    parts = json.loads(cli("heading", "Art, Finnish", "--json").out)
    assert (parts["topic"], parts["group"]["place"]["iso"], parts["established"]) == ("Art", "FI", True)
    cli("heading", "Poetry", "African Americans", "--format", "marc", "-o", tmp_path / "out")
    (record,) = read((tmp_path / "out").read_bytes())
    assert lines(record, "150") == ["150 ## $a American poetry $x African American authors"]
    assert (record.leader[6], len(record["008"].data)) == ("z", 40)


def test_failures(cli):
    status, _, message = cli("heading", "Art", "Finnz")
    assert status == 1 and "Finn" in message
    assert cli("heading", "", "Finns").status == 2
    assert cli("heading", "Art--History", "Finns").status == 2
    assert cli("heading", "Art", "Finns", "--format", "pdf").status == 2


PARTS = ["Art", "poetry", "Finnish", "Navajo", "American", " ", ", ", "--", " (", ")", "English", " authors"]
TEXTS = st.lists(st.sampled_from([*PARTS, "$a ", "Modern", "."]) | st.text(max_size=2), max_size=9).map(
    "".join
)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(TEXTS, st.sampled_from(["Finns", "Navajo", "African Americans"]))
def test_any_text_gives_a_heading_or_one_of_our_errors(headings, text, group):
    for attempt in (lambda: headings.parse(text), lambda: headings.build(text, group)):
        try:
            heading = attempt()
        except DemonymsError:
            continue
        assert heading.as_record()["150"]["a"] == heading.text.split("--")[0]


@pytest.mark.parametrize(
    "pasted",
    [
        "650 _0 |a Art, Finnish |y 20th century.",
        "650  0 Art, Finnish ǂy 20th century.",
        "650 #0 ‡a Art, Finnish ‡y 20th century. ‡0 http://example.org/1",
        "=650  \\7$aArt, Finnish$y20th century.$2lcsh",
        "Art, Finnish – 20th century",
    ],
)
def test_a_field_is_read_as_cataloguing_editors_show_it(headings, pasted):
    heading = headings.parse(pasted)
    assert (heading.text, heading.subdivisions) == ("Art, Finnish", ("20th century",))


def test_a_reference_names_its_heading(headings):
    with pytest.raises(NotFoundError, match="the heading is Art, Finnish"):
        headings.parse("Finnish art")


def test_a_language_code_is_not_written_into_a_heading(headings):
    with pytest.raises(DemonymsError, match="looks like a code"):
        headings.build("Poetry", "Switzerland", language="ger")


def test_a_language_that_lc_leaves_unsaid_gets_a_note(headings):
    notes = headings.build("Poetry", "Brazil", language="Portuguese").notes
    assert any("LCSH has Brazilian poetry <" in note for note in notes)


def test_the_output_name_sets_the_format(cli, tmp_path):
    assert cli("heading", "Art", "Finland", "-o", tmp_path / "art.xml").status == 0
    assert '<subfield code="a">Art, Finnish</subfield>' in (tmp_path / "art.xml").read_text("utf-8")


@pytest.mark.parametrize(
    ("topic", "group", "heading", "is_established"),
    [
        ("Art", "Korean", "Art, Korean", True),
        ("Painting", "Holland", "Painting, Dutch", True),
        ("Artists", "Latino", "Hispanic American artists", True),
        ("Poetry", "Native American", "Indian poetry", True),
        ("poets", "Black", "Poets, Black", True),
        ("Poetry", "Black", "Poetry--Black authors", True),
        ("Literature", "Chinese Canadian", "Canadian literature--Chinese authors", False),
        ("novels", "Nigerian", "Nigerian fiction", True),
        ("novels", "British", "English fiction", True),
        ("novels", "Jordanian", "Jordanian fiction", False),
        ("poems", "Arabic", "Arabic poetry", True),
        ("films", "Korean", "Motion pictures, Korean", True),
        ("Architecture", "Texas", "Architecture--Texas", False),
        ("Architecture", "Peru", "Architecture--Peru", True),
        ("Art", "Paris", "Art--France--Paris", False),
        ("Poetry", "Texas", "American poetry--Texas", True),
        ("Music", "Navajo", "Navajo Indians--Music", True),
        ("Music", "Finnish", "Music--Finland", False),
        ("politics", "Kenya", "Kenya--Politics and government", True),
        ("History", "Finland", "Finland--History", True),
    ],
)
def test_everyday_requests_lead_to_lcs_wording(headings, topic, group, heading, is_established):
    built = headings.build(topic, group)
    assert (built.text, bool(built.uri)) == (heading, is_established)


def test_a_place_is_a_geographic_subdivision(headings):
    assert lines(headings.build("Music", "Finland").as_record(), "150") == ["150 ## $a Music $z Finland"]


def test_a_language_is_called_a_language(headings):
    with pytest.raises(NotFoundError, match="the heading would be Yiddish poetry"):
        headings.build("poems", "Yiddish")


def test_slips_are_named(headings):
    with pytest.raises(NotFoundError, match="give the topic first"):
        headings.build("Finns", "Art")
    assert any(
        "only to kinds of text" in note for note in headings.build("Art", "Finns", language="French").notes
    )


def test_a_reference_names_a_language_and_never_a_nationality(headings):
    assert headings.build("English fiction", "Welsh").see_from == ("Welsh fiction (English)",)
    assert headings.build("Literature", "Chinese Canadian").see_from == ()


def test_an_unknown_topic_is_called_unknown(headings):
    assert "is unknown" in headings.build("Blorps", "Finns").notes[0]
    assert "unknown" not in "".join(headings.build("Mathematicians", "Finns").notes)
