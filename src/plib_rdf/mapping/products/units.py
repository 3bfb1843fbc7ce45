"""Fits the unit that is written beside a number to the unit of its property."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from pyoxigraph import NamedNode

from plib_rdf.mapping.products.value_types import Unit, ValueType, ValueTypes
from plib_rdf.model import qudt, unit_spellings
from plib_rdf.model.conversion import Conversion, conversion_between
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.measures import Measure, measure_of
from plib_rdf.model.products import Text

_CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "$": "USD CAD AUD NZD SGD HKD", "¥": "JPY CNY"}
# The letters that stand for a multiple of each unit in codes such as `4k7` and `100n`.
_CODE_LETTERS = {
    "Ohm": {"R": "", "r": "", "m": "m", "k": "k", "K": "k", "M": "M", "G": "G"},
    "F": {"p": "p", "P": "p", "n": "n", "N": "n", "u": "u", "U": "u", "µ": "u", "μ": "u", "m": "m"},
    "H": {"n": "n", "N": "n", "u": "u", "U": "u", "µ": "u", "μ": "u", "m": "m"},
    "V": {"V": "", "v": "", "m": "m", "k": "k"},
    "A": {"A": "", "u": "u", "µ": "u", "μ": "u", "m": "m", "k": "k"},
    "W": {"W": "", "m": "m", "k": "k", "M": "M"},
    "Hz": {"k": "k", "M": "M", "G": "G"},
}


@dataclass(frozen=True)
class FittedUnit:
    fits: bool
    # None if the unit is that of the property, or does not fit.
    conversion: Conversion | None = None
    # Whether the text is a unit at all.
    is_known: bool = True
    # Why it does not fit, where that is not plain to see.
    cause: str | None = None


_SAME = FittedUnit(True)


class Units:
    def __init__(self, types: ValueTypes, find_units: Callable[[str], list[NamedNode]]) -> None:
        """`find_units` gives the loaded units that have an IRDI."""
        self._types, self._find_units = types, find_units
        self._fits: dict[tuple[str, NamedNode | None, bool], FittedUnit] = {}

    def fit(self, text: str, type: ValueType, is_code: bool = False) -> FittedUnit:
        """`is_code` prefers UN/CEFACT codes to symbols."""
        key = text, type.node, is_code
        if key not in self._fits:
            self._fits[key] = self._fit(text, type, is_code)
        return self._fits[key]

    def as_described(self, number: Text, type: ValueType) -> Text:
        """The number with the unit that its own file describes, if its property has another.

        An id that nothing explains tells nothing, on either side, so it leaves the number as it is.
        """
        described, id = number.described_unit, number.fallback_unit
        if not described or number.unit or type.unit is None or type.kind not in ("integer", "real"):
            return number
        fit = self.fit(described, type)
        is_only_an_id = type.unit.size is None and Irdi.parse(type.unit.text) is not None
        is_unexplained = described == id and not fit.is_known
        return number if fit is _SAME or is_only_an_id or is_unexplained else replace(number, unit=described)

    def of_code_letter(self, letter: str, type: ValueType) -> str | None:
        """The unit that a letter such as the k of `4k7` stands for in a value of this type."""
        for symbol, prefixes in _CODE_LETTERS.items():
            # A speed converts from hertz, but its 10k are not kilohertz.
            is_own = symbol != "Hz" or (type.unit and type.unit.text.endswith(symbol))
            if letter in prefixes and is_own and self.fit(symbol, type).fits:
                return prefixes[letter] + symbol
        return None

    def _fit(self, text: str, type: ValueType, is_code: bool) -> FittedUnit:
        unit = type.unit
        if unit is None:
            if text.lower() in unit_spellings.PIECES:
                return _SAME
            return FittedUnit(False, is_known=unit_spellings.is_unit(text))
        if self._is_same(text, unit):
            return _SAME
        if (plain := unit_spellings.without_current(text)) != text:
            return self.fit(plain, type)
        wanted, readings = _measure_of(unit), self._readings(text, type, is_code)
        for reading in readings:
            if wanted and (conversion := conversion_between(reading, wanted)):
                return _converting(conversion)
        is_known = bool(readings or qudt.find_unit(text))
        if wanted and any(reading.size.exponents == wanted.size.exponents for reading in readings):
            return FittedUnit(False, cause=f"{text} and {unit.text} measure different kinds of quantity")
        is_symbol = bool(readings) and unit_spellings.by_symbol(text) is not None
        if wanted and (in_another_case := _in_another_case(text, wanted, is_symbol)):
            return in_another_case
        if not wanted and not is_known and _is_same_but_for_case(text, unit):
            return _SAME
        if unit_spellings.is_unit(text) or is_known:
            return FittedUnit(False)
        return FittedUnit(
            False,
            is_known=False,
            cause=f"{text!r} is not a unit that is known; convert the value to {unit.text}",
        )

    def _is_same(self, text: str, unit: Unit) -> bool:
        if text in unit.names or not unit.names.isdisjoint(_CURRENCY_SIGNS.get(text, "").split()):
            return True
        if text.lower() in unit_spellings.PIECES and any(
            name.lower() in unit_spellings.PIECES for name in unit.names
        ):
            return True
        known = qudt.find_unit(text)
        if known and known.iri in unit.names:
            return True
        return any(node.value in unit.names for node in self._loaded(text))

    def _loaded(self, text: str) -> list[NamedNode]:
        """The loaded units with this IRDI. Its version is ignored, as all versions have the same size."""
        return self._find_units(re.sub(r"#+[0-9]+$", "", text)) if "#" in text or ":" in text else []

    def _readings(self, text: str, type: ValueType, is_code: bool) -> list[Measure]:
        """What the dictionary means by the text, or else what the text means anywhere."""
        own = next((unit for unit in type.other_units if text in unit.names), None)
        own = own or self._types.unit(self._loaded(text))
        if own and (measure := _measure_of(own)):
            return [measure]
        if text.startswith(qudt.QUDT_UNITS) and (linked := unit_spellings.by_iri(text)):
            return [linked]
        return list(unit_spellings.measures_named(text, is_code))


def _converting(conversion: Conversion) -> FittedUnit:
    return _SAME if conversion.changes_nothing else FittedUnit(True, conversion)


def _measure_of(unit: Unit) -> Measure | None:
    """The size is the dictionary's. The kind comes from the link to QUDT, or else from the symbol."""
    links = sorted(name for name in unit.names if name.startswith(qudt.QUDT_UNITS))
    linked = unit_spellings.by_iri(links[0]) if links else None
    known = linked or next(iter(unit_spellings.measures_named(unit.text)), None)
    if unit.size is None:
        # A unit that was not linked has a symbol with several meanings, unless it is a product of others.
        return known if linked or not qudt.by_symbol(unit.text) else None
    if known is None or known.size.exponents != unit.size.exponents:
        return measure_of(unit.size, ())
    # Files differ on whether the size of a revolution holds 2π.
    if known.turns or known.size.agrees_with(unit.size, tolerance=1e-12):
        return known
    return Measure(unit.size, known.traits, known.angles, known.turns, known.ratio_of)


