"""Excel's number format codes. An external test has LibreOffice show the same cases."""

from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plib_rdf.readers.tables.number_formats import UnclearFormatError, formatted_number

ACCOUNTING = r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-;_-* "-"??\ "€"_-;_-@_-'
PREFIXES = '[>=1000000]0.0,," MΩ";[>=1000]0.0," kΩ";0" Ω"'
# The stored number, its format, the text that is shown, and the quantity.
CASES = [
    ("0.1", "0%", "10%", "10 %"),
    ("0.07", "0.00%", "7.00%", "7 %"),
    ("-0.12345", r"0.0\ %", "-12.3 %", "-12.345 %"),
    ("0.05", '"±"0%', "±5%", "±5 %"),
    ("10", '0"%"', "10%", "10 %"),
    ("10", r"0\%", "10%", "10 %"),
    ("4.7", '0.0" µF"', "4.7 µF", "4.7 µF"),
    ("4.66", r"0.0\ \µ\F", "4.7 µF", "4.66 µF"),
    ("4.75", 'General" mm"', "4.75 mm", "4.75 mm"),
    ("2", r"0\"", '2"', '2 "'),
    ("1500", '0" 1/min"', "1500 1/min", "1500 1/min"),
    ("3", '0" a;b"', "3 a;b", "3 a;b"),
    ("4700", '0.0," kV"', "4.7 kV", "4.7 kV"),
    ("2200000", PREFIXES, "2.2 MΩ", "2.2 MΩ"),
    ("4700", PREFIXES, "4.7 kΩ", "4.7 kΩ"),
    ("47", PREFIXES, "47 Ω", "47 Ω"),
    ("5", '[>100]0" a";0" b"', "5 b", "5 b"),
    ("1.2345", r"0.00\ 00", "1.23 45", "1.2345"),
    ("-5", '[<0]"("0")";0', "(5)", "-5"),
    ("7", "00000", "00007", "7"),
    ("42", '"MC-"0000', "MC-0042", "MC-42"),
    ("12345", "000-00", "123-45", "123-45"),
    ("47", '0"."0', "4.7", "4.7"),
    ("5", '0"00"', "500", "500"),
    ("1234567", r"#\ ###\ ##0", "1 234 567", "1234567"),
    ("1.5", "0.00", "1.50", "1.5"),
    ("2.675", "0.00", "2.68", "2.675"),
    ("0.5", "#.0#", ".5", "0.5"),
    ("2", "0.##", "2", "2"),
    ("-0.001", "0.0", "0.0", "-0.001"),
    ("1234567.891", "#,##0.00", "1,234,567.89", "1234567.891"),
    ("12.5", "[$€-407]0.00", "€12.50", "12.5 €"),
    ("-12.5", '"$"0.00', "-$12.50", "-12.5 $"),
    ("12.5", r"[$CHF]\ 0.00", "CHF 12.50", "12.5 CHF"),
    ("12.5", ACCOUNTING, "12.50 €", "12.5 €"),
    ("-12.5", ACCOUNTING, "-12.50 €", "-12.5 €"),
    ("0", ACCOUNTING, "- €", "0 €"),
    ("-1234", "#,##0_);[Red](#,##0)", "(1,234)", "-1234"),
    ("-3", '0" dB(A)";(0" dB(A)")', "(3 dB(A))", "-3 dB(A)"),
    ("-3", '0" min-1";-0" min-1"', "-3 min-1", "-3 min-1"),
    ("-3", "0;0-", "3-", "-3"),
    ("-3", "0;[Red]0", "3", "-3"),
    ("3", "+0;-0;0", "+3", "+3"),
    ("0", '0;-0;"-"', "-", "0"),
    ("0", '0" °F";-0" °F";"-"', "-", "0 °F"),
    ("0", "0%;-0%;", "", "0 %"),
    ("0", '0;-0;"n/a"', "n/a", "n/a"),
    ("1", '"yes";"yes";"no"', "yes", "yes"),
    ("0.0000047", "0.00E+00", "4.70E-06", "0.0000047"),
    ("9999", "0.0E+00", "1.0E+04", "9999"),
    ("47000", '##0.0E+0" Hz"', "47.0E+3 Hz", "47000 Hz"),
    ("1.5", "# ?/?", "1 1/2", "1.5"),
    ("0.3125", '# ??/??" in"', "5/16 in", "0.3125 in"),
    ("0.5", "# ?/8", "4/8", "0.5"),
    ("2.5", "?/?", "5/2", "2.5"),
    ("5", "@", "5", "5"),
]


@pytest.mark.parametrize(("stored", "code", "shown", "quantity"), CASES)
def test_what_a_number_shows_and_means(stored, code, shown, quantity):
    number = formatted_number(stored, code)
    assert (number.shown, number.quantity) == (shown, quantity)


def test_a_section_for_all_other_numbers_keeps_the_minus():
    # LibreOffice shows no minus here, but the number is negative all the same.
    assert formatted_number("-47", PREFIXES).quantity == "-47 Ω"
    assert formatted_number("-5", '[>100]0" a";0" b"').quantity == "-5 b"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("#,##0,", "divided by 1,000 and names no unit"),
        ('0.0,," €"', "divided by 1,000,000 and names no unit"),
        ('#"."##0', "thousands or for decimals"),
        ("yyyy", "date or time"),
        ("0" * 600, "cannot be read"),
    ],
    ids=range(5),
)
def test_a_format_with_two_readings_is_refused(code, cause):
    with pytest.raises(UnclearFormatError, match=cause):
        formatted_number("4700", code)


NUMBERS = st.builds(
    lambda digits, power: Decimal(digits).scaleb(power), st.integers(-(10**14), 10**14), st.integers(-20, 5)
)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    NUMBERS,
    st.sampled_from(["0", "#", "000", "#,##0.00", "0.0#", "?.??"]),
    st.sampled_from([("%", "%", 2), ('" V"', "V", 0), (r"\ \m\m", "mm", 0), (',"kV"', "kV", -3)]),
    st.sampled_from(["{0}", "{0};-{0}", "{0}_);[Red]({0})", '{0};{0};"-";@', "[>5]{0};[<-5]-{0};{0}"]),
)
def test_the_quantity_keeps_every_digit_and_the_sign(number, places, unit, sections):
    spelling, symbol, power = unit
    digits, said = formatted_number(f"{number:f}", sections.format(places + spelling)).quantity.split()
    assert (Decimal(digits), said) == (number.scaleb(power), symbol)


@settings(max_examples=500, derandomize=True, deadline=None)
@given(
    st.sampled_from(["0", "-1.5", "1" + "0" * 308, "0." + "0" * 320 + "1"]),
    st.lists(st.sampled_from([*'0#?.,%/;"\\_*[]@-( 8€', "E+", "[<1]", "General"])).map("".join),
)
def test_any_code_is_applied_or_refused(stored, code):
    with suppress(UnclearFormatError):
        formatted_number(stored, code)
