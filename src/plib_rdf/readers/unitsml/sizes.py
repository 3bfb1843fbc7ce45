"""Works out the size of each unit from the conversions and dimensions of a UnitsML file.

A conversion or a dimension is taken only when it goes into the size of a unit.
"""

import math
from collections import defaultdict
from urllib.parse import unquote_plus

from plib_rdf.model.dimensions import Size, dimension_text
from plib_rdf.model.records import Value
from plib_rdf.model.unit_symbols import size_of_symbol
from plib_rdf.readers.building import Builder
from plib_rdf.readers.unitsml.attributes import irdi_in
from plib_rdf.readers.walking import Node

_BASE_QUANTITIES = (
    "Length Mass Time ElectricCurrent ThermodynamicTemperature AmountOfSubstance LuminousIntensity".split()
)
_PURE_NUMBERS = {"PlaneAngle", "1", "sr"}


class Sizes:
    def __init__(self, builder: Builder, dimensions: list[Node]) -> None:
        self._builder = builder
        self._dimensions = {irdi_in(dimension.peek("@id")): dimension for dimension in dimensions}
        # The symbol of each unit, by its code.
        self.symbols: dict[str, str] = {}

    def attributes(self, code: str, unit: Node) -> dict[str, Value]:
        """The dimension, factor and offset of a unit, as far as they are known."""
        exponents = None
        if url := unit.peek("@dimensionURL"):
            if (dimension := self._dimensions.get(irdi_in(url))) is None:
                self._builder.notice(
                    unit.line, "some units refer to a dimension that the file does not define"
                )
            elif (exponents := self._exponents(dimension)) is None:
                return {}
            else:
                unit.text("@dimensionURL")
        conversions = [
            node for group in unit.all("Conversions") for node in group.all("Float64ConversionFrom")
        ]
        sizes = []
        for conversion in conversions:
            if size := self._size(conversion, exponents):
                sizes.append(size)
            else:
                conversion.put_back()
        if sizes and all(size.agrees_with(sizes[0]) for size in sizes):
            factor, offset = (float(f"{number:.14g}") for number in (sizes[0].factor, sizes[0].offset))
            return {"dimension": sizes[0].dimension, "si_factor": factor, "si_offset": offset or None}
        if sizes:
            cause = f"the conversions of unit {code} contradict each other, so none was used"
            self._builder.notice(unit.line, cause)
            for conversion in conversions:
                conversion.put_back()
        return {"dimension": dimension_text(exponents)} if exponents else {}

    def _exponents(self, dimension: Node) -> tuple[float, ...] | None:
        """None for a dimension that the SI lacks, such as that of the bit."""
        powers: defaultdict[str, float] = defaultdict(float)
        for base in dimension.children:
            if not base.name.startswith("@"):
                power = self._ratio(base, "powerNumerator", "powerDenominator")
                powers[base.text("@itemSymbol") or base.name] += power
        if powers.keys() <= {*_BASE_QUANTITIES, *_PURE_NUMBERS} and all(map(math.isfinite, powers.values())):
            dimension.text("@id")
            return tuple(powers[name] for name in _BASE_QUANTITIES)
        dimension.put_back()
        return None

    def _size(self, conversion: Node, exponents: tuple[float, ...] | None) -> Size | None:
        """The size by one conversion. ECLASS converts to `initialUnit`; UnitsML means from it.

        Only conversions to an SI unit of the right dimension count. Others lead to a unit of the same symbol.
        """
        factor = self._ratio(conversion, "multiplicand", "divisor")
        offset = self._number(conversion, "initialAddend", 0) * factor
        offset += self._number(conversion, "finalAddend", 0)
        target = size_of_symbol(unquote_plus(conversion.peek("@initialUnit") or ""))
        if target:
            conversion.text("@initialUnit")
        else:
            code = (conversion.text("@id") or "").rpartition("-to-")[2]
            target = size_of_symbol(self.symbols.get(code, ""))
        if not target or exponents not in (None, target.exponents):
            return None
        factor, offset = factor * target.factor, offset * target.factor
        # A factor of 0 stands for one that is not known.
        if 0 < factor < math.inf and math.isfinite(offset):
            return Size(target.exponents, factor, offset + target.offset)
        return None

    def _ratio(self, node: Node, above: str, below: str) -> float:
        dividend, divisor = self._number(node, above, 1), self._number(node, below, 1)
        return dividend / divisor if divisor else math.nan

    def _number(self, node: Node, name: str, default: float) -> float:
        text = node.text(f"@{name}")
        try:
            return float(text or default)
        except ValueError:
            self._builder.notice(node.line, f"{name} {text!r} is not a number, so it was not used")
            return math.nan
