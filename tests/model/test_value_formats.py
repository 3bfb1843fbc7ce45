import re
import string

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Literal, Store

from plib_rdf.model.value_formats import FORMAT_PATTERN, ValueFormat

parse = ValueFormat.parse

# Tables D.3 and G.3 agree on these rows. The first text under `A 19` stands in for a person's name.
BOTH_TABLES = {
    "NR1 3": "123; 001; 000",
    "NR1..3": "123; 87; 5",
    "NR1S 3": "+123; +000",
    "NR1S..3": "-123; +1; 0; -12",
    "NR2 3.3": "123.300; 000.400; 000.420",
    "NR2..3.3": "321.233; 1.234; 23.56; 9.783; .72; 324.",
    "NR2S 3.3": "-123.123; +123.300",
    "NR2S..3.3": "-123.123; +12.3; 0.1; +.4; -3.; 0.; .0",
    "NR3 3.3E4": "123.123E0004; 003.000E1000",
    "NR3 3.3ES4": "123.123E+0004; 123.123E0004; 123.000E-0001",
    "NR3..3.3E4": "123.123E0004; .123E0001; 5.E1234",
    "NR3S 3.3ES4": "+123.123E+0004; 123.000E-0001",
    "NR3S..3.3ES4": "-123.123E+0004; +1.00E-01; .0E0; +3.E-1; -.2E-1000",
    "A 19": "Hexagon head screws; abcdefghijklmnopqrs",
    "A..3": "Abc; de; G",
    "X..5": "B1; ca",
    "M..10": "A23RN1; B1; ca. 256 µm",
    "N (nx5)": "12345; 1234512345; 222223333344444",
    "N..(nx5)": "1234; 12345; 34512345; 1234512345; 23333344444; 222223333344444; -3; 5E2",
    "B 1": "0; 1",
    "B 3": "011; 101",
}
TABLE_D3 = {
    "NR4 3N2D2": "001 02/03; 012 00/01; 123 03/04; 000 01/04",
    "NR4..3N2D2": "1 ½; 12; 123 ¾; ¼",
    "NR4S 3N2D2": "+001 02/03; -012 00/01; 123 03/04; -000 01/04",
    "NR4S..3N2D2": "-1 ½; 12; +123 ¾; ¼",
}
TABLE_G3 = {
    "NR4 3N2D2": "001; 02/03; 012; 00/01; 123; 03/04; 000; 01/04",
    "NR4..3N2D2": "1; ½; 12; 123; ¾; ¼",
    "NR4S 3N2D2": "+001; -02/03; -012; 00/01; 123; 03/04; +01/04",
    "NR4S..3N2D2": "-1; -½; 12; +123; -¾; +¼",
}
MISPRINTS = [
    ("X..5", "A23RN1", "has 6 characters, but at most 5 are allowed"),  # both tables
    ("NR4S 3N2D2", "-000", "has a minus sign before zero"),  # Table G.3
]
FURTHER_VALUES = {
    "NR2 0.2": ".25",
    "NR2 2.0": "25.",
    "NR4..2N1D2": "12¾; 12 3/4; 9/2; ⅒",
    "A..9": "Größe; a_b; {@}",
    "X..9": "M6-A2 +",
    "M..9": "≤ 5 Ω; 6 ÷ 2; ∅ ‰",
    "HTML5": "<p>√3</p>\n; plain; ",
}
NEAR_MISSES = {
    "NR1..2": "123456; -5; +5; 1.; 1 ;  1; 1\n; ٣; ²; 1_0; 1E1; ",
    "NR1 3": "12; 1234; +12",
    "NR1 S..3": "-0; -000; --1; +-1; -; 1-; - 1; \N{MINUS SIGN}1",
    "NR2..1.1": "1.5abc; 1; .; 1,5; 11.5; 1.55; -1.5; 1.5E1; 1..; 1.5\n",
    "NR2 S 2.2": "1.50; 01.5; .50; -00.00",
    "NR2..0.2": "0.25",
    "NR3..1.1E1": "1.5; 1E1; .E1; 1.5E; 1.5e1; 1.5E+1; 1.5E-1; 1.5E10; -1.5E1; 1.5 E1; 1.5E1\n",
    "NR3 S..1.1ES2": "-0.0E1; 1.5E-0; 1.5E-00; 1.5E+-1; 1.5E+100",
    "NR3 1.1ES2": "1.5E+1; 1.E01; +1.5E+01",
    "NR4..2N1D1": "123; 12/3; 1/23; 1/0; 1/; /2; 1 2; 1 ;  1/2;  ½; 1  ½; ½½; 1/½; ⅒; -½; 1.5; 1\n; ½\n",
    "NR4 S 3N2D2": "1; ½; 001 2/03; 01 02/03; 00102/03; -00/01; -000 00/01; 001 -02/03; +",
    "A..3": "Abcd; A1; a-b; a.; µ; ж; a\n; ",
    "A 3": "Ab",
    "M..3": "abcd; ж; €; \N{OHM SIGN}; \u03f7; a\n; a\tb; \x85; ",
    "N..3": "1234; 1.5; 1 2; 1e2; ٣; 1\n",
    "N (nx5)": "1234; 123456; ",
    "N..(nx5)": "1a; ",
    "X..3": "a.b; a/b; abcd; a\n",
    "B 3": "01; 0110; 012; 0 1; 01\n",
}
BAD_FORMATS = (
    "; NR1; NR13; NR1 ; NR1 0; NR1..03; NR1.3; NR1...3; NR1 ..3; NR1  3; NR1 S3; NR1  S..3; NR1..S3; nr1..3; "
    "NR1..3.3; NR1..(nx3); NR1..٣; NR1..3\n;  NR1..3; NR1..3 ; NR2..3; NR2..3,3; NR2..03.3; NR2..3.; "
    "NR3..3.3; NR3..3.3E0; NR3..3.3SE2; NR4..0N1D1; NR4..3N2; NR5..3; A; A..0; A S..3; AS..3; B1; M..-1; "
    "M..(nx0); M..(nx5; M..(n \N{MULTIPLICATION SIGN} 35); X..3.3; Y..3; HTML; HTML5..3; HTML55"
).split("; ")


