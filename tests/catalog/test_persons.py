import json

import pytest

from tests.marc.samples import book, encoded, record

pytestmark = pytest.mark.slow


def authority(number, heading, *places):
    return record(f"001 {number}", heading, *(f"370 ## {text}" for text in places), material="authority")


@pytest.fixture
def names(tmp_path):
    path = tmp_path / "names.mrc"
    path.write_bytes(
        encoded(
            authority(
                "1", "100 1# $a Waltari, Mika, $d 1908-1979", "$a Helsinki (Finland) $c Finland $2 naf"
            ),
            authority("2", "100 1# $a Villager, A", "$a Stockholm (Sweden) $e Nuorgam (Finland)"),
            authority("3", "100 1# $a Minnesotan, A", "$a Finland (Minn.)"),
            authority("4", "100 1# $a Linked, A", "$c Suomi $1 http://www.wikidata.org/entity/Q33"),
            authority("5", "130 #0 $a History of learning and science in Finland", "$g Helsinki (Finland)"),
            authority("6", "100 1# $a Placeless, A"),
        )
    )
    return path


def numbers(cli, *args):
    return [match["control_number"] for match in json.loads(cli("persons", *args, "--json").out)]


def test_a_demonym_finds_its_place_and_the_places_within_it(cli, names):
    assert numbers(cli, "Finns", names) == ["1", "2", "4"]
    assert numbers(cli, "Helsinkians", names) == ["1"]
    assert numbers(cli, "Americans", names) == ["3"]
    assert numbers(cli, "Europeans", names) == ["1", "2", "4"]


def test_options(cli, names):
    assert numbers(cli, "Finns", names, "--subfields", "a") == ["1"]
    assert numbers(cli, "Finns", names, "--all") == ["1", "2", "4", "5"]


def test_a_result_names_the_subfield_and_never_the_demonym(cli, names):
    before = names.read_bytes()
    out = cli("persons", "Finns", names).out
    assert out.splitlines()[0] == "1\tWaltari, Mika, 1908-1979\t370 $a\tplace of birth\tHelsinki (Finland)"
    assert "Finns" not in out
    assert names.read_bytes() == before


def test_failures(cli, names, tmp_path):
    (tmp_path / "books.mrc").write_bytes(encoded(book("$a Finland.")))
    assert cli("persons", "Peruvians", names).status == 1
    assert "without a place" in cli("persons", "Dogon", names).err
    assert cli("persons", "Finns", names, "--subfields", "z").status == 2
    assert cli("persons", "Finns", tmp_path / "books.mrc").status == 2


def test_lc_name_authorities(cli, shared):
    path = shared / "data" / "marc" / "lc-name-authorities.mrc"
    assert "370 $a\tplace of birth\tOakland (Calif.)" in cli("persons", "Californians", path).out
    assert len(numbers(cli, "India", path)) == 2
