import pytest

from demonyms.web.maps import MapMaker

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def maker(vocabulary):
    return MapMaker(vocabulary)


def test_every_place_with_a_point_is_on_its_map(vocabulary, maker):
    located = [c for c in vocabulary.concepts("demonyms") if c.place and c.place.lat is not None]
    assert len(located) > 1_000
    for concept in located:
        drawn = maker.map(concept)
        assert drawn.transforms and (drawn.point or drawn.outlined == concept), concept.label


@pytest.mark.parametrize("code", ["UA", "RU", "IN", "PK", "CN", "IL", "MA", "XK"])
def test_a_contested_outline_is_not_drawn(vocabulary, maker, code):
    drawn = maker.map(vocabulary.by_key(f"iso:{code}"))
    assert drawn.point and not drawn.outline


def test_a_country_across_the_180th_meridian_is_drawn_whole(vocabulary, maker):
    drawn = maker.map(vocabulary.by_key("iso:FJ"))
    assert drawn.outline and len(drawn.transforms) == 2