def _in_another_case(text: str, wanted: Measure, has_own_meaning: bool) -> FittedUnit | None:
    """None if no spelling of these letters fits."""
    fitting: dict[Conversion, str] = {}
    for symbol, measure in unit_spellings.in_other_cases(text).items():
        if conversion := conversion_between(measure, wanted):
            fitting.setdefault(conversion, symbol)
    if not fitting:
        return None
    conversion, symbol = next(iter(fitting.items()))
    is_doubtful = has_own_meaning or symbol == text or unit_spellings.swaps_milli_and_mega(text, symbol)
    if len(fitting) == 1 and not is_doubtful:
        return _converting(conversion)
    working = [symbol for symbol in fitting.values() if unit_spellings.measures_named(symbol)]
    if not working:
        return FittedUnit(False, cause=f"{text} is seldom meant as it stands; write the name of the unit")
    others = " or ".join(working)
    if text in fitting.values() and not unit_spellings.measures_named(text):
        return FittedUnit(
            False,
            cause=f"{text} is seldom meant as it stands; write {others}, or the name of the unit",
        )
    return FittedUnit(False, cause=f"letter case matters in a unit; write {others} for {text}")


def _is_same_but_for_case(text: str, unit: Unit) -> bool:
    return text.lower() == unit.text.lower() and not unit_spellings.swaps_milli_and_mega(text, unit.text)
