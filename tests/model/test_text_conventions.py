"""The spellings of IEC 61360-1, clause 26."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plib_rdf.model.text_conventions import Segment, plain_text, segments

LAMBDA, ALPHA = "\N{GREEK SMALL LETTER LAMDA}", "\N{GREEK SMALL LETTER ALPHA}"
TABLE_7 = {
    "a": "ALPHA", "b": "BETA", "g": "GAMMA", "d": "DELTA", "e": "EPSILON", "z": "ZETA", "ī": "ETA",
    "th": "THETA", "i": "IOTA", "k": "KAPPA", "l": "LAMDA", "m": "MU", "n": "NU", "x": "XI", "o": "OMICRON",
    "p": "PI", "r": "RHO", "s": "SIGMA", "t": "TAU", "y": "UPSILON", "f": "PHI", "ch": "CHI", "ps": "PSI",
    "ō": "OMEGA", "'i": "ETA", "\N{RIGHT SINGLE QUOTATION MARK}i": "ETA", "'o": "OMEGA",
}  # fmt: skip


@pytest.mark.parametrize(("latin", "name"), TABLE_7.items())
def test_greek_letters(latin, name):
    assert unicodedata.name(plain_text(f"${latin}")) == f"GREEK SMALL LETTER {name}"
    assert unicodedata.name(plain_text(f"${latin.upper()}")) == f"GREEK CAPITAL LETTER {name}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$l_peak}", [Segment(LAMBDA), Segment("peak", "sub")]),
        ("$a**b}", [Segment(ALPHA), Segment("b", "sup")]),
        ("I_$a}**2} max", [Segment("I"), Segment(ALPHA, "sub"), Segment("2", "sup"), Segment(" max")]),
        ("a_b and U_CE}", [Segment("a_b and U"), Segment("CE", "sub")]),
        ("", []),
    ],
)
def test_segments(text, expected):
    assert segments(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#2205", "∅"),
        ("H#2082SO#2084", "H₂SO₄"),
        ("10#207B#00B3", "10⁻³"),
        ("#D83D#DE42", "\N{SLIGHTLY SMILING FACE}"),
        ("$l_peak}", f"{LAMBDA}ₚₑₐₖ"),
        ("m**-2}", "m⁻²"),
        ("U_CE}", "U_(CE)"),
        ("x**Q}", "x^(Q)"),
        ("$DT", "ΔT"),
        ("one|two", "one\ntwo"),
        ("||Z||", "|Z|"),
        ("#007Cx#0024a", "|x$a"),
    ],
)
def test_plain_text(text, expected):
    assert plain_text(text) == expected


def test_a_symbol_keeps_its_bars():
    assert plain_text("|Z_in}|", line_breaks=False) == "|Zᵢₙ|"


@pytest.mark.parametrize(
    "text",
    [
        "0112/2///61987#ABA000",
        "see 0112/2///61360_4#AAE001#001.",
        "{0112/2///61360_4#AAE001,0112/2///61360_4#AAE002}",
        "0173-1#02-AAO677#0021",
        "https://example.com/a_b}#2082",
        "#001",
        "#ABA000",
        "part #12345",
        "#0009 #001B #D800",
        "US$",
        "in US$ or US$m",
        "$5, $ and $q",
        "snake_case_name",
        "{item_class}",
        "a_b or c}",
        "kg/m**3",
    ],
)
def test_what_is_no_convention_survives(text):
    assert segments(text) == [Segment(text)]


@settings(max_examples=200)
@given(st.text("_*{}$#|a1BD0 '"))
def test_any_text_becomes_printable(text):
    assert plain_text(text).replace("\n", "").isprintable()
    assert all(each.text for each in segments(text))
