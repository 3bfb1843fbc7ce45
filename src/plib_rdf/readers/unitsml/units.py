"""Reads the units file of an ECLASS release: UnitsML, with names and definitions that ECLASS adds."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from plib_rdf.errors import NoDictionaryError
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.unitsml.attributes import XML, attribute, irdi_in
from plib_rdf.readers.unitsml.sizes import Conversion, Sizes
from plib_rdf.readers.xml import Element, line_of, local, pieces

_ROOT = re.compile(r"\{urn:eclass:xml-schema:units:([0-9.]+)\}eclass_units")
_CONTAINERS = {"eClassUnitsML", "UnitsML", "eClassUnitSet", "UnitSet", "QuantitySet", "DimensionSet"}
# What ECLASS writes for a notation that does not exist, or is only applied for.
_NO_NOTATION = {"", "kein Eintrag", "beantragt"}


def is_unitsml(root_tag: str) -> bool:
    return _ROOT.fullmatch(root_tag) is not None


def read_unitsml(file: InputFile) -> ParsedFile:
    return _Reader(file).run()


@dataclass
class _Unit:
    """A unit that waits for the dimensions, which come last in the file."""

    bsu: Record
    line: int
    attributes: dict[str, Value]
    dimension: str
    conversions: list[Conversion]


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
        self._sizes = Sizes(self._builder)
        self._quantities: dict[Record, _Quantity] = {}

    def run(self) -> ParsedFile:
        builder = self._builder
        readers = {"Unit": self._unit, "eClassUnit": self._unit, "Quantity": self._quantity}
        readers["Dimension"] = self._sizes.read_dimension
        for piece in pieces(self._file, _is_piece, builder.notice):
            if local(piece) in readers:
                readers[local(piece)](piece)
            else:
                builder.unmapped(local(piece))
        for unit in self._units:
            size = self._sizes.attributes(unit.bsu.text("code"), unit.line, unit.dimension, unit.conversions)
            builder.element("unit_of_measure", unit.bsu, unit.line, **unit.attributes, **size)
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
            attribute(entry, "codeListName"): attribute(entry, "unitCodeValue")
            for entry in parts.take("CodeListValue")
        }
        if not (bsu := self._identifier("U", element, codes.pop("IRDI", ""))):
            return
        names, preferred = parts.take("UnitName"), self._texts(parts.take("preferred_name"))
        notations = [("UnitSymbol", _text(child)) for child in parts.take("UnitSymbol")]
        ece_code = codes.pop("ECE code", "")
        notations += [(f"CodeListValue {name}", code) for name, code in codes.items()]
        # Where ECLASS adds a preferred name, UnitName holds the symbol.
        notations.insert(0 if preferred else len(notations), ("", _text(names[0]) if names else ""))
        symbol = next((text for _, text in notations if text not in _NO_NOTATION), "")
        self._sizes.symbols[bsu.text("code")] = symbol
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
        conversions = [each for group in parts.take("Conversions") for each in self._sizes.conversions(group)]
        self._units.append(
            _Unit(bsu, line, attributes, irdi_in(attribute(element, "dimensionURL")), conversions)
        )
        for reference in parts.take("QuantityReference"):
            if quantity := self._referred("R", reference):
                label = self._builder.text([(attribute(reference, "name"), _language(reference))], line)
                self._quantities.setdefault(quantity, _Quantity(line, label)).units[bsu] = None
        self._name_unmapped(parts)

    def _quantity(self, element: Element) -> None:
        parts, line = _Parts(element), line_of(element)
        symbols = {attribute(symbol, "type"): _text(symbol) for symbol in parts.take("QuantitySymbol")}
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

    def _identifier(self, kind: str, element: Element, irdi: str) -> Record | None:
        if irdi := irdi or irdi_in(attribute(element, XML + "id")):
            return self._builder.reference(kind, irdi, line_of(element))
        self._builder.notice(
            line_of(element), f"an element {local(element)} with no IRDI and no xml:id is not read"
        )
        self._builder.skip(f"{local(element)} without identifier")
        return None

    def _referred(self, kind: str, reference: Element) -> Record | None:
        if irdi := irdi_in(attribute(reference, "url")):
            return self._builder.reference(kind, irdi, line_of(reference))
        self._builder.unmapped(f"{local(reference)} without url")
        return None

    def _texts(self, elements: list[Element]) -> Localized | None:
        """A text in all its languages. UnitsML repeats an element for each; ECLASS nests labels in one."""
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


def _text(element: Element) -> str:
    return "".join(map(str, element.itertext())).strip()


def _language(element: Element) -> str:
    language, country = attribute(element, "language_code"), attribute(element, "country_code")
    return attribute(element, XML + "lang") or (f"{language}-{country}" if language and country else language)
