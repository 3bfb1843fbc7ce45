"""Parts a table into the header of a parcel and its rows."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from plib_rdf.errors import InputError
from plib_rdf.readers.parcel.columns import CLASS, KIND_WORDS, KINDS, Kind, bare_code, field_of
from plib_rdf.readers.tables import Row, Table, column_letters, header_key
from plib_rdf.readers.walking import Node, of_row

_CODES, _NAMES, _META_CLASS = "propertyid", "propertyname", "classid"
_LANGUAGE = "sourcelanguage"
# Where both are given, the one without DATA is about the codes in the header.
_SUPPLIERS = ("defaultdatasupplier", "defaultsupplier")
_VERSIONS = ("defaultdataversion", "defaultversion")
_SEARCHED_ROWS = 100
_INSTRUCTION = re.compile(r"#([\w\s]*)(?:\.[\w\s-]*)?(?::=(.*))?", re.DOTALL)


@dataclass(frozen=True)
class Column:
    index: int
    # The name by which messages refer to the column.
    title: str
    field: str | None
    language: str
    # What stands for an empty cell, and what completes an identifier in this column.
    default_value: str
    default_supplier: str
    default_version: str


@dataclass(frozen=True)
class Settings:
    """What the instructions with := say about the whole sheet."""

    source_language: str
    default_supplier: str
    default_version: str


@dataclass
class Sheet:
    """One header and the rows beneath it. A table has several where parcels were pasted together."""

    table: Table
    # The column of the instructions, which all start with #.
    margin: int
    instructions: list[Node] = field(default_factory=list)
    # The instructions that have a cell for each column, and the values of those that have one in all.
    header: dict[str, Node] = field(default_factory=dict)
    values: dict[str, Node] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    # Rows below the header that hold no element: remarks, and rows that were commented out.
    comments: list[Row] = field(default_factory=list)
    # The sheet that this one goes on with, if its header is only repeated.
    previous: "Sheet | None" = None

    def _header_cell(self, index: int, *instructions: str) -> str:
        """The cell of the first of these instructions that has one in the column."""
        rows = [self.header[name].children for name in instructions if name in self.header]
        texts = [cells[index].take() for cells in rows if index < len(cells)]
        return next(filter(None, texts), "")

    def _value(self, *instructions: str) -> str:
        texts = [self.values[name].take() for name in instructions if name in self.values]
        return texts[0] if texts else ""

    @property
    def meta_class(self) -> str:
        return self._value(_META_CLASS)

    @cached_property
    def settings(self) -> Settings:
        return Settings(self._value(_LANGUAGE), self._value(*_SUPPLIERS), self._value(*_VERSIONS))

    def unread_instructions(self) -> list[str]:
        """The instructions that nothing has asked for, as they are written."""
        _ = self.columns, self.settings  # They take what is known, whether or not a row needs it.
        return [row.name for row in self.instructions if any(row.left_over())]

    @cached_property
    def kind(self) -> Kind | None:
        """The kind of element that the rows describe. None for anything else, such as products."""
        if self.meta_class:
            return next((k for k in KINDS if header_key(k.meta_class) == bare_code(self.meta_class)), None)
        codes = {bare_code(self._header_cell(index, _CODES)) for index in self._indexes}
        if keyed := next((kind for kind in KINDS if kind.key and header_key(kind.key) in codes), None):
            return keyed
        fields = {self._column(index).field for index in self._indexes}
        if "code" not in fields:
            return None
        file = re.split(r"[/\\]", self.table.file)[-1]
        words = re.findall("[a-z]+", f"{self.table.sheet or ''} {file}".lower())
        named = [KIND_WORDS[word] for word in words if word in KIND_WORDS]
        signed = [kind for kind in KINDS if not fields.isdisjoint(kind.signs)]
        return next(
            iter([kind for kind in named if kind in signed or not kind.signs] or signed or named), None
        )

    @cached_property
    def columns(self) -> list[Column]:
        columns = [self._column(index) for index in self._indexes]
        has_suffixes = any(column.language for column in columns)
        for place, column in enumerate(columns):
            # The IEC CDD puts the coded name of a class under the code of the short name, with no language.
            if self.kind is CLASS and column.field == "short_name" and not column.language:
                named = field_of(self._header_cell(column.index, _NAMES))[0]
                if named == "coded_name" or (named is None and has_suffixes):
                    columns[place] = replace(column, field="coded_name")
        return columns

    @cached_property
    def fields(self) -> dict[str, list[Column]]:
        fields = defaultdict(list)
        for column in self.columns:
            if column.field:
                fields[column.field].append(column)
        return dict(fields)

    @property
    def header_width(self) -> int:
        return max((len(row.children) for row in self.header.values()), default=0)

    @cached_property
    def _indexes(self) -> list[int]:
        width = max([self.header_width, *(len(row.cells) for row in self.rows)])
        return [index for index in range(width) if index != self.margin]

    def _column(self, index: int) -> Column:
        code, name = self._header_cell(index, _CODES), self._header_cell(index, _NAMES)
        by_code, language = field_of(code)
        by_name, named_language = field_of(name)
        title = f"{code} ({name})" if code and name else code or name or f"column {column_letters(index)}"
        meaning = by_code or by_name
        # A default cannot say which element a row describes.
        default_value = "" if meaning == "code" else self._header_cell(index, "defaultvalue")
        return Column(
            index,
            title,
            meaning,
            language or named_language,
            default_value,
            self._header_cell(index, *_SUPPLIERS),
            self._header_cell(index, *_VERSIONS),
        )

    def error(self, row: Row, cause: str) -> InputError:
        return InputError(self.table.name, cause, row.line)


def _instruction(cell: str) -> tuple[str, str | None]:
    """The name in `#CLASS_ID:=MDC_C002` or `#PROPERTY_NAME.en`, and the value if one follows."""
    match = _INSTRUCTION.fullmatch(cell)
    return (header_key(match[1]), match[2] and match[2].strip()) if match else ("", None)


def _margin(table: Table) -> int | None:
    for row in table.rows[:_SEARCHED_ROWS]:
        for index, cell in enumerate(row.cells):
            if cell.startswith("#") and _instruction(cell)[0] in (_CODES, _NAMES):
                return index
    return None


def is_parcel(table: Table) -> bool:
    return _margin(table) is not None


def sheets_of(table: Table) -> Iterator[Sheet]:
    if (margin := _margin(table)) is None:
        return
    sheet = Sheet(table, margin)
    for row in table.rows:
        mark = row.cell(margin)
        name, value = _instruction(mark)
        has_header = _CODES in sheet.header or _NAMES in sheet.header
        if name in (_META_CLASS, _CODES, _NAMES) and (
            sheet.rows or (name == _META_CLASS and sheet.meta_class)
        ):
            yield _checked(_with_defaults(sheet))
            sheet = Sheet(table, margin) if name == _META_CLASS else _continued(sheet)
        if (name and not sheet.rows) or (mark.startswith("#") and not has_header):
            _add_instruction(sheet, row, name, value)
        elif not has_header:
            continue  # a title
        elif mark.startswith("#") or (mark and sum(1 for cell in row.cells if cell) == 1):
            sheet.comments.append(row)
        elif mark:
            raise sheet.error(
                row,
                f"column {column_letters(margin)} holds {mark[:40]!r}, but must be empty in a row of data; "
                "move the cells to the right, or start a comment with #",
            )
        else:
            sheet.rows.append(row)
    yield _checked(_with_defaults(sheet))


def _continued(sheet: Sheet) -> Sheet:
    """A header that is only repeated, as on each printed page, keeps its settings."""
    values = {name: value for name, value in sheet.values.items() if name != _META_CLASS}
    return Sheet(sheet.table, sheet.margin, values=values, previous=sheet)


def _add_instruction(sheet: Sheet, row: Row, name: str, value: str | None) -> None:
    written = row.cell(sheet.margin).partition(":=")[0].strip()
    instruction = of_row(written, row.line, (("", cell) for cell in row.cells))
    sheet.instructions.append(instruction)
    mark = instruction.children[sheet.margin]
    if value is None and name not in (_META_CLASS, _LANGUAGE):
        mark.raw = ""
        if name:
            sheet.header.setdefault(name, instruction)
        return
    mark.raw = value or ""
    if holder := next((cell for cell in instruction.children[sheet.margin :][:2] if cell.raw), None):
        sheet.values[name] = holder


def _with_defaults(sheet: Sheet) -> Sheet:
    """The defaults of the columns hold on below a repeated header, as long as the columns are the same."""

    def columns(of: Sheet) -> list[str]:
        row = of.header.get(_CODES) or of.header.get(_NAMES)
        return [cell.raw for cell in row.children] if row else []

    if sheet.previous and columns(sheet.previous) == columns(sheet):
        sheet.header = sheet.previous.header | sheet.header
    return sheet


def _checked(sheet: Sheet) -> Sheet:
    """Refuse a text row wider than its header: a stray separator moves later cells to the wrong columns."""
    if sheet.table.sheet is not None or not sheet.header:
        return sheet
    width = sheet.header_width
    is_even = any(len(row.cells) == width for row in sheet.rows)
    for row in sheet.rows:
        if len(row.cells) > width and (is_even or any(row.cells[width:])):
            cause = f"the row has {len(row.cells)} cells and the header {width}"
            raise sheet.error(row, f"{cause}; put quotes around a cell that holds the separator")
    return sheet
