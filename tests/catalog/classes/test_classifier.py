import json
import shlex
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms import DemonymsError, Vocabulary
from demonyms.catalog.classes import Classifier
from demonyms.rdf.graph import describe_concept
from tests.conftest import cases

#: The worked examples of the three documents that the cases do not have.
EXAMPLES = [
    ("ddc", "--group British --in Canada", "21071"),
    ("ddc", "--group Ukrainians --in Canada", "91791071"),
    ("ddc", "--group Finns --in Finland --citizen", "94541"),
    ("ddc", "--group Finns --from Finland --in 'United States'", "94541073"),
    ("ddc", "--group 'Spanish Americans' --in Venezuela --citizen", "6887"),
    ("ddc", "--group 'Black people' --in Jamaica --citizen", "9697292"),
    ("ddc", "--group 'Black people' --from Venezuela --in England", "96042"),
    ("ddc", "--group 'Black people' --from Venezuela --in England --base 942.004", "942.00496087"),
    ("ddc", "--group Spaniards --from Venezuela --in England", "6887042"),
    ("ddc", "--group 'Black people' --from Jamaica --in England", "9697292042"),
    ("ddc", "--group Jamaicans --in England", "9697292042"),
    ("ddc", "--group Bhutanese", "91418"),
    ("ddc", "--group Bhotias", "954"),
    ("ddc", "--group Tibetans", "954"),
    ("ddc", "--group Bolivians", "6884"),
    ("ddc", "--group 'Spanish Americans' --in Bolivia --citizen", "6884"),
    ("ddc", "--group Quechua --in Bolivia --citizen", "98323084"),
    ("ddc", "--group Aymara --in Bolivia", "98324084"),
    ("ddc", "--group 'Central Americans'", "68728"),
    ("ddc", "--group 'North Africans'", "92761"),
    ("ddc", "--group Arabs --in 'North Africa' --citizen", "92761"),
    ("ddc", "--group Africans --in 'Central Africa'", "96067"),
    ("ddc", "--group 'Black people' --in 'Central Africa' --citizen", "967"),
    ("ddc", "--group 'Black people' --in 'United States' --citizen", "96073"),
    ("ddc", "--group 'Black people' --in 'New York (State)' --citizen", "960730747"),
    ("ddc", "--group 'Black people' --in 'New York (State)'", "960747"),
    ("ddc", "--group Italians --in 'New York (State)' --citizen", "510747"),
    ("ddc", "--group 'African Americans' --in England", "96073042"),
    ("ddc", "--group Italians --from 'United States' --in England", "51042"),
    ("ddc", "--group 'Italian Americans' --in England", "51042"),
    ("ddc", "--group 'Italian Americans' --base 942.004", "942.00451073"),
    ("ddc", "--group Italian-Americans --in 'New York (State)'", "510747"),
    ("ddc", "--group 'Mexican Americans' --base 973.04", "973.046872"),
    ("ddc", "--group 'Ukrainian Canadians'", "91791071"),
    ("ddc", "--group 'British Canadians'", "112"),
    ("ddc", "--group 'the Swedes' --in 'the United States'", "397073"),
    ("udc", "--group English", "(=111)"),
    ("udc", "--group Slavs --base 008", "008(=16)"),
    ("udc", "--group Jews --base 1", "1(=411.16)"),
    ("udc", "--group Poles --base 314.15-026.49", "314.15-026.49(=162.1)"),
    ("udc", "--group Poles --base 316.647.8", "316.647.8(=162.1)"),
    ("udc", "--group Armenians --base 39", "39(=19)"),
    ("udc", "--group Roma --base 7.031.4", "7.031.4(=214.58)"),
    ("udc", "--group Poles --base 80", "80(=162.1)"),
    ("udc", "--group Incas --base 94", "94(=873)"),
    ("bliss", "--group Swedes --in home", "WSC BSE"),
    ("bliss", "--group Swedes --in overseas", "WSC BSJ"),
    ("bliss", "--group 'Black people' --in 'United States'", "HAC Y"),
    ("bliss", "--group 'Black people' --in Jamaica", "HAC ZF"),
    ("bliss", "--group Indians --from Uganda --in 'Great Britain'", "EQB DVU GCE"),
    ("bliss", "--group 'White people' --in Africa", "CV9 RS"),
    ("bliss", "--group Bantu --base BT", "BTH N"),
    ("bliss", "--group Americans --base 4L", "4LY L"),
    ("bliss", "--group Gascons", "VT"),
]
#: What the same rules give beyond the documents' examples.
CONSEQUENCES = [
    ("ddc", "--group Suédois --in Finlande", "39704897"),
    ("ddc", "--group French --in CA-QC --citizen", "1140714"),
    ("ddc", "--group 'African Americans' --in USA", "96073"),
    ("ddc", "--group Mexicans --base 973.04", "973.046872"),
    ("ddc", "--group French --citizen --base 971.004", "971.004114"),
    ("udc", "--group Polacy", "(=162.1)"),
    ("udc", "--group Poles --by place", "(=1:438)"),
    ("udc", "--group Australians --analytic 81", "(=1:94-81)"),
    ("udc", "--group Poles --in France --base 325", "325(=162.1)(44)"),
    ("bliss", "--group Swedes --in Sweden", "WSC BSE"),
    ("bliss", "--group Swedes --base JK", "JK4 LWS"),
    ("bliss", "--group Swedes --base JK --provision", "JKW S"),
    ("bliss", "--origin Africa --from Jamaica --in France", "EV9 TZF CF"),
    ("bliss", "--group 'African Americans' --in France", "HAD YCF"),
    ("bliss", "--in Europe --physical BS", "CDB S"),
]


