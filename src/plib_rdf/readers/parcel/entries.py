"""One row of a sheet, whose cells are asked for by their meaning."""

import re
from dataclasses import replace
from functools import cached_property

from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.model.records import Localized
from plib_rdf.model.type_language import DataType, TypeSyntaxError, parse_type
from plib_rdf.readers.building import UNKNOWN_SUPPLIER, Builder
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.columns import SUPPLIER, Kind
from plib_rdf.readers.parcel.sheets import Column, Sheet
from plib_rdf.readers.tables import Row, plain_number
from plib_rdf.readers.walking import Node, of_row

_SUPPLIER_CODE = re.compile(r"[0-9]{3,4}[/-]\w[\w/-]*")
_PARCEL_STANDARD = ("/62656_1", "-62656_1")
_UNIT_FIELDS = ("unit_text", "unit_structure", "unit_markup", "unit_id")
_BARE = re.compile(r"([^#]+?)(?:#+([0-9]+))?")
_ERROR_VALUE = re.compile(r"#(?:N/A|NV|(?:NAME|REF|VALUE|DIV/0|NUM|NULL|WERT|BEZUG)[?!])")


def written_irdi(text: str) -> Irdi:
    """An identifier as written. Its supplier is empty for a bare code, such as `AAA001` or `AAA001##002`."""
    bare = _BARE.fullmatch(text)
    if bare and not (bare[2] and _SUPPLIER_CODE.fullmatch(bare[1])):
        return (None if bare[2] else Irdi.parse(text)) or Irdi("", bare[1], bare[2])
    return Irdi.parse(text) or Irdi("", text)


def _filled_cells(sheet: Sheet, row: Row) -> list[tuple[Column, str]]:
    """The cells with their defaults. A row that names its unit in any column gets no default for the unit."""
    has_own_unit = any(row.cell(column.index) for column in sheet.columns if column.field in _UNIT_FIELDS)
    filled = []
    for column in sheet.columns:
        default = "" if has_own_unit and column.field in _UNIT_FIELDS else column.default_value
        if text := row.cell(column.index) or default:
            filled.append((column, text))
    return filled


class Entry:
    def __init__(
        self, builder: Builder, sheet: Sheet, kind: Kind, row: Row, is_day_first: bool | None
    ) -> None:
        self.builder, self.sheet, self.kind, self.line = builder, sheet, kind, row.line
        self._is_day_first = is_day_first
        filled = _filled_cells(sheet, row)
        self._row = of_row(kind.name, row.line, ((column.title, text) for column, text in filled))
        self._cells: dict[str | None, list[tuple[Node, Column]]] = {}
        for cell, (column, _) in zip(self._row.children, filled, strict=True):
            self._cells.setdefault(column.field, []).append((cell, column))

    def notice(self, text: str) -> None:
        sheet = self.sheet.table.sheet
        self.builder.notice(self.line, text if sheet is None else f"sheet {sheet}: {text}")

    def cells(self, field: str) -> list[tuple[str, Column]]:
        """The filled cells of a field, with their columns. Unlike `take`, this does not mark them as read."""
        return [(cell.raw, column) for cell, column in self._cells.get(field, ())]

    def peek(self, field: str) -> str:
        return next((text for text, _ in self.cells(field)), "")

    def take(self, field: str) -> list[tuple[str, Column]]:
        return [(cell.take(), column) for cell, column in self._cells.get(field, ())]

    def leave(self, field: str, why: str) -> None:
        """Give up on a cell, which is then named among those that are not mapped."""
        for cell, column in self._cells.get(field, ()):
            cell.is_taken = False
            self.notice(f"{column.title} was left out: {why}")

    def text(self, field: str) -> str:
        filled = self.take(field)
        for text, column in filled[1:]:
            if text != filled[0][0]:
                self.notice(f"{column.title} differs from an earlier column of that meaning, which was taken")
        return filled[0][0] if filled else ""

    def members(self, field: str) -> list[str]:
        texts = dict.fromkeys(text for text, _ in self.take(field))
        return [member for text in texts for member in cells.members(text)]

    def language(self, column: Column) -> str:
        return column.language or self.source_language

    @property
    def source_language(self) -> str:
        return self.sheet.settings.source_language

    def localized(self, field: str) -> Localized | None:
        filled = self.take(field)
        first: dict[str | None, str] = {}
        for text, column in filled:
            if first.setdefault(self.builder.language(self.language(column), self.line), text) != text:
                self.notice(f"{column.title} differs from an earlier column in that language; both were kept")
        return self.builder.text(((text, self.language(column)) for text, column in filled), self.line)

    def day(self, text: str) -> str:
        day, notice = cells.day(text, self._is_day_first) if text else ("", None)
        if notice:
            self.notice(notice)
        return day

    def number(self, text: str, digits: int = 3) -> str:
        """A version or revision, with the zeros (IEC 61360-1, 7.5 and 7.8) that a spreadsheet has dropped."""
        text = plain_number(text)
        if not (text.isascii() and text.isdigit() and len(text) < digits):
            return text
        self.notice("versions and revisions are filled with zeros in front, so 1 is read as 001")
        return text.zfill(digits)

    def default_supplier(self, field: str) -> str:
        """The supplier that the header gives for the identifiers in one column."""
        return next(
            filter(None, (column.default_supplier for column in self.sheet.fields.get(field, ()))), ""
        )

    def default_version(self, field: str) -> str:
        return next(filter(None, (column.default_version for column in self.sheet.fields.get(field, ()))), "")

    @cached_property
    def irdi(self) -> Irdi:
        if self.kind is SUPPLIER:
            return Irdi(self.text("code"), self.text("code"))
        irdi, settings = written_irdi(self.text("code")), self.sheet.settings
        named = self.peek("supplier") if _SUPPLIER_CODE.fullmatch(self.peek("supplier")) else ""
        default = self.default_supplier("code") or settings.default_supplier
        own, listed = (self.number(each or "") for each in (irdi.version, self.text("version")))
        if own and listed and own != listed:
            self.notice(
                "the version in a code differs from that in the version column; the code was followed"
            )
        unsaid = self.default_version("code") or settings.default_version
        if not (irdi.supplier or named) and default.endswith(_PARCEL_STANDARD):
            self.notice(
                f"codes are given to {default}, the supplier of the column codes; "
                "name their own supplier in a row #DEFAULT_DATA_SUPPLIER"
            )
        return replace(
            irdi,
            supplier=irdi.supplier or named or default or UNKNOWN_SUPPLIER,
            version=own or listed or self.number(unsaid) or None,
        )

    @cached_property
    def identity(self) -> Identity:
        return Identity.from_irdi(self.kind.letter, self.irdi)

    @cached_property
    def data_type(self) -> DataType | TypeSyntaxError | None:
        try:
            return parse_type(text) if (text := self.peek("data_type")) else None
        except TypeSyntaxError as error:
            return error

    def account(self) -> None:
        """Name the filled cells that were not read, and those that a failed formula has overwritten."""
        for cell in self._row.children:
            for part in cell.left_over():
                self.builder.unmapped(part.name)
            if cell.is_taken and _ERROR_VALUE.fullmatch(cell.raw):
                self.notice(f"{cell.name} holds the error value {cell.raw} of a spreadsheet program")
