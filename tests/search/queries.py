"""Hostile queries for property tests."""

from hypothesis import strategies as st

_PIECES = [
    *("Peru", "Finns", "New", "Guinea", "pig", "Franco", "German", "St.", "Trinidad", "Tobago", "the", "of"),
    *(
        "Nice",
        "china",
        "Jack",
        "London",
        "U.S.",
        "québécois",
        "Que\u0301bec",
        "ドイツ人",
        "한국",
        "финнов",
        "İ",
    ),
    *("AND", "OR", "NOT", "and", "'s", "l'", "’", "\\", '"', "“", "”", " ", " ", " ", "\n", "\0", "\u200d"),
    *"+-&|!(){}[]^~*?:/<>=,.'",
]
QUERIES = st.lists(
    st.one_of(st.sampled_from(_PIECES), st.sampled_from(_PIECES), st.text(max_size=3)), max_size=14
).map("".join)
