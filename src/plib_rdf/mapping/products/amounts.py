"""Reads a typed quantity as one number in the unit of its property, or says why it has no such reading."""

import math
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from plib_rdf.graph.terms import literal, term
from plib_rdf.mapping.products.number_facts import NumberFacts
from plib_rdf.mapping.products.units import Units
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.numbers import POINT, NumberStyle, UnreadableError
from plib_rdf.model.products import Notation, Text
from plib_rdf.model.quantities import (
    Exact,
    Quantity,
    list_parts,
    plainest_quantity,
    range_parts,
    read_letter_code,
    read_quantity,
    tolerance_parts,
)
from plib_rdf.model.unit_spellings import measures_named, without_current

_INCH = 0.0254
_PARTS_OF_AN_INCH = (2, 4, 8, 16, 32, 64)
# Oxigraph holds an xsd:decimal in 128 bits, with 18 digits after the point.
_DECIMAL_PLACES, _LARGEST_DECIMAL = 18, 10**20
_DIGITS_OF_A_DOUBLE = 15


class OtherUnitError(UnreadableError):
    """The number is sound, but its unit does not convert."""

    def __init__(self, spelling: str, unit: str, cause: str | None) -> None:
        super().__init__(cause)
        self.spelling, self.unit = spelling, unit


@dataclass(slots=True)
class Amount:
    number: Exact
    # How the number is spelt, unless it was converted.
    spelling: str | None
    # Number and unit as they were written, where the number alone would lose something.
    original: tuple[str, str | None] | None = None
    # Whether the zero point of a temperature scale was applied to what may be a difference.
    may_be_a_difference: bool = False


def read_amount(value: Text, type: ValueType, facts: NumberFacts, notation: Notation, units: Units) -> Amount:
    """Raises UnreadableError unless the text has exactly one reading."""
    if value.doubt:
        raise UnreadableError(value.doubt)
    style = POINT if value.is_stored_number else notation.number_style(type.kind == "integer")
    quantity = plainest_quantity(value.text, style)
    if quantity and value.unit is None:
        return Amount(quantity.number, quantity.spelling)
    quantity = quantity or _quantity(value.text, style, type, units)
    unit = quantity.unit or value.unit
    if quantity.is_bare_fraction and not _is_fraction_meant(quantity, value, type, facts, notation):
        raise UnreadableError(
            f"{value.text!r} can be two values or a fraction; write one number, or a fraction as a decimal"
        )
    _check_size(quantity.number)
    amount = Amount(quantity.number, quantity.spelling)
    written = "±" + quantity.spelling if quantity.is_plus_minus else quantity.spelling
    if quantity.is_plus_minus or (unit and without_current(unit) != unit):
        amount.original = written, unit
    if unit is None:
        return amount
    fit = units.fit(unit, type, notation.has_unit_codes and quantity.unit is None)
    if not fit.fits and type.kind == "unknown" and type.unit is None and quantity.unit is None:
        return Amount(quantity.number, None, (written, unit))
    if not fit.fits and quantity.unit and not (fit.is_known and type.unit):
        no_unit = "the property has no unit; give the value as a plain number"
        raise UnreadableError(_several_values(value.text) or fit.cause or (no_unit if fit.is_known else None))
    if not fit.fits:
        raise OtherUnitError(written, unit, fit.cause)
    if fit.conversion is None:
        return amount
    is_difference = facts.is_difference or quantity.is_plus_minus
    converted = fit.conversion.of(quantity.number, is_difference)
    _check_size(converted)
    is_in_doubt = fit.conversion.may_be_a_difference and not is_difference
    return Amount(facts.snapped(converted), None, (written, unit), is_in_doubt)


def _quantity(text: str, style: NumberStyle, type: ValueType, units: Units) -> Quantity:
    if code := read_letter_code(text):
        quantity, letter = code
        unit = units.of_code_letter(letter, type)
        # The unit may follow the code, as in `4k7 Ω`, but not with a prefix of its own.
        rest = quantity.unit
        if unit and (rest is None or (_is_unprefixed(rest) and units.fit(rest, type).fits)):
            return replace(quantity, unit=unit)
    try:
        quantity = read_quantity(text, style)
    except UnreadableError as error:
        raise UnreadableError(error.cause or _several_values(text)) from None
    if quantity.unit and len(quantity.unit) == 1 and not units.fit(quantity.unit, type).fits:
        return replace(quantity, unit=units.of_code_letter(quantity.unit, type) or quantity.unit)
    return quantity


def _is_unprefixed(unit: str) -> bool:
    return any(measure.size.factor == 1 for measure in measures_named(unit))


def _several_values(text: str) -> str | None:
    """The cause, if the text is unreadable because it says more than one number."""
    if re.search("[0-9]:[0-9][0-9]|^PT[0-9]", text):
        return f"{text!r} is a time on a clock; write a number with its unit, such as 90 min"
    parts = range_parts(text)
    if parts and all(re.search("[0-9]", part) for part in parts if part):
        return f"{text!r} is a range, but one number is needed; write the one that applies"
    sides = tolerance_parts(text)
    if sides and sides[0]:
        return f"{text!r} has a tolerance, but one number is needed; write {sides[0]}"
    parts = list_parts(text)
    if len(parts) > 1 or re.fullmatch(r"[^/]*[0-9][^/]*/ ?[+-]?[0-9][^/]*(?:/.*)?", text):
        return f"{text!r} holds several values, but one number is needed"
    return None


def _is_fraction_meant(
    quantity: Quantity, value: Text, type: ValueType, facts: NumberFacts, notation: Notation
) -> bool:
    if (notation.is_typed and value.declared == "real") or (facts.format and facts.format.kind == "NR4"):
        return True
    unit = quantity.unit or value.unit
    if unit:
        sizes = [measure.size for measure in measures_named(unit, notation.has_unit_codes)]
    else:
        sizes = [type.unit.size] if type.unit and type.unit.size else []
    above, below = map(int, re.findall("[0-9]+", quantity.spelling)[-2:])
    is_in_inches = any(size.dimension == "m" and math.isclose(size.factor, _INCH) for size in sizes)
    return is_in_inches and below in _PARTS_OF_AN_INCH and above % 2 == 1


def _check_size(number: Exact) -> None:
    try:
        nearest = float(number)
    except OverflowError:
        nearest = math.inf
    if math.isinf(nearest) or (nearest == 0 and number != 0):
        raise UnreadableError("the number is too large or too small to be stored")


def number_term(number: Exact, is_whole: bool) -> tuple[str, bool]:
    """The literal, and whether it has all the digits. A real is a double, unless that would lose some."""
    if is_whole and number == int(number):
        return literal(int(number)), True
    nearest = float(number)
    if isinstance(number, Fraction):
        if number.denominator != 1 or nearest == number:
            return literal(nearest), True
        number = Decimal(number.numerator)
    if len(str(number)) <= _DIGITS_OF_A_DOUBLE:
        return literal(nearest), True
    # Programs print a double with up to 17 digits, of which the last are noise.
    digits = len(number.as_tuple().digits)
    if digits <= _DIGITS_OF_A_DOUBLE or number == Decimal(repr(nearest)):
        return literal(nearest), True
    if number != int(number) and digits <= 17 and number == Decimal(f"{nearest:.{digits}g}"):
        return literal(nearest), True
    plain = f"{number:f}"
    if len(plain.partition(".")[2].rstrip("0")) <= _DECIMAL_PLACES and abs(number) < _LARGEST_DECIMAL:
        return f'"{plain}"^^{term("xsd:decimal")}', True
    return literal(nearest), False
