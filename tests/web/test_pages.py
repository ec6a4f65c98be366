"""What the pages say, and in which order. How they look is tested in a browser."""

import re

import pytest

from demonyms.model import SCHEMES
from demonyms.web.alphabet import letter_pages
from demonyms.web.hierarchy import trail
from demonyms.web.site import Site

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(vocabulary):
    return Site(vocabulary)


@pytest.mark.parametrize(
    ("query", "accepted", "first"),
    [
        ("", "", ["en", "fi", "sv"]),
        ("", "de;q=0.5, ar-EG, fr;q=0, *;q=0.1", ["ar", "de", "en", "fi", "sv"]),
        ("?lang=he,ger", "fr", ["he", "de", "fr", "en", "fi", "sv"]),
        ("", "zh-TW, no", ["zh-Hant", "zh", "nb", "en", "fi", "sv"]),
        ("?lang=<b>", ";;, q=", ["en", "fi", "sv"]),
    ],
)
def test_the_reader_s_languages_come_first(server, query, accepted, first):
    page = server.get(f"concept/Q33{query}", headers={"Accept-Language": accepted})
    assert re.findall('<tr id="(.+?)"', page.text.partition('id="other-languages"')[0]) == first
    assert "Accept-Language" in page.headers["vary"]


def test_a_place_s_names_start_with_the_reader_s(server):
    assert 'class="names">\n<div><dt>Finnish' in server.get("place/Q33?lang=fi").text


def test_the_definition_is_given_whole_and_links_the_place(server, vocabulary):
    lead = re.search('<p class="lead">(.+?)</p>', server.get("concept/Q33").text, re.DOTALL)[1]
    assert 'place/Q33">Finland</a>' in lead
    assert re.sub("<.+?>", "", lead).strip() == vocabulary["Q33"].definition


def test_what_is_lacking_is_said(server, site):
    assert "No word is recorded in Klingon" in server.get("concept/Q33?lang=tlh").text
    wordless = next(concept for concept in site.concepts if not concept.offered())
    page = server.get(f"concept/{wordless.id}").text
    assert "is recorded yet, in any language" in page
    assert 'class="legend"' not in page


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_alphabet_has_each_concept_once_on_a_short_page(site, server, scheme):
    pages = letter_pages(site.concepts, scheme)
    listed = [concept.id for page in pages for concept in page.concepts]
    assert sorted(listed) == sorted(concept.id for concept in site.concepts if concept.scheme == scheme)
    assert max(len(page.concepts) for page in pages) <= 150
    assert re.findall(r'href="[./]+concept/(.+?)"', server.get(pages[1].path).text) == [
        concept.id for concept in pages[1].concepts
    ]
    assert server.get(f"{pages[0].path}-99").status_code == 404


def test_no_country_is_chosen_for_a_place_that_several_list(site):
    shared = [
        c for c in site.concepts if c.place and c.place.is_disputed and not c.place.country and c.broader
    ]
    assert shared
    for concept in shared:
        assert not any(above.place.country for above in trail(site, concept)), concept


@pytest.mark.parametrize(
    ("typed", "labels"),
    [
        ("Carolina", {"North Carolinians", "South Carolinians"}),
        ("Dakota", {"North Dakotans", "South Dakotans"}),
        ("Guineans", {"Guineans", "Papua New Guineans", "Bissau-Guineans"}),
        *((number, {"Finns"}) for number in ("94541", "—94541", "T5--94541", "(480)", "4897", "MU")),
    ],
)
def test_later_words_and_class_numbers_are_found(server, typed, labels):
    assert labels <= {found["label"] for found in server.get("complete", params={"q": typed}).json()}
