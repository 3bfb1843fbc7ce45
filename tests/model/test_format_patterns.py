"""Which numbers have a spelling in a value format (IEC 61360-2, D.5)."""

from fractions import Fraction
from itertools import product

import pytest

from plib_rdf.model.format_patterns import can_be_written
from plib_rdf.model.value_formats import ValueFormat


@pytest.mark.parametrize(
    ("format", "fitting", "others"),
    [
        ("NR1 3", "0 1 999", "1000 -1 1.5"),
        ("NR1 S..3", "-123 0", "-1000"),
        ("NR2 3.3", "50 0.4 999.999", "1000 0.0001 -3 1/3"),
        ("NR2..0.2", "0 0.25", "1 0.125"),
        ("NR2..0.0", "", "0 1"),
        ("NR3..3.3E4", "123.123e1234 0.001 1e9999", "0.0001 1234567 1e10002"),
        ("NR3 S..3.3ES2", "-4.7e-9 1e-102", "1e-103 1/3"),
        ("NR4 S..3N2D2", "-1.5 123.75 1/3 12", "1/101 2000"),
        (f"NR2..{'9' * 30}.{'9' * 30}", "1e300 1e-300", "1/3"),
    ],
)
def test_numbers_in_and_out_of_a_format(format, fitting, others):
    numbers = f"{fitting} {others}".split()
    parsed = ValueFormat.parse(format)
    assert [text for text in numbers if can_be_written(Fraction(text), parsed)] == fitting.split()


@pytest.mark.parametrize(("format", "exponents"), [("NR3..1.1E1", range(10)), ("NR3 1.1ES1", range(-9, 10))])
def test_exponents_agree_with_a_list_of_all_spellings(format, exponents):
    spelt = {Fraction(f"{digits / 10}E{exponent}") for digits, exponent in product(range(100), exponents)}
    tried = {Fraction(f"{digits}E{exponent}") for digits, exponent in product(range(120), range(-12, 12))}
    parsed = ValueFormat.parse(format)
    assert {number for number in tried if can_be_written(number, parsed)} == spelt


def test_fractions_agree_with_a_list_of_all_spellings():
    spelt = {
        whole + Fraction(top, bottom) for whole, top, bottom in product(range(10), range(10), range(1, 10))
    }
    tried = {Fraction(top, bottom) for top, bottom in product(range(200), range(1, 13))}
    parsed = ValueFormat.parse("NR4..1N1D1")
    assert {number for number in tried if can_be_written(number, parsed)} == spelt
