import pytest

from demonyms.places.gazetteer import KnownPlace
from demonyms.sources.atlas.communes import same_town
from demonyms.sources.atlas.countries import english_names, english_title, local_names
from demonyms.sources.atlas.languages import covered_languages
from demonyms.sources.atlas.marc import plain_label
from demonyms.sources.atlas.subdivisions import alike
from demonyms.sources.atlas.towns import central
from demonyms.sources.places import mentions
from demonyms.storage.folder import Folder, Layers
from tests.folders import write_tables


def test_english_names_are_spelt_out():
    assert english_names("KN", "St. Kitts & Nevis") == ["Saint Kitts and Nevis", "St. Kitts and Nevis"]
    assert english_names("HK", "Hong Kong SAR China") == ["Hong Kong"]


def test_local_names_prefer_the_everyday_one():
    assert local_names("HK", {"HK": "SVR Hongkong", "HK-alt-short": "Hongkong"})[0] == "Hongkong"
    assert local_names("MM", {"MM": "Myanmar (Birmanie)"}) == ["Myanmar", "Birmanie"]
    assert local_names("GB", {"GB": "Royaume-Uni", "GB-alt-short": "R.-U."}) == ["Royaume-Uni"]


@pytest.mark.parametrize(("page", "title"), [("en:A b", "A_b"), ("ru:Б", ""), ("en:A#part", ""), (None, "")])
def test_only_a_whole_english_page_gives_a_title(page, title):
    assert english_title({"wikipedia": page}) == title


def test_marc_labels_become_names():
    assert plain_label("Europe, Eastern") == "Eastern Europe"
    assert plain_label("Anhui Sheng (China)") == "Anhui"


def test_a_subdivision_is_recognised_without_the_word_for_its_kind():
    assert alike("Province of Murcia", "Murcia Region")
    assert not alike("Tehran Province", "Fars Province")


def test_the_central_point_is_found_across_the_date_line():
    assert central([(0, 178), (0, 179.5), (0, -179)]) == (0, 179.5)


def test_a_commune_is_joined_only_to_a_town_that_no_namesake_fits():
    town = KnownPlace(["local:town"], population=1000)
    near, small, rival = ({"population": size} for size in (1100, 200, 900))
    assert same_town(near, [near, small], [town]) is town
    assert same_town(small, [near, small], [town]) is None
    assert same_town(near, [near, rival], [town]) is None


def test_mentions_come_from_every_table_but_the_backbone(tmp_path):
    tables = {
        "editorial/places": "place,parents\nlocal:a,iso:FR-35|iso:FR-22",
        "sources/other/forms": "place,lang,form\niso:FR-29,fr,x",
        "sources/places/places": "place\niso:FR-56",
    }
    found = mentions(Folder.open(write_tables(tmp_path, tables)))
    assert set(found) == {"local:a", "iso:FR-35", "iso:FR-22", "iso:FR-29"}
    assert found["iso:FR-35"].endswith("line 2")


def test_countries_are_named_in_the_languages_that_have_words_for_many(tmp_path):
    rows = [f"iso:{code},cy,x" for code in ("DE", "DK", "ES", "FI", "FR", "GB", "IE", "IT", "NO", "SE")]
    words = "\n".join(["place,lang,noun", *rows, "iso:TZ,sw,Mtanzania"])
    folder = Folder.open(write_tables(tmp_path, {"editorial/words": words}))
    assert covered_languages(Layers((folder,))) == ("en", "cy")