def symbols(notation):
    return [char for char in notation if char.isalnum()]


def spelled(number):
    """Return what a number's parts come to. Its own `notation` may only repeat what was parsed."""
    return symbols("".join(step.notation for step in number.steps))


@pytest.fixture(scope="module")
def classifier(vocabulary):
    return Classifier(vocabulary)


@pytest.mark.parametrize(("scheme", "arguments", "notation"), [*cases("classify"), *EXAMPLES, *CONSEQUENCES])
def test_notation_is_built_and_can_be_parsed(cli, classifier, scheme, arguments, notation):
    words = shlex.split(arguments)
    status, out, err = cli("classify", scheme, *words)
    assert (status, err, out.splitlines()[0]) == (0, "", notation)
    assert len(out.splitlines()) > 1
    base = words[words.index("--base") + 1] if "--provision" in words else ""
    assert spelled(classifier.parse(scheme, notation, base)) == symbols(notation)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (
            "ddc --group Tuvaluans",
            1,
            "no notation of Dewey Table 5 is known for Tuvaluans (Tuvalu); give --tables",
        ),
        ("bliss --group Swedes --in Peru", 1, "the row bliss-2,Peru,"),
        ("udc --group Austrians --by language", 1, "UDC Table 1f"),
        ("ddc --group Swedez", 1, "did you mean Swede"),
        ("ddc --group Congolese", 2, "ambiguous"),
        ("ddc --group Swedes --in Georgia", 2, "Georgia (country)"),
        ("ddc --group Swedes --base 97", 2, "not a Dewey number"),
        ("udc --group Poles --citizen", 2, "no rule for --citizen"),
        ("lcc --group Poles", 2, "the schemes are ddc, udc, bliss"),
        ("ddc", 2, "give a --group"),
        ("ddc --parse 29", 1, "29 is not among the known notations of Dewey Table 5"),
        ("ddc --parse 641.5397", 2, "give --base"),
        ("udc --parse (=999)", 1, "(=999) is not among"),
    ],
)
def test_what_cannot_be_done_is_said(cli, arguments, status, message):
    result = cli("classify", *arguments.split())
    assert (result.status, result.out) == (status, "")
    assert message in result.err