def pairs(*tables):
    return [(text, value) for table in tables for text, row in table.items() for value in row.split("; ")]


def is_format(text):
    try:
        parse(text)
    except ValueError:
        return False
    return True


@pytest.mark.parametrize(("text", "value"), pairs(BOTH_TABLES, TABLE_D3, TABLE_G3, FURTHER_VALUES))
def test_good_values_fit_in_both_spellings_of_the_sign(text, value):
    assert parse(text).fault(value) is None
    assert parse(re.sub(r"^(NR.)S", r"\1 S", text)).accepts(value)


@pytest.mark.parametrize(("text", "value", "reason"), MISPRINTS)
def test_misprinted_examples_do_not_fit(text, value, reason):
    assert parse(text).fault(value) == reason


@pytest.mark.parametrize(("text", "value"), pairs(NEAR_MISSES))
def test_near_misses_do_not_fit(text, value):
    assert not parse(text).accepts(value)


@pytest.mark.parametrize(
    ("text", "value", "fault"),
    [
        ("NR1..2", "123456", "has 6 digits, but at most 2 are allowed"),
        ("NR1 3", "1", "has 1 digit, but exactly 3 are needed"),
        ("NR1..2", "-5", "has a sign, but none is allowed"),
        ("NR2..1.1", "1.5abc", "is not a number with a decimal point like 1.5"),
        ("NR2..1.1", "1.55", "has 2 digits after the point, but at most 1 is allowed"),
        ("NR2..0.1", "0.5", "has 1 digit in the whole part, but none is allowed"),
        ("NR3..1.1E1", "1.5E-1", "has a sign in the exponent, but none is allowed"),
        ("NR3..1.1ES1", "1.5E-0", "has a minus sign before zero in the exponent"),
        ("NR4..1N1D1", "1/0", "has a denominator of zero"),
        ("A..3", "A1", "has '1' (U+0031), which A formats do not allow"),
        ("N (nx5)", "1234", "has 4 characters, but a multiple of 5 is needed"),
        ("M..3", "", "is empty"),
    ],
)
def test_faults_say_what_is_wrong(text, value, fault):
    assert parse(text).fault(value) == fault


