"""Converts numbers between units of one kind, in exact arithmetic wherever the factors allow it."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from plib_rdf.model.dimensions import exponents_of
from plib_rdf.model.measures import Measure, is_same_kind
from plib_rdf.model.quantities import Exact

_PI = Fraction("3.14159265358979323846264338327950288")
_TEMPERATURE = exponents_of("K")
# The tables keep 14 digits of a factor. One with at most this many is taken to be its definition.
_DEFINING_DIGITS = 12
_SURELY_EXACT_DIGITS = 6
_RELIABLE_DIGITS = 13
_ROUNDING_OF_TABLES = 2e-13
# QUDT has only nine digits for the minute and the second of arc.
_ROUNDING_OF_ANGLES = 5e-9


@dataclass(frozen=True)
class Conversion:
    factor: Fraction
    # What is added for the zero points of two temperature scales.
    shift: Fraction
    is_exact: bool
    # Whether one side is the kelvin, in which differences are written too, and the other has an offset.
    may_be_a_difference: bool

    @property
    def changes_nothing(self) -> bool:
        return self.shift == 0 and math.isclose(self.factor, 1, rel_tol=1e-9)

    def of(self, number: Exact, is_difference: bool = False) -> Fraction:
        result = Fraction(number) * self.factor
        if self.shift and not is_difference:
            result += self.shift
        if self.is_exact:
            return result
        return Fraction(f"{Decimal(result.numerator) / result.denominator:.{_RELIABLE_DIGITS}g}")


def conversion_between(given: Measure, wanted: Measure) -> Conversion | None:
    """None if the two measure different kinds of quantity."""
    if not is_same_kind(given, wanted) or given.size.factor <= 0 or wanted.size.factor <= 0:
        return None
    from_factor, is_from_exact = _recovered(given.size.factor, bool(given.angles or given.turns))
    to_factor, is_to_exact = _recovered(wanted.size.factor, bool(wanted.angles or wanted.turns))
    factor = from_factor / to_factor
    if given.angles + given.turns != wanted.angles + wanted.turns:
        # Revolutions are counted here, so the 2π in their size does not belong.
        factor /= (2 * _PI) ** (given.turns - wanted.turns)
    shift = (_recovered(given.size.offset)[0] - _recovered(wanted.size.offset)[0]) / to_factor
    has_kelvin = given.size.exponents == _TEMPERATURE and not (given.size.offset and wanted.size.offset)
    return Conversion(factor, shift, is_from_exact and is_to_exact, has_kelvin and shift != 0)


def _recovered(rounded: float, may_hold_pi: bool = False) -> tuple[Fraction, bool]:
    """The number that a table has rounded, such as 5/9 or π/180, and whether it was found."""
    decimal = Decimal(repr(rounded)).normalize()
    digits = len(decimal.as_tuple().digits)
    if digits <= _SURELY_EXACT_DIGITS:
        return Fraction(decimal), True
    if fraction := _simple_fraction(rounded):
        return fraction, True
    if may_hold_pi:
        if fraction := _simple_fraction(rounded / math.pi):
            return fraction * _PI, True
        parts = round(math.pi / rounded)
        if math.isclose(parts, math.pi / rounded, rel_tol=_ROUNDING_OF_ANGLES):
            return _PI / parts, True
    return Fraction(decimal), digits <= _DEFINING_DIGITS


def _simple_fraction(number: float) -> Fraction | None:
    """A fraction with a small denominator, times a power of ten, that the number is a rounding of."""
    scale = Fraction(10) ** Decimal(number).adjusted()
    fraction = (Fraction(number) / scale).limit_denominator(20_000) * scale
    return fraction if math.isclose(fraction, number, rel_tol=_ROUNDING_OF_TABLES / 4) else None