def test_udc_warns_outside_its_usual_classes(cli):
    status, out, err = cli("classify", "udc", "--group", "Poles", "--base", "61")
    assert (status, out.splitlines()[0]) == (0, "61(=162.1)")
    assert "61 is outside them" in err


@pytest.mark.slow
def test_model_labelled_notations_are_marked_and_can_be_left_out(cli, classifier, vocabulary):
    assert "(model-labelled)" in cli("classify", "ddc", "--group", "Poles").out
    assert not classifier.build("ddc", "Finns").model_labelled
    with pytest.raises(DemonymsError, match="no notation"):
        Classifier(Vocabulary(model_labelled=False)).build("ddc", "Poles")
    poles, poland = (r.values for r in describe_concept(vocabulary, vocabulary.lookup("PL")[0]))
    assert {("9185", "dem:ddc-t5"), ("(=162.1)", "dem:udc-1f")} <= set(poles["notation"])
    assert poles["modelLabelledNotation"] == [("9185", "dem:ddc-t5")]
    assert ("(438)", "dem:udc-1e") in poland["notation"]


def test_a_librarys_own_tables_win(cli, tmp_path):
    table = tmp_path / "ours.csv"
    table.write_text("Scheme;Name;Notation\nddc-t5;Suédois;T5—3977\nddc-t2;Erewhon;939\n", encoding="utf-16")
    arguments = ("classify", "ddc", "--tables", table)
    assert cli(*arguments, "--group", "Swedes", "--in", "Erewhon").out.splitlines()[0] == "39770939"
    steps = json.loads(cli(*arguments, "--parse", "39770939", "--json").out)["steps"]
    assert [entry["source"] for step in steps for entry in step["entries"]] == ["ours.csv", "ours.csv"]
    assert cli(*arguments, "--parse", "397").status == 1
    table.write_text("scheme,name,notation\nddc-t5,Swedes,3.97E+2\n")
    assert "line 2: '3.97E+2' is not a notation of Dewey Table 5" in cli(*arguments, "--group", "Finns").err


@pytest.fixture(scope="module")
def numbered(vocabulary):
    tables = {}
    for concept in vocabulary:
        for notation in concept.notations:
            tables.setdefault(notation.scheme, []).append(concept)
    return tables


@pytest.mark.slow
@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.data())
def test_parsing_undoes_building(classifier, numbered, data):
    scheme, groups, places, bases = data.draw(
        st.sampled_from(
            [
                ("ddc", "ddc-t5", "ddc-t2", ["", "305.8", "780.89"]),
                ("udc", "udc-1f", "udc-1e", ["", "94", "314.15-026.49"]),
                ("bliss", "bliss-3a", "bliss-2", ["", "QJP", "JK"]),
            ]
        )
    )
    group, place = (data.draw(st.sampled_from(numbered[table])) for table in (groups, places))
    built = classifier.build(scheme, group.uri, place=place.uri, base=data.draw(st.sampled_from(bases)))
    parsed = classifier.parse(scheme, built.notation)
    assert spelled(parsed) == symbols(built.notation)
    if parsed.warnings:
        # The notation has two readings, as 96073 has, and parsing must then name what was built.
        told = " ".join([*parsed.warnings, *(step.explanation for step in parsed.steps)])
        assert all(mark.name in told for step in built.steps for mark in step.marks)
        return
    assert [s.notation for s in parsed.steps if s.notation] == [s.notation for s in built.steps if s.notation]
    for role in ("group", "place", "former-place", "physical"):
        assert set(built.concepts(role)) <= set(parsed.concepts(role))


@settings(derandomize=True, max_examples=600, deadline=None)
@given(
    st.sampled_from(["ddc", "udc", "bliss"]),
    st.text("0134679.()=:-8 BCDELSVWY٣", max_size=14),
    st.text("934.L", max_size=4),
)
def test_any_text_is_parsed_or_refused(classifier, scheme, notation, base):
    with suppress(DemonymsError):
        assert spelled(classifier.parse(scheme, notation, base)) == symbols(notation)


