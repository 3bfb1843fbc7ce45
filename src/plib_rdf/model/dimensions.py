"""The size of a structured unit in SI base units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from plib_rdf.model.records import Record

_BASE_UNITS = ("m", "kg", "s", "A", "K", "mol", "cd")
_BASE_POWER = re.compile(r"([A-Za-z]+)(?:\*\*(-?[0-9]+(?:\.[0-9]+)?))?")
_POWERS_OF_TEN = {
    "exa": 18, "peta": 15, "tera": 12, "giga": 9, "mega": 6, "kilo": 3, "hecto": 2, "deca": 1, "": 0,
    "deci": -1, "centi": -2, "milli": -3, "micro": -6, "nano": -9, "pico": -12, "femto": -15, "atto": -18,
}  # fmt: skip
# The powers of the base units, in their order above. Trailing zeros are left out.
_EXPONENTS = {
    "metre": (1,), "gram": (0, 1), "second": (0, 0, 1), "ampere": (0, 0, 0, 1), "kelvin": (0, 0, 0, 0, 1),
    "mole": (0, 0, 0, 0, 0, 1), "candela": (0, 0, 0, 0, 0, 0, 1), "radian": (), "steradian": (),
    "hertz": (0, 0, -1), "newton": (1, 1, -2), "pascal": (-1, 1, -2), "joule": (2, 1, -2), "watt": (2, 1, -3),
    "coulomb": (0, 0, 1, 1), "volt": (2, 1, -3, -1), "farad": (-2, -1, 4, 2), "ohm": (2, 1, -3, -2),
    "siemens": (-2, -1, 3, 2), "weber": (2, 1, -2, -1), "tesla": (0, 1, -2, -1), "henry": (2, 1, -2, -2),
    "degree_celsius": (0, 0, 0, 0, 1), "lumen": (0, 0, 0, 0, 0, 0, 1), "lux": (-2, 0, 0, 0, 0, 0, 1),
    "becquerel": (0, 0, -1), "gray": (2, 0, -2), "sievert": (2, 0, -2),
}  # fmt: skip
_ZERO_CELSIUS = 273.15
_LARGEST_FACTOR = 1e200
# Tables round their factors. The rules that compare a unit with its identifier allow as much.
_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Size:
    """A number in this unit is `number * factor + offset` in SI base units."""

    exponents: tuple[float, ...]
    factor: float
    offset: float = 0.0

    @property
    def dimension(self) -> str:
        return dimension_text(self.exponents)

    def agrees_with(self, other: "Size", tolerance: float = _TOLERANCE) -> bool:
        return (
            self.exponents == other.exponents
            and math.isclose(self.factor, other.factor, rel_tol=tolerance)
            and math.isclose(self.offset, other.offset, rel_tol=tolerance)
        )


def dimension_text(exponents: Sequence[float]) -> str:
    """The powers of the base units as text, such as `m**-3.kg`, or `1` for a pure number."""
    powers = zip(_BASE_UNITS, exponents, strict=True)
    return ".".join(unit if power == 1 else f"{unit}**{power:g}" for unit, power in powers if power) or "1"


def exponents_of(dimension: str) -> tuple[float, ...] | None:
    """The inverse of `dimension_text`."""
    powers = {unit: float(power or 1) for unit, power in _BASE_POWER.findall(dimension)}
    exponents = tuple(powers.get(unit, 0.0) for unit in _BASE_UNITS)
    return exponents if dimension_text(exponents) == dimension else None


def size_of(unit: Record | None) -> Size | None:
    """The size of a unit, or None if the file does not tie it to the SI or its structure is faulty."""
    if unit is None:
        return None
    for part in (unit, *unit.also):
        if part.entity == "si_unit":
            return si_size(part.text("prefix"), part.text("name"))
        if part.entity == "derived_unit":
            elements = [
                each if isinstance(each, Record) else Record("", {}, 0) for each in part.members("elements")
            ]
            return product([(size_of(each.record("unit")), each.get("exponent")) for each in elements], 1)
        if part.entity == "conversion_based_unit" and (measure := part.record("conversion_factor")):
            return product([(size_of(measure.record("unit_component")), 1)], measure.get("value_component"))
    return None


def si_size(prefix: str, name: str) -> Size | None:
    if prefix not in _POWERS_OF_TEN or name not in _EXPONENTS:
        return None
    exponents = (*_EXPONENTS[name], *[0] * len(_BASE_UNITS))[: len(_BASE_UNITS)]
    power = _POWERS_OF_TEN[prefix]
    if name == "gram":
        power -= 3  # the base unit is the kilogram
    return Size(exponents, float(f"1e{power}"), _ZERO_CELSIUS if name == "degree_celsius" else 0.0)


def product(factors: Sequence[tuple[Size | None, object]], multiplier: object) -> Size | None:
    if not factors or not isinstance(multiplier, int | float):
        return None
    exponents, factor = [0.0] * len(_BASE_UNITS), float(multiplier)
    for size, power in factors:
        if size is None or not isinstance(power, int | float):
            return None
        exponents = [total + power * own for total, own in zip(exponents, size.exponents, strict=True)]
        try:
            factor *= size.factor**power
        except OverflowError:
            return None
    if not 1 / _LARGEST_FACTOR < factor < _LARGEST_FACTOR:
        return None
    # Within a product a temperature is a difference, and has no offset.
    first, power = factors[0]
    offset = first.offset if first and len(factors) == 1 and power == 1 else 0.0
    return Size(tuple(exponents), float(f"{factor:.14g}"), offset)
