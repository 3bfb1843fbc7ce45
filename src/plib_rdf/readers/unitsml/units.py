"""Reads the units file of an ECLASS release: UnitsML, with names and definitions that ECLASS adds."""

import re
from dataclasses import dataclass, field

from plib_rdf.errors import NoDictionaryError
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.containers import entries
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.unitsml.attributes import irdi_in
from plib_rdf.readers.unitsml.sizes import Sizes
from plib_rdf.readers.walking import Node

_ROOT = re.compile(r"\{urn:eclass:xml-schema:units:([0-9.]+)\}eclass_units")
_CONTAINERS = {"eClassUnitsML", "UnitsML", "eClassUnitSet", "UnitSet", "QuantitySet", "DimensionSet"}
# What ECLASS writes for a notation that does not exist, or is only applied for.
_NO_NOTATION = {"", "kein Eintrag", "beantragt"}


def is_unitsml(root_tag: str) -> bool:
    return _ROOT.fullmatch(root_tag) is not None


def read_unitsml(file: InputFile) -> ParsedFile:
    builder = Builder(file.name, "ECLASS UnitsML", "eclass")

    def name_attributes(container: Node) -> None:
        for attribute in container.children:
            builder.name_left_over(attribute, container.name)

    # Units, quantities and dimensions refer to each other, so all are kept until the end of the file.
    found = list(entries(file, _CONTAINERS, builder, name_attributes))
    _Reader(builder, Node("", 1, children=[node for node, _ in found])).run()
    if builder.is_empty:
        raise NoDictionaryError(file.name, "this UnitsML file holds no unit and no quantity")
    for node, parent in found:
        builder.name_left_over(node, parent)
    return builder.reading()


@dataclass
class _Quantity:
    line: int
    name: Localized | None = None
    definition: Localized | None = None
    units: dict[Record, None] = field(default_factory=dict)


class _Reader:
    def __init__(self, builder: Builder, content: Node) -> None:
        self._builder, self._content = builder, content
        self._sizes = Sizes(builder, content.all("Dimension"))
        self._quantities: dict[Record, _Quantity] = {}

    def run(self) -> None:
        for node in self._content.all("Quantity"):
            self._quantity(node)
        units = []
        for node in self._content.all("Unit", "eClassUnit"):
            if bsu := self._identifier("U", node, _listed_code(node, "IRDI")):
                units.append((bsu, node, self._unit(bsu, node)))
        for bsu, node, attributes in units:
            size = self._sizes.attributes(bsu.text("code"), node)
            self._builder.element("unit_of_measure", bsu, node.line, **attributes, **size)
        for bsu, quantity in self._quantities.items():
            self._builder.element(
                "relation",
                bsu,
                quantity.line,
                names=record("item_names", quantity.line, preferred_name=quantity.name),
                definition=quantity.definition,
                relation_type="predication",
                role_of_the_relation="quantity",
                domain_of_relation=[*quantity.units],
            )

    def _unit(self, bsu: Record, node: Node) -> dict[str, Value]:
        ece_code = _listed_code(node, "ECE code")
        preferred = self._texts(node.all("preferred_name"))
        symbol = self._sizes.symbols[bsu.text("code")] = _symbol(node, is_name_a_symbol=bool(preferred))
        for reference in node.all("QuantityReference"):
            if quantity := self._referred("R", reference):
                self._join(bsu, self._quantities.setdefault(quantity, _Quantity(node.line)), reference)
        return {
            "names": record(
                "item_names",
                node.line,
                preferred_name=preferred or self._texts(node.all("UnitName")),
                short_name=self._texts(node.all("short_name")),
            ),
            "definition": self._texts(node.all("definition", "UnitDefinition")),
            "remark": self._texts(node.all("remark", "UnitRemark")),
            "unit_in_text": symbol,
            "ece_code": None if ece_code in _NO_NOTATION else ece_code,
        }

    def _join(self, unit: Record, quantity: _Quantity, reference: Node) -> None:
        """Add a unit to a quantity. The reference names the quantity if nothing else does."""
        quantity.units[unit] = None
        name = self._builder.text(
            [(reference.peek("@name") or "", reference.peek("@lang") or "")], reference.line
        )
        quantity.name = quantity.name or name
        if name and quantity.name and name.texts[0] in quantity.name.texts:
            reference.text("@name")
            reference.text("@lang")

    def _quantity(self, node: Node) -> None:
        irdi = next((symbol for symbol in node.all("QuantitySymbol") if symbol.peek("@type") == "IRDI"), None)
        if irdi:
            irdi.text("@type")
        if not (bsu := self._identifier("R", node, irdi.take() if irdi else "")):
            return
        quantity = self._quantities.setdefault(bsu, _Quantity(node.line))
        quantity.name = quantity.name or self._texts(node.all("QuantityName"))
        quantity.definition = quantity.definition or self._texts(node.all("QuantityDefinition"))
        for reference in node.all("UnitReference"):
            if unit := self._referred("U", reference):
                quantity.units[unit] = None

    def _identifier(self, kind: str, node: Node, irdi: str) -> Record | None:
        in_id = irdi_in(node.peek("@id"))
        if not (irdi or in_id):
            self._builder.notice(node.line, f"an element {node.name} with no IRDI and no xml:id is not read")
            self._builder.skip(f"{node.name} without identifier")
            node.dismiss()
            return None
        if irdi in ("", in_id):
            node.text("@id")
        return self._builder.reference(kind, irdi or in_id, node.line)

    def _referred(self, kind: str, reference: Node) -> Record | None:
        irdi = irdi_in(reference.text("@url"))
        return self._builder.reference(kind, irdi, reference.line) if irdi else None

    def _texts(self, nodes: list[Node]) -> Localized | None:
        """A text in all its languages. UnitsML repeats an element for each; ECLASS nests labels in one."""
        labels = [label for node in nodes for label in node.all("label", "text") or [node]]
        pairs = [(label.take(), _language(label)) for label in labels]
        return self._builder.text(pairs, nodes[0].line) if nodes else None


def _listed_code(unit: Node, code_list: str) -> str:
    for entry in unit.all("CodeListValue"):
        if entry.peek("@codeListName") == code_list:
            entry.text("@codeListName")
            return entry.text("@unitCodeValue") or ""
    return ""


def _symbol(unit: Node, is_name_a_symbol: bool) -> str:
    """Take the first notation of the unit and all that repeat it. Other notations stay untaken."""
    codes = [
        entry
        for entry in unit.all("CodeListValue")
        if entry.peek("@codeListName") not in ("IRDI", "ECE code")
    ]
    # Each notation is the node of its text, and the attribute that says which notation it is.
    notations = [(symbol, symbol.first("@type")) for symbol in unit.all("UnitSymbol")]
    notations += [
        (text, code.first("@codeListName")) for code in codes for text in code.all("@unitCodeValue")
    ]
    name = [(name, name.first("@lang")) for name in unit.all("UnitName")[:1]]
    # Where ECLASS adds a preferred name, UnitName holds the symbol.
    notations = name + notations if is_name_a_symbol else notations + name
    symbol = next((text.raw.strip() for text, _ in notations if text.raw.strip() not in _NO_NOTATION), "")
    for text, kind in notations:
        if text.raw.strip() in (symbol, *_NO_NOTATION):
            text.take()
            if kind:
                kind.take()
    return symbol


def _language(node: Node) -> str:
    if language := node.text("@lang"):
        return language
    language = node.text("@language_code")
    country = node.text("@country_code") if language else None
    return f"{language}-{country}" if country else language or ""