def test_a_standard_subdivision_is_not_taken_for_a_group(cli):
    assert "305.800973 names no group" in cli("classify", "ddc", "--parse", "305.8/00973").err


@pytest.mark.slow
def test_a_folder_may_add_a_nation_whose_citizens_are_named_by_descent(cli, tmp_path):
    arguments = ("classify", "ddc", "--group", "Italian Finns")
    assert cli(*arguments).status == 1
    (tmp_path / "editorial" / "cataloguing").mkdir(parents=True)
    (tmp_path / "editorial" / "cataloguing" / "nations.tsv").write_text("citizens\tnation\nFinns\tFinland\n")
    assert cli(*arguments, "--vocab", tmp_path).out.splitlines()[0] == "5104897"


@pytest.mark.parametrize(
    ("scheme", "group", "base", "notation"),
    [
        ("ddc", "Italians", "973", "973.0451"),
        ("ddc", "Jews", "943", "943.004924"),
        ("ddc", "Jews", "940", "940.04924"),
        ("ddc", "Inuit", "970", "970.0049712"),
        ("ddc", "Irish", "780", "780.899162"),
        ("ddc", "Hispanic Americans", "305.8", "305.868073"),
        ("ddc", "Hispanic Americans", "973", "973.0468"),
        ("ddc", "Asian Americans", "", "95073"),
        ("ddc", "Latin Americans", "", "68"),
        ("ddc", "Europeans", "305.8", "305.809"),
        ("ddc", "Israelis", "", "924"),
        ("ddc", "Belgians", "", "3932"),
        ("ddc", "South Africans", "", "968"),
        ("ddc", "Bengalis", "", "9144"),
        ("ddc", "Samoans", "", "99462"),
        ("bliss", "Tamils", "", "JP"),
        ("bliss", "Samoyeds", "", "MC"),
        ("bliss", "Polynesians", "", "JJJ"),
    ],
)
def test_common_bases_and_groups(classifier, scheme, group, base, notation):
    number = classifier.build(scheme, group, base=base)
    assert (number.notation, number.warnings) == (notation, ())
    assert spelled(classifier.parse(scheme, notation)) == symbols(notation)


@pytest.mark.parametrize(
    ("scheme", "notation", "parts"),
    [
        ("ddc", "973.04960730092", "973.04 base, 96073 group, 0092 standard-subdivision"),
        ("ddc", "305.8924073092", "305.8 base, 924 group, 073 place, 092 standard-subdivision"),
        ("ddc", "323.1/19240498", "323.11 base, 924 group, 0498 place"),
        ("ddc", "781.6291421", "781.62 base, 9142 group, 1 unknown"),
        ("ddc", "306/.08998", "306.089 base, 98 group"),
        ("ddc", "324.7/08996073077434", "324.7089 base, 96073 group, 0774 place, 34 unknown"),
        ("ddc", "810.80896073", "810.808 base, 96073 group"),
        ("ddc", "305.48896073", "305.488 base, 96073 group"),
        ("ddc", "397099999", "397 group, 099999 unknown"),
        ("udc", "(=088)", "(=088) group"),
        ("udc", "(=01)", "(=01) group"),
        ("udc", '323.15(=161.2)(438)"19"', '323.15 base, (=161.2) group, (438) place, "19" auxiliary'),
    ],
)
def test_real_numbers_are_parsed_as_far_as_they_are_known(classifier, scheme, notation, parts):
    number = classifier.parse(scheme, notation)
    assert ", ".join(f"{step.notation} {step.role}" for step in number.steps) == parts
    assert any("broader part" in warning for warning in number.warnings) == ("unknown" in parts)


def test_deweys_edition_is_named(cli):
    assert "DDC 23" in cli("classify", "ddc", "--group", "Finns").out
    assert json.loads(cli("classify", "ddc", "--parse", "397", "--json").out)["edition"] == "DDC 23"