@pytest.mark.parametrize(
    ("text", "fitting", "unfitting"),
    [
        ("A..4", "болт; 螺栓; पेंच; ی\u200cک", "болты; ж1; ж.; ٣"),
        ("N..3", "٣٤; 三十", "ж; ½; ²"),
        ("X..3", "ж٣; 螺1", "ж.; €"),
        ("B 1", "\u0660; \u0661", "٢"),
        ("M..3", "ж€。; 🔩", "ж\n; \ud800; жжжж"),
        ("NR1..3", "", "٣"),
    ],
    ids=["A", "N", "X", "B", "M", "NR1"],
)
def test_translations_may_use_other_scripts(text, fitting, unfitting):
    value_format = parse(text)
    for value in filter(None, fitting.split("; ")):
        assert value_format.fault(value, translated=True) is None
        assert not value_format.accepts(value)
    for value in unfitting.split("; "):
        assert value_format.fault(value, translated=True)


def test_m_allows_beyond_latin_1_just_what_table_d4_lists(reference):
    text = (reference.parent / "standards" / "iec61360-2_2012.txt").read_text(encoding="utf-8")
    table = text[text.rindex("Characters from other rows of") :].partition("Bibliography")[0]
    cells = re.findall(r"(?:^| )([0-9A-F]{2}) +([0-9A-F]{2})(?: +\S)? *$", table, re.MULTILINE)
    listed = {int(row + cell, 16) for row, cell in cells if row != "00"}
    misprinted_division_sign = 0x03F7
    one_character = parse("M 1")
    allowed = {code for code in range(0x100, 0x10000) if one_character.accepts(chr(code))}
    assert allowed == listed - {misprinted_division_sign}


def test_a_format_is_taken_apart():
    assert parse("NR3 S..4.0ES2") == ValueFormat(
        "NR3 S..4.0ES2", "NR3", (4, 0, 2), variable=True, signed=True, signed_exponent=True
    )
    assert parse("N (nx5)") == ValueFormat("N (nx5)", "N", (5,), multiple=True)
    assert parse("HTML5") == ValueFormat("HTML5", "HTML5")


@pytest.mark.parametrize("text", BAD_FORMATS)
def test_bad_formats_are_refused_with_a_good_example(text):
    with pytest.raises(ValueError, match="is not a value format") as refusal:
        parse(text)
    assert is_format(re.search(r"a good one is '(.*)'$", str(refusal.value))[1])
    assert not re.fullmatch(FORMAT_PATTERN, text)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("NR5..3", "must start with one of NR1, NR2, NR3, NR4, A, M, N, X, B, HTML5"),
        ("B1", "a blank (fixed length) or two dots (variable length) must come before the length"),
        ("NR2..3", "must end in the numbers of digits before and after a point"),
        ("X..03", "must not start with 0"),
        ("X..3\n", "must not end in white space"),
    ],
)
def test_refusals_say_what_is_wrong(text, problem):
    with pytest.raises(ValueError, match=re.escape(problem)):
        parse(text)


@pytest.mark.parametrize("digits", [12, 10_000])
def test_huge_lengths_cost_nothing(digits):
    length = "9" * digits
    assert parse(f"M..{length}").accepts("a")
    assert parse(f"NR2..{length}.{length}").accepts("1.5")
    assert not parse(f"NR1 {length}").accepts("1")
    assert not parse(f"B (nx{length})").accepts("1")


