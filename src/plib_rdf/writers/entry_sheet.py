"""An entry sheet for the products of one class. Filled in, it is a product table."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

import xlsxwriter
from pyoxigraph import Literal, NamedNode
from xlsxwriter.utility import xl_range_abs

from plib_rdf.errors import PlibError
from plib_rdf.graph.working import text_of
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.queries.categories import aspects_of, describing_class
from plib_rdf.queries.wording import Wording, constraint_text, symbol_text
from plib_rdf.readers.products.headers import column_of
from plib_rdf.readers.products.tables import LIST_SHEET
from plib_rdf.support.output import signed_archive

MAX_BLOCK_DEPTH = 3
_MAX_COLUMNS = 16_384
_LAST_ROW = 1_048_575
_LONGEST_NOTE = 2000
_NUMBER_FORMATS = {"integer": "0", "real": "General", "date": "yyyy-mm-dd", "dateTime": "yyyy-mm-dd hh:mm:ss"}


@dataclass(frozen=True)
class _Column:
    header: str
    note: str
    # Text by default, so that a spreadsheet program keeps a code such as 007.
    number_format: str = "@"
    choices: tuple[str, ...] = ()
    is_open: bool = False


def entry_sheet(index: Index, of_class: NamedNode, language: str) -> bytes:
    graph, wording = index.graph, Wording(index.graph, language)
    of_class = describing_class(graph, of_class)
    if not index.applicable((of_class, *aspects_of(graph, of_class))):
        raise PlibError(
            f"no property is known to apply to {wording.describe(of_class)}, so it has no entry sheet"
        )
    about = "\n".join([wording.describe(of_class), *wording.lines(of_class, "skos:definition")])
    columns = [
        _Column(
            f"id [{graph.text(of_class, 'irdi')}]",
            f"Your number for the product. The brackets name its class:\n{about}",
        ),
        *_Columns(index, wording).of(of_class, ()),
        *_Columns(index, wording).of_aspects(of_class),
    ]
    if len(columns) > _MAX_COLUMNS:
        raise PlibError(
            f"{wording.describe(of_class)} needs more than the {_MAX_COLUMNS:,} columns of a sheet"
        )
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": wording.describe(of_class), "created": datetime(2000, 1, 1)})
        _write(workbook, columns)
    return signed_archive(content)


def _write(workbook: xlsxwriter.Workbook, columns: list[_Column]) -> None:
    sheet, lists = workbook.add_worksheet("products"), workbook.add_worksheet(LIST_SHEET)
    heading = workbook.add_format(
        {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF7", "bottom": 1}
    )
    formats = {each: workbook.add_format({"num_format": each}) for each in ("@", *_NUMBER_FORMATS.values())}
    for place, column in enumerate(columns):
        sheet.set_column(
            place, place, min(max(len(column.header) * 0.7, 14), 32), formats[column.number_format]
        )
        sheet.write_string(0, place, column.header, heading)
        sheet.write_comment(0, place, column.note[:_LONGEST_NOTE], {"x_scale": 3, "y_scale": 2.5})
        for row, choice in enumerate(column.choices):
            lists.write_string(row, place, choice)
        if column.choices:
            source = f"='{LIST_SHEET}'!{xl_range_abs(0, place, len(column.choices) - 1, place)}"
            rule = {"validate": "list", "source": source, "show_error": not column.is_open}
            sheet.data_validation(1, place, _LAST_ROW, place, rule)
    sheet.set_row(0, 48)
    sheet.freeze_panes(1, 1)
    lists.hide()


class _Columns:
    def __init__(self, index: Index, wording: Wording) -> None:
        self._index, self._graph, self._wording = index, index.graph, wording

    def of(self, of_class: NamedNode, outer: tuple[NamedNode, ...]) -> Iterator[_Column]:
        graph = self._graph
        fixed = {
            property
            for constant in graph.nodes(of_class, "knownClassConstantValue")
            for property in graph.nodes(constant, "owl:onProperty")
        }
        for property in self._in_order(of_class):
            if property in fixed or graph.text(property, "isDeprecated") == "true":
                continue
            name, type = self._name(property, of_class), self._index.types.of(property)
            blocks = [
                block for block in graph.nodes(property, "blockClass") if block not in (*outer, of_class)
            ]
            is_block = blocks and not type.member and graph.text(blocks[0], "instanceSharable") != "true"
            if is_block and len(outer) < MAX_BLOCK_DEPTH and self._index.applicable((blocks[0],)):
                inner = self.of(blocks[0], (*outer, of_class))
                yield from (replace(column, header=f"{name} > {column.header}") for column in inner)
            else:
                yield from self._plain(property, of_class, name, type)

    def of_aspects(self, of_class: NamedNode) -> Iterator[_Column]:
        for aspect in aspects_of(self._graph, of_class):
            spellings = (
                self._wording.name(aspect),
                self._wording.code(aspect),
                self._graph.text(aspect, "irdi"),
            )
            names = (
                name
                for name in spellings
                if name and " > " not in name and self._index.aspect_named(name, (of_class,)) == aspect
            )
            name = next(names, aspect.value)
            yield from (
                replace(each, header=f"{name} > {each.header}") for each in self.of(aspect, (of_class,))
            )

    def _in_order(self, of_class: NamedNode) -> list[NamedNode]:
        """The applicable properties in the order in which the classes list them, from the root down."""
        graph = self._graph
        above = sorted(
            graph.nodes(of_class, "knownSuperclass"),
            key=lambda superclass: len(graph.nodes(superclass, "knownSuperclass")),
        )
        listed = [
            property
            for node in (*above, of_class)
            for link in ("importedProperty", "describedBy")
            for property in graph.ordered(node, link)
        ]
        applicable = self._index.applicable((of_class,))
        return [
            property
            for property in dict.fromkeys([*listed, *sorted(applicable, key=str)])
            if isinstance(property, NamedNode) and property in applicable
        ]

    def _name(self, property: NamedNode, of_class: NamedNode) -> str:
        """The name for a header: the first spelling that is read back as this very property."""
        spellings = [
            *self._wording.in_language(property, "skos:prefLabel"),
            self._wording.code(property) or "",
        ]
        for spelling in spellings:
            name = " ".join(spelling.split())
            column = column_of(name, self._index)
            is_whole = column.role == "value" and column.path == ((name, ""),) and " > " not in name
            if is_whole and self._index.find("P", name, (of_class,)) == [property]:
                return name
        return self._graph.text(property, "irdi") or property.value

    def _plain(
        self, property: NamedNode, of_class: NamedNode, name: str, type: ValueType
    ) -> Iterator[_Column]:
        graph, wording, inner = self._graph, self._wording, type.innermost
        constraints = [
            constraint
            for constraint in graph.nodes(of_class, "knownPropertyConstraint")
            if graph.has(constraint, "constrainedProperty", property)
        ]
        note = [
            wording.describe(property),
            *(f"Symbol: {symbol_text(symbol)}" for symbol in graph.texts(property, "preferredSymbol")),
            *wording.lines(property, "skos:definition"),
            *graph.texts(property, "dataTypeName"),
        ]
        note += [constraint_text(graph, wording, constraint) for constraint in constraints]
        if type.kind == "aggregate":
            note.append("Separate the members with |")
        if inner.kind == "reference" and not inner.choices:
            note.append("The id of another product")
        unit = f" [{inner.unit.text}]" if inner.unit and "]" not in inner.unit.text else ""
        is_single = type.kind != "aggregate"
        choices = self._choices(inner, constraints) if is_single else ()
        number_format = _NUMBER_FORMATS.get(inner.kind, "@") if is_single and not inner.is_coded else "@"
        is_open = graph.text(property, "suggestedValueList") == "true"
        for level in [f" ({each})" for each in type.levels] or [""]:
            yield _Column(name + level + unit, "\n".join(note), number_format, choices, is_open)

    def _choices(self, type: ValueType, constraints: list[NamedNode]) -> tuple[str, ...]:
        graph = self._graph
        if type.kind == "boolean":
            return "true", "false"
        domains = [
            *type.constraints,
            *(domain for constraint in constraints for domain in graph.nodes(constraint, "redefinedDomain")),
        ]
        subsets = []
        for domain in domains:
            texts = [
                text_of(value) for value in graph.ordered(domain, "subset") if isinstance(value, Literal)
            ]
            if texts:
                subsets.append(texts)
        if not type.choices:
            if not subsets:
                return ()
            return tuple(text for text in subsets[0] if all(text in subset for subset in subsets))
        choices = []
        listed = list(type.choices.codes.items())
        if subsets and self._index.etim.defines(type.choices.node):
            order = {code: place for place, code in enumerate(subsets[0])}
            listed.sort(key=lambda entry: order.get(entry[1] or "", 0))
        for term, code in listed:
            if (
                code is not None
                and all(code in subset for subset in subsets)
                and graph.text(term, "isDeprecated") != "true"
            ):
                name = next(iter(self._wording.in_language(term, "skos:prefLabel")), code)
                is_clear = name != code and type.choices.find(f"{code}: {name}") == term
                choices.append(f"{code}: {name}" if is_clear else code)
        return tuple(choices)
