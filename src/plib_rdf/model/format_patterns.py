"""Value formats and significant digits as regular expressions that every SHACL engine reads alike.

Beside them is the test of whether a number has any spelling in a format.
"""

from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from plib_rdf.model.value_characters import REPERTOIRES
from plib_rdf.model.value_formats import ValueFormat


def number_pattern(format: ValueFormat) -> str:
    """The pattern of an NR1 to NR4 format. Unlike `ValueFormat.fault`, it accepts a minus before zero."""

    def digits(length: int, least: int = 1) -> str:
        return f"[0-9]{{{min(least, length) if format.variable else length},{length}}}"

    sign = "[+-]?" if format.signed else ""
    lengths = format.lengths
    if format.kind == "NR1":
        return f"^{sign}{digits(lengths[0])}$"
    if format.kind == "NR4":
        whole, fraction = digits(lengths[0]), f"{digits(lengths[1])}/{digits(lengths[2])}"
        return f"^{sign}({whole}|({whole} )?{fraction})$"
    exponent_sign = "[+-]?" if format.signed_exponent else ""
    exponent = f"E{exponent_sign}{digits(lengths[2])}" if format.kind == "NR3" else ""
    return f"^{sign}{digits(lengths[0], 0)}\\.{digits(lengths[1], 0)}{exponent}$"


def repertoire_pattern(format: ValueFormat) -> str:
    """The pattern of a text of any length in the characters that an A, M, N, X or B format allows."""
    codes = sorted(map(ord, REPERTOIRES[format.kind]))
    runs = [[code for _, code in run] for _, run in groupby(enumerate(codes), lambda pair: pair[1] - pair[0])]
    spans = (
        "-".join(dict.fromkeys(chr(code).replace("-", "\\-") for code in (run[0], run[-1]))) for run in runs
    )
    return f"^[{''.join(spans)}]*$"


def significant_digits_pattern(count: int) -> str:
    """The pattern of zero, or of a number with exactly `count` significant digits (IEC 61360-1, 10.5)."""
    forms = [f"[1-9][0-9]{{{before - 1}}}\\.[0-9]{{{count - before}}}" for before in range(1, count + 1)]
    forms.append(f"\\.0*[1-9][0-9]{{{count - 1}}}")
    forms.append("[1-9]0*" if count == 1 else f"[1-9][0-9]{{{count - 2}}}[1-9]0*")
    return f"^[+-]?0*({'|'.join(forms)}|\\.?0*)(E[+-]?[0-9]+)?$"


def can_be_written(number: Fraction, format: ValueFormat) -> bool:
    """Whether some spelling of exactly this number is in an NR1 to NR4 format (IEC 61360-2, D.5).

    Zeros fill a fixed length, so it allows the same numbers as a variable one. Other formats restrict none.
    """
    if not format.kind.startswith("NR"):
        return True
    numerator, denominator, lengths = abs(number.numerator), number.denominator, format.lengths
    if number.numerator < 0 and not format.signed:
        return False
    if format.kind == "NR1":
        return denominator == 1 and _fits(numerator, lengths[0])
    if format.kind == "NR4":
        return _fits_as_fraction(numerator, denominator, lengths)
    before, after = lengths[:2]
    if numerator == 0:
        return before + after > 0
    if format.kind == "NR2":
        return _divides_power_of_ten(denominator, after) and _fits(numerator // denominator, before)
    return _fits_with_exponent(numerator, denominator, format)


def _fits(whole: int, length: int) -> bool:
    # The first test spares the power of an absurd length.
    return whole.bit_length() <= length or whole < 10**length


def _divides_power_of_ten(denominator: int, exponent: int) -> bool:
    return pow(10, exponent, denominator) == 0


def _fits_as_fraction(numerator: int, denominator: int, lengths: tuple[int, ...]) -> bool:
    whole = numerator // denominator
    if not _fits(whole, lengths[0]):
        # The fraction may be improper, and take what the whole part cannot.
        whole = 10 ** lengths[0] - 1
    return _fits(numerator - whole * denominator, lengths[1]) and _fits(denominator, lengths[2])


def _fits_with_exponent(numerator: int, denominator: int, format: ValueFormat) -> bool:
    before, after, exponent_length = format.lengths
    decimals = denominator.bit_length()
    if not _divides_power_of_ten(denominator, decimals):
        return False
    _, digits, _ = Decimal(numerator * 10**decimals // denominator).as_tuple()
    significant = len(bytes(digits).rstrip(b"\0"))
    if significant > before + after:
        return False
    # The exponent is lowest with the digits at the left end of the mantissa, and highest at its right end.
    lowest = len(digits) - decimals - before
    highest = lowest + before + after - significant
    if highest < 0:
        return format.signed_exponent and _fits(-highest, exponent_length)
    return _fits(max(lowest, 0), exponent_length)
