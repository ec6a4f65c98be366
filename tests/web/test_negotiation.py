import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.web.negotiation import accepts_gzip, negotiate, preferences

OFFERS = {name: name for name in ("text/html", "text/turtle", "application/ld+json")}
seeded = settings(derandomize=True, max_examples=400, deadline=None)


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("", "text/html"),
        ("*/*", "text/html"),
        ("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", "text/html"),
        ("text/turtle, */*", "text/turtle"),
        ("TEXT/Turtle ; Q=0.9, text/html;q=0.8", "text/turtle"),
        ("text/html;q=0, */*", "text/turtle"),
        ("text/*;q=0.1, application/*", "application/ld+json"),
        ("application/ld+json, text/turtle", "application/ld+json"),
        ('application/ld+json;profile="a,text/html;q=0", text/html;q=0.5', "application/ld+json"),
        ("text/turtle;q=nan", "text/turtle"),
        ("image/png", None),
        ("*/*;q=0", None),
    ],
)
def test_accept(accept, chosen):
    assert negotiate(accept, OFFERS) == chosen


def test_gzip_can_be_declined():
    assert [accepts_gzip(h) for h in ("gzip, br", "*", "gzip;q=0, *", "identity", "")] == [
        True,
        True,
        False,
        False,
        False,
    ]


@seeded
@given(
    st.lists(st.text(max_size=4) | st.sampled_from([*OFFERS, "*/*", ";q=", ",", '"', "\\", ".", "9", "0"]))
)
def test_any_header_is_read(pieces):
    header = "".join(pieces)
    assert all(0 <= weight <= 1 for _, weight in preferences(header))
    assert negotiate(f"text/turtle,{header}", OFFERS) in OFFERS


@seeded
@given(
    st.dictionaries(
        st.sampled_from([*OFFERS, "text/*", "*/*", "image/png"]), st.integers(0, 1000), min_size=1
    ),
    st.sampled_from([";q=", " ; Q=", ';note="a,b;q=0";q=']),
)
def test_the_choice_has_the_highest_weight(weights, joint):
    def weight(offer):
        return weights.get(offer, weights.get(offer.split("/")[0] + "/*", weights.get("*/*", 0)))

    chosen = negotiate(
        ", ".join(f"{name}{joint}{value / 1000:.3f}" for name, value in weights.items()), OFFERS
    )
    best = max(map(weight, OFFERS))
    assert weight(chosen) == best if best else chosen is None


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("application/xhtml+xml", "page"),
        ("application/*", "json"),
        ("text/html;q=0, */*", "json"),
        ("text/html;q=0, application/xhtml+xml", None),
    ],
)
def test_an_alias_must_be_named(accept, chosen):
    offers = {"text/html": "page", "application/xhtml+xml": "page", "application/ld+json": "json"}
    assert negotiate(accept, offers) == chosen
