import pytest

from demonyms.web.maps import Atlas


@pytest.fixture(scope="module")
def atlas(vocabulary):
    return Atlas(vocabulary)


def test_every_place_with_a_point_is_on_its_map(vocabulary, atlas):
    for concept in vocabulary.concepts("demonyms"):
        if concept.place and concept.place.lat is not None:
            drawn = atlas.map(concept)
            assert drawn.transforms and (drawn.point or drawn.outlined == concept), concept.label


@pytest.mark.parametrize("code", ["UA", "RU", "IN", "PK", "CN", "IL", "MA", "XK"])
def test_a_contested_outline_is_not_drawn(vocabulary, atlas, code):
    drawn = atlas.map(vocabulary.by_key(f"iso:{code}"))
    assert drawn.point and not drawn.outline


def test_a_country_across_the_180th_meridian_is_drawn_whole(vocabulary, atlas):
    drawn = atlas.map(vocabulary.by_key("iso:FJ"))
    assert drawn.outline and len(drawn.transforms) == 2
