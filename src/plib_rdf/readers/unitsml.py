"""Reads the units file of an ECLASS release: UnitsML, with names and definitions that ECLASS adds."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import unquote, unquote_plus

from plib_rdf.errors import NoDictionaryError
from plib_rdf.model.dimensions import Size, dimension_text
from plib_rdf.model.records import Localized, Reading, Record, Value
from plib_rdf.model.unit_symbols import size_of_symbol
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.xml import Element, line_of, local, pieces

_ROOT = re.compile(r"\{urn:eclass:xml-schema:units:([0-9.]+)\}eclass_units")
_XML = "{http://www.w3.org/XML/1998/namespace}"
# An IRDI as an xml:id, which cannot hold a number sign.
_IRDI_AS_ID = re.compile(r"#?id([0-9]+-\w+?)x(\w\w-\w+)x([0-9]+)")
_CONTAINERS = {"eClassUnitsML", "UnitsML", "eClassUnitSet", "UnitSet", "QuantitySet", "DimensionSet"}
_BASE_QUANTITIES = (
    "Length Mass Time ElectricCurrent ThermodynamicTemperature AmountOfSubstance LuminousIntensity".split()
)
_PURE_NUMBERS = {"PlaneAngle", "1", "sr"}
# What ECLASS writes for a notation that does not exist, or is only applied for.
_NO_NOTATION = {"", "kein Eintrag", "beantragt"}


def is_unitsml(root_tag: str) -> bool:
    return _ROOT.fullmatch(root_tag) is not None


def read_unitsml(file: InputFile) -> Reading:
    return _Reader(file).run()


@dataclass
class _Conversion:
    # The symbol and the code of the unit that it leads to.
    symbol: str
    code: str
    factor: float
    offset: float


@dataclass
class _Unit:
    """A unit that waits for the dimensions, which come last in the file."""

    bsu: Record
    line: int
    attributes: dict[str, Value]
    dimension: str
    conversions: list[_Conversion]


class _Parts:
    """The children of an element by name. Those that are never taken are what we do not map."""

    def __init__(self, element: Element) -> None:
        self.left: defaultdict[str, list[Element]] = defaultdict(list)
        for child in element:
            self.left[local(child)].append(child)

    def take(self, name: str) -> list[Element]:
        return self.left.pop(name, [])


@dataclass
class _Quantity:
    line: int
    name: Localized | None
    definition: Localized | None = None
    units: dict[Record, None] = field(default_factory=dict)


class _Reader:
    def __init__(self, file: InputFile) -> None:
        self._file = file
        self._builder = Builder(file.name, "ECLASS UnitsML", "eclass")
        self._units: list[_Unit] = []
        self._quantities: dict[Record, _Quantity] = {}
        # None for a dimension that the SI does not have, such as that of the bit.
        self._dimensions: dict[str, tuple[float, ...] | None] = {}
        self._symbols: dict[str, str] = {}

    def run(self) -> Reading:
        builder = self._builder
        read = {"Unit": self._unit, "eClassUnit": self._unit, "Quantity": self._quantity}
        read["Dimension"] = self._dimension
        for piece in pieces(self._file, _is_piece, builder.notice):
            if local(piece) in read:
                read[local(piece)](piece)
            else:
                builder.unmapped(local(piece))
        for unit in self._units:
            builder.element("unit_of_measure", unit.bsu, unit.line, **unit.attributes, **self._size(unit))
        for bsu, quantity in self._quantities.items():
            builder.element(
                "relation",
                bsu,
                quantity.line,
                names=record("item_names", quantity.line, preferred_name=quantity.name),
                definition=quantity.definition,
                relation_type="predication",
                role_of_the_relation="quantity",
                domain_of_relation=[*quantity.units],
            )
        if builder.is_empty:
            raise NoDictionaryError(self._file.name, "this UnitsML file holds no unit and no quantity")
        return builder.reading()

    def _unit(self, element: Element) -> None:
        parts, line = _Parts(element), line_of(element)
        codes = {
            _get(each, "codeListName"): _get(each, "unitCodeValue") for each in parts.take("CodeListValue")
        }
        if not (bsu := self._identifier("U", element, codes.pop("IRDI", ""))):
            return
        names, preferred = parts.take("UnitName"), self._texts(parts.take("preferred_name"))
        notations = [("UnitSymbol", _text(each)) for each in parts.take("UnitSymbol")]
        ece_code = codes.pop("ECE code", "")
        notations += [(f"CodeListValue {name}", code) for name, code in codes.items()]
        # Where ECLASS adds a preferred name, UnitName holds the symbol.
        notations.insert(0 if preferred else len(notations), ("", _text(names[0]) if names else ""))
        symbol = next((text for _, text in notations if text not in _NO_NOTATION), "")
        self._symbols[bsu.text("code")] = symbol
        for name, text in notations:
            if name and text != symbol and text not in _NO_NOTATION:
                self._builder.unmapped(name)
        short_name = self._texts(parts.take("short_name"))
        attributes: dict[str, Value] = {
            "names": record(
                "item_names", line, preferred_name=preferred or self._texts(names), short_name=short_name
            ),
            "definition": self._texts(parts.take("definition") + parts.take("UnitDefinition")),
            "remark": self._texts(parts.take("remark") + parts.take("UnitRemark")),
            "unit_in_text": symbol,
            "ece_code": None if ece_code in _NO_NOTATION else ece_code,
        }
        conversions = [each for group in parts.take("Conversions") for each in self._conversions(group)]
        self._units.append(_Unit(bsu, line, attributes, _irdi(_get(element, "dimensionURL")), conversions))
        for reference in parts.take("QuantityReference"):
            if quantity := self._referred("R", reference):
                label = self._builder.text([(_get(reference, "name"), _language(reference))], line)
                self._quantities.setdefault(quantity, _Quantity(line, label)).units[bsu] = None
        self._name_unmapped(parts)

    def _quantity(self, element: Element) -> None:
        parts, line = _Parts(element), line_of(element)
        symbols = {_get(each, "type"): _text(each) for each in parts.take("QuantitySymbol")}
        if not (bsu := self._identifier("R", element, symbols.pop("IRDI", ""))):
            return
        quantity = self._quantities.setdefault(bsu, _Quantity(line, None))
        quantity.line, quantity.name = line, self._texts(parts.take("QuantityName")) or quantity.name
        quantity.definition = self._texts(parts.take("QuantityDefinition"))
        listed = [unit for each in parts.take("UnitReference") if (unit := self._referred("U", each))]
        quantity.units = dict.fromkeys([*listed, *quantity.units])
        if symbols:
            self._builder.unmapped("QuantitySymbol")
        if element.get("dimensionURL"):
            self._builder.unmapped("Quantity/@dimensionURL")
        self._name_unmapped(parts)

    def _dimension(self, element: Element) -> None:
        powers: defaultdict[str, float] = defaultdict(float)
        for each in element:
            power = self._ratio(each, "powerNumerator", "powerDenominator")
            powers[_get(each, "itemSymbol") or local(each)] += power
        is_si = powers.keys() <= {*_BASE_QUANTITIES, *_PURE_NUMBERS} and all(
            map(math.isfinite, powers.values())
        )
        exponents = tuple(powers[name] for name in _BASE_QUANTITIES) if is_si else None
        self._dimensions[_irdi(_get(element, _XML + "id"))] = exponents

    def _conversions(self, group: Element) -> Iterator[_Conversion]:
        """ECLASS gives the way to `initialUnit`, where UnitsML means the way from it."""
        for each in group:
            if local(each) != "Float64ConversionFrom":
                self._builder.unmapped(local(each))
                continue
            factor = self._ratio(each, "multiplicand", "divisor")
            offset = self._number(each, "initialAddend", 0) * factor + self._number(each, "finalAddend", 0)
            # A factor of 0 stands for one that is not known.
            if factor > 0 and math.isfinite(factor + offset):
                code = _get(each, _XML + "id").rpartition("-to-")[2]
                yield _Conversion(unquote_plus(_get(each, "initialUnit")), code, factor, offset)

    def _size(self, unit: _Unit) -> dict[str, Value]:
        """From the conversions that lead to an SI unit of the right dimension. Others are to namesakes."""
        exponents = self._dimensions.get(unit.dimension)
        if unit.dimension and unit.dimension not in self._dimensions:
            self._builder.notice(unit.line, "some units refer to a dimension that the file does not define")
        elif unit.dimension and exponents is None:
            return {}
        sizes = [
            Size(to.exponents, each.factor * to.factor, each.offset * to.factor + to.offset)
            for each in unit.conversions
            if (to := size_of_symbol(each.symbol) or size_of_symbol(self._symbols.get(each.code, "")))
            and exponents in (None, to.exponents)
        ]
        if sizes and all(each.agrees_with(sizes[0]) for each in sizes):
            factor, offset = (float(f"{number:.14g}") for number in (sizes[0].factor, sizes[0].offset))
            return {"dimension": sizes[0].dimension, "si_factor": factor, "si_offset": offset or None}
        if sizes:
            cause = f"the conversions of unit {unit.bsu.text('code')} contradict each other, so none was used"
            self._builder.notice(unit.line, cause)
        return {"dimension": dimension_text(exponents)} if exponents else {}

    def _ratio(self, element: Element, above: str, below: str) -> float:
        divisor = self._number(element, below, 1)
        return self._number(element, above, 1) / divisor if divisor else math.nan

    def _number(self, element: Element, name: str, default: float) -> float:
        text = _get(element, name)
        try:
            return float(text or default)
        except ValueError:
            self._builder.notice(line_of(element), f"{name} {text!r} is not a number, so it was not used")
            return math.nan

    def _identifier(self, kind: str, element: Element, irdi: str) -> Record | None:
        if irdi := irdi or _irdi(_get(element, _XML + "id")):
            return self._builder.reference(kind, irdi, line_of(element))
        self._builder.notice(line_of(element), f"a {local(element)} with no IRDI and no xml:id is not read")
        self._builder.skip(f"{local(element)} without identifier")
        return None

    def _referred(self, kind: str, reference: Element) -> Record | None:
        if irdi := _irdi(_get(reference, "url")):
            return self._builder.reference(kind, irdi, line_of(reference))
        self._builder.unmapped(f"{local(reference)} without url")
        return None

    def _texts(self, elements: list[Element]) -> Localized | None:
        """UnitsML repeats an element for each language; ECLASS puts labels inside one."""
        pairs = [
            (_text(each), _language(each)) for element in elements for each in list(element) or [element]
        ]
        return self._builder.text(pairs, line_of(elements[0])) if elements else None

    def _name_unmapped(self, parts: _Parts) -> None:
        for name, elements in parts.left.items():
            for _ in elements:
                self._builder.unmapped(name)


def _is_piece(element: Element, depth: int) -> bool:
    return depth > 0 and local(element) not in _CONTAINERS


def _get(element: Element, name: str) -> str:
    return element.get(name, "").strip()


def _text(element: Element) -> str:
    return "".join(map(str, element.itertext())).strip()


def _language(element: Element) -> str:
    language, country = _get(element, "language_code"), _get(element, "country_code")
    return _get(element, _XML + "lang") or (f"{language}-{country}" if language and country else language)


def _irdi(text: str) -> str:
    """From the spelling in an xml:id or in a URL attribute."""
    match = _IRDI_AS_ID.fullmatch(text)
    return "#".join(match.groups()) if match else unquote(text)
