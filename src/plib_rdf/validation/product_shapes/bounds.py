"""Exact comparisons of numbers, as SHACL on which all engines agree.

A double stands for its shortest spelling, so the double 0.1 is one tenth. Engines differ when a double meets
an integer or a decimal: some round the other number, and some take the double's binary value. So a bound that
a double does not hold exactly is stated twice, once for doubles and once for all other numbers.
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from pyoxigraph import Literal

from plib_rdf.graph.terms import literal
from plib_rdf.graph.working import Term, named
from plib_rdf.validation.product_shapes.writer import any_of

_NUMBER_TYPES = tuple(named(f"xsd:{name}") for name in ("integer", "decimal", "double"))
_MOST_PLAIN_ZEROS = 15


@dataclass(frozen=True)
class Bound:
    """A limit on the side `min` or `max`."""

    side: str
    number: Decimal
    is_inclusive: bool = True

    def allows(self, value: int) -> bool:
        if value == self.number:
            return self.is_inclusive
        return value > self.number if self.side == "min" else value < self.number

    def words(self) -> str:
        return f"{'>' if self.side == 'min' else '<'}{'=' if self.is_inclusive else ''} {shown(self.number)}"

    def on_exact_numbers(self) -> str:
        # Turtle reads plain digits as an integer, or with a point as a decimal.
        return self._constraint(f"{self.number:f}", self.is_inclusive)

    def on_doubles(self) -> str:
        nearest = max(-sys.float_info.max, min(float(self.number), sys.float_info.max))
        meant = Decimal(repr(nearest))
        if meant == self.number:
            return self._constraint(literal(nearest), self.is_inclusive)
        return self._constraint(literal(nearest), (meant > self.number) == (self.side == "min"))

    def suits_all_numbers(self) -> bool:
        nearest = float(self.number)
        return Decimal.from_float(nearest) == self.number == Decimal(repr(nearest))

    def _constraint(self, limit: str, is_inclusive: bool) -> str:
        return f"sh:{self.side}{'In' if is_inclusive else 'Ex'}clusive {limit}"


def exact_number(value: Term | None) -> Decimal | None:
    """The finite number that a numeric literal stands for."""
    if not isinstance(value, Literal) or value.datatype not in _NUMBER_TYPES:
        return None
    return number_in(value.value)


def number_in(text: str) -> Decimal | None:
    try:
        number = Decimal(text)
    except InvalidOperation:
        return None
    # A far exponent would be spelt out as that many zeros.
    is_usable = number.is_finite() and abs(number.adjusted()) <= len(text) + sys.float_info.max_10_exp
    return number if is_usable else None


def shown(number: Decimal) -> str:
    """The number with all its digits, and with an exponent in place of a long run of zeros."""
    plain = f"{number:f}"
    digits = plain.lstrip("-").replace(".", "")
    if len(digits) - len(digits.strip("0")) <= _MOST_PLAIN_ZEROS and abs(number) >= Decimal("0.0001"):
        return plain
    if not number:
        return "0"
    significant = digits.strip("0")
    mantissa = f"{significant[0]}.{significant[1:]}".rstrip(".")
    return f"{'-' if number < 0 else ''}{mantissa}e{number.adjusted():+03}"


def within(bounds: Sequence[Bound]) -> str:
    """The SHACL that demands a number within the bounds, of which there is at most one for each side."""
    on_exact_numbers = " ; ".join(bound.on_exact_numbers() for bound in bounds)
    if all(bound.suits_all_numbers() for bound in bounds):
        return on_exact_numbers
    on_doubles = " ; ".join(bound.on_doubles() for bound in bounds)
    return any_of(
        f"sh:datatype xsd:double ; {on_doubles}", f"sh:not [ sh:datatype xsd:double ] ; {on_exact_numbers}"
    )


def equal_to(number: Decimal) -> str:
    """Two bounds, since engines differ on whether 1 and 1.0 are one term, but not on their order."""
    return within([Bound("min", number), Bound("max", number)])
