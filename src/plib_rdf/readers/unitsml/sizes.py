"""Works out the size of each unit from the conversions and dimensions of a UnitsML file."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from urllib.parse import unquote_plus

from plib_rdf.model.dimensions import Size, dimension_text
from plib_rdf.model.records import Value
from plib_rdf.model.unit_symbols import size_of_symbol
from plib_rdf.readers.building import Builder
from plib_rdf.readers.unitsml.attributes import XML, attribute, irdi_in
from plib_rdf.readers.xml import Element, line_of, local

_BASE_QUANTITIES = (
    "Length Mass Time ElectricCurrent ThermodynamicTemperature AmountOfSubstance LuminousIntensity".split()
)
_PURE_NUMBERS = {"PlaneAngle", "1", "sr"}


@dataclass
class Conversion:
    # The symbol and the code of the unit that the conversion leads to.
    symbol: str
    code: str
    factor: float
    offset: float


class Sizes:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        # The symbol of each unit, by its code.
        self.symbols: dict[str, str] = {}
        # The exponents of each dimension, or None for one that the SI lacks, such as that of the bit.
        self._dimensions: dict[str, tuple[float, ...] | None] = {}

    def read_dimension(self, element: Element) -> None:
        powers: defaultdict[str, float] = defaultdict(float)
        for base in element:
            power = self._ratio(base, "powerNumerator", "powerDenominator")
            powers[attribute(base, "itemSymbol") or local(base)] += power
        is_si = powers.keys() <= {*_BASE_QUANTITIES, *_PURE_NUMBERS} and all(
            map(math.isfinite, powers.values())
        )
        exponents = tuple(powers[name] for name in _BASE_QUANTITIES) if is_si else None
        self._dimensions[irdi_in(attribute(element, XML + "id"))] = exponents

    def conversions(self, group: Element) -> Iterator[Conversion]:
        """The usable conversions of a group. ECLASS converts to `initialUnit`; UnitsML means from it."""
        for element in group:
            if local(element) != "Float64ConversionFrom":
                self._builder.unmapped(local(element))
                continue
            factor = self._ratio(element, "multiplicand", "divisor")
            offset = self._number(element, "initialAddend", 0) * factor
            offset += self._number(element, "finalAddend", 0)
            # A factor of 0 stands for one that is not known.
            if factor > 0 and math.isfinite(factor + offset):
                code = attribute(element, XML + "id").rpartition("-to-")[2]
                yield Conversion(unquote_plus(attribute(element, "initialUnit")), code, factor, offset)

    def attributes(
        self, code: str, line: int, dimension: str, conversions: list[Conversion]
    ) -> dict[str, Value]:
        """The dimension, factor and offset of a unit, as far as they are known.

        Only conversions to an SI unit of the right dimension count. Others lead to a unit of the same symbol.
        """
        exponents = self._dimensions.get(dimension)
        if dimension and dimension not in self._dimensions:
            self._builder.notice(line, "some units refer to a dimension that the file does not define")
        elif dimension and exponents is None:
            return {}
        sizes = []
        for conversion in conversions:
            to = size_of_symbol(conversion.symbol) or size_of_symbol(self.symbols.get(conversion.code, ""))
            if not to or exponents not in (None, to.exponents):
                continue
            factor, offset = conversion.factor * to.factor, conversion.offset * to.factor
            if 0 < factor < math.inf and math.isfinite(offset):
                sizes.append(Size(to.exponents, factor, offset + to.offset))
        if sizes and all(each.agrees_with(sizes[0]) for each in sizes):
            factor, offset = (float(f"{number:.14g}") for number in (sizes[0].factor, sizes[0].offset))
            return {"dimension": sizes[0].dimension, "si_factor": factor, "si_offset": offset or None}
        if sizes:
            cause = f"the conversions of unit {code} contradict each other, so none was used"
            self._builder.notice(line, cause)
        return {"dimension": dimension_text(exponents)} if exponents else {}

    def _ratio(self, element: Element, above: str, below: str) -> float:
        divisor = self._number(element, below, 1)
        return self._number(element, above, 1) / divisor if divisor else math.nan

    def _number(self, element: Element, name: str, default: float) -> float:
        text = attribute(element, name)
        try:
            return float(text or default)
        except ValueError:
            self._builder.notice(line_of(element), f"{name} {text!r} is not a number, so it was not used")
            return math.nan