@pytest.mark.parametrize("text", ["NR1..3", "NR2..3.3", "NR3..3.3E3", "NR4..3N3D3", "N..3"])
def test_huge_values_are_judged_at_once(text):
    assert not any(parse(text).accepts("1" * 100_000 + end) for end in ("", "x", ".1E1", "/1"))


def test_the_pattern_keeps_to_portable_syntax():
    assert FORMAT_PATTERN.isascii()
    assert re.fullmatch(r"\^([A-Za-z0-9 |?*+()]|\\[.()]|\[[0-9-]+\])*\$", FORMAT_PATTERN)
    assert "(?" not in FORMAT_PATTERN


def test_a_sparql_engine_reads_the_pattern_alike():
    store = Store()
    for text in [*BOTH_TABLES, *TABLE_D3, *FURTHER_VALUES, *NEAR_MISSES, *BAD_FORMATS]:
        answer = store.query(f"ASK {{ FILTER REGEX({Literal(text)}, {Literal(FORMAT_PATTERN)}) }}")
        assert bool(answer) == is_format(text), text


formats = st.from_regex(FORMAT_PATTERN, fullmatch=True)
pieces = st.sampled_from([*"AMNXBSED .019()\n", "", "NR1", "NR2", "NR3", "NR4", "HTML5", "..", "(nx"])


@st.composite
def damaged_formats(draw):
    text = draw(formats)
    position = draw(st.integers(0, len(text)))
    return text[:position] + draw(pieces) + text[position + draw(st.integers(0, 2)) :]


@settings(max_examples=500)
@given(formats | damaged_formats() | st.lists(pieces).map("".join) | st.text())
def test_parse_and_the_pattern_agree(text):
    assert is_format(text) == bool(re.fullmatch(FORMAT_PATTERN, text))


@settings(max_examples=300)
@given(formats, st.text("019+-.E/ ½\n") | st.text(st.characters()), st.booleans())
def test_any_value_gets_an_answer(text, value, translated):
    fault = parse(text).fault(value, translated=translated)
    assert fault is None or fault.startswith(("has ", "is "))


# For each kind: how its lengths are written, how a value is, and characters that it takes.
LAYOUTS = {
    "NR1": ("{}", "{}", "123456789"),
    "NR2": ("{}.{}", "{}.{}", "123456789"),
    "NR3": ("{}.{}E{}", "{}.{}E{}", "123456789"),
    "NR4": ("{}N{}D{}", "{} {}/{}", "123456789"),
    "A": ("{}", "{}", string.ascii_letters + " é"),
    "M": ("{}", "{}", string.punctuation + "a1 µΩ"),
    "N": ("{}", "{}", string.digits + "+-E"),
    "X": ("{}", "{}", string.ascii_letters + string.digits),
    "B": ("{}", "{}", "01"),
}


@pytest.mark.parametrize("kind", LAYOUTS)
@settings(max_examples=40)
@given(data=st.data(), variable=st.booleans())
def test_full_values_fit_longer_ones_never_and_shorter_ones_if_variable(kind, data, variable):
    format_layout, value_layout, alphabet = LAYOUTS[kind]
    runs = [data.draw(st.text(alphabet, min_size=1, max_size=12)) for _ in range(value_layout.count("{}"))]
    sign = data.draw(st.sampled_from(["", "+", "-"])) if kind.startswith("NR") else ""
    marks = (" S" if sign else "") + (".." if variable else " ")
    value_format = parse(kind + marks + format_layout.format(*map(len, runs)))

    def accepts_with(position, run):
        return value_format.accepts(sign + value_layout.format(*runs[:position], run, *runs[position + 1 :]))

    for position, run in enumerate(runs):
        assert accepts_with(position, run)
        assert not accepts_with(position, run + alphabet[0])
        if len(run) > 1:
            assert accepts_with(position, run[1:]) == variable
