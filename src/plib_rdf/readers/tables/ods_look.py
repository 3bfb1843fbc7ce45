"""The number formats, merged cells, errors and formulas of an ods file."""

import re
import zipfile
from bisect import bisect_right
from collections.abc import Collection
from dataclasses import dataclass, field

from plib_rdf.readers.tables.cells import MergedRange, trimmed
from plib_rdf.readers.tables.format_codes import GENERAL
from plib_rdf.readers.tables.looks import SheetLook, elements
from plib_rdf.readers.tables.ods_styles import STYLE_ELEMENTS, Styles
from plib_rdf.readers.tables.workbooks import check_extent
from plib_rdf.readers.xml import Element, local

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_NUMBER_TYPES = ("float", "percentage", "currency")
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]?|Err:[0-9]+")


def ods_looks(file: str, archive: zipfile.ZipFile, sheets: Collection[str]) -> dict[str, SheetLook]:
    styles, looks = Styles(), {}
    if "styles.xml" in archive.namelist():
        for style in elements(archive.read("styles.xml"), *STYLE_ELEMENTS):
            styles.add(style)
    sheet = _Sheet(file, styles)
    for element in elements(
        archive.read("content.xml"), "table", "table-column", "table-row", *STYLE_ELEMENTS
    ):
        kind = local(element)
        if kind in STYLE_ELEMENTS:
            styles.add(element)
            continue
        table = element if kind == "table" else next(element.iterancestors(f"{_TABLE}table"), element)
        name = table.get(f"{_TABLE}name", "")
        # A drawing or a link to another file may hold a table as well.
        parent = table.getparent()
        if name not in sheets or parent is None or local(parent) != "spreadsheet":
            continue
        if kind == "table-column":
            sheet.add_column(element)
        elif kind == "table-row":
            sheet.add_row(element)
        else:
            looks[name], sheet = sheet.look, _Sheet(file, styles)
    return looks


@dataclass
class _Sheet:
    file: str
    styles: Styles
    look: SheetLook = field(default_factory=SheetLook)
    next_line: int = 1
    # For each run of columns, the column after it and the style of its cells.
    column_ends: list[int] = field(default_factory=list)
    column_styles: list[str] = field(default_factory=list)
    width: int = 0

    def add_column(self, column: Element) -> None:
        start = self.column_ends[-1] if self.column_ends else 0
        self.column_ends.append(start + _count(column, "number-columns-repeated"))
        self.column_styles.append(column.get(f"{_TABLE}default-cell-style-name", "Default"))

    def add_row(self, row: Element) -> None:
        lines = range(self.next_line, self.next_line + _count(row, "number-rows-repeated"))
        self.next_line = lines.stop
        row_style = row.get(f"{_TABLE}default-cell-style-name")
        end = 0
        for cell in row.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
            attributes = {str(key): str(value) for key, value in cell.items()}
            start = end
            end += max(1, int(attributes.get(f"{_TABLE}number-columns-repeated", 1)))
            columns = range(start, end)
            if (
                f"{_TABLE}number-rows-spanned" in attributes
                or f"{_TABLE}number-columns-spanned" in attributes
            ):
                self._add_merged(cell, lines, columns)
            kind, has_formula = attributes.get(_VALUE_TYPE), f"{_TABLE}formula" in attributes
            is_error = "error" in (kind, attributes.get(_LIBREOFFICE_TYPE))
            if is_error or has_formula or (kind is None and len(cell)):
                text = _text(cell)
                if text is None and kind is None and has_formula:
                    self.look.unsaved.append(MergedRange(lines[0], lines[-1], start, end - 1))
                # Older programs save an error as the number 0, and show it only in the text.
                elif text and (is_error or kind is None or (kind != "string" and _ERROR.fullmatch(text))):
                    self._check(lines, columns)
                    for line in lines:
                        self.look.texts[line].update(dict.fromkeys(columns, text))
            if kind in _NUMBER_TYPES:
                self._add_codes(attributes.get(f"{_TABLE}style-name", row_style), kind, lines, columns)

    def _add_codes(self, style: str | None, kind: str, lines: range, columns: range) -> None:
        self._check(lines, columns)
        for column in columns:
            code = self.styles.code(style or self._column_style(column))
            if code == GENERAL and kind == "percentage":
                code = "0.00%"
            if code != GENERAL:
                for line in lines:
                    self.look.codes[line][column] = code

    def _add_merged(self, cell: Element, lines: range, columns: range) -> None:
        height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if height == width == 1:
            return
        self._check(lines, columns)
        self.look.merged += [
            MergedRange(line, line + height - 1, column, column + width - 1)
            for line in lines[::height]
            for column in columns[::width]
        ]

    def _column_style(self, column: int) -> str:
        run = bisect_right(self.column_ends, column)
        return self.column_styles[run] if run < len(self.column_styles) else "Default"

    def _check(self, lines: range, columns: range) -> None:
        """Refuse repeats that reach too far, before they are spelled out."""
        self.width = max(self.width, columns.stop)
        check_extent(self.file, lines.stop - 1, self.width)


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(_TABLE + name, "1")))


def _text(cell: Element) -> str | None:
    """The text that was saved as shown. It is empty for an empty result, and None if there is none."""
    paragraphs = ["".join(map(str, paragraph.itertext())) for paragraph in cell.iterchildren("{*}p")]
    return trimmed("\n".join(paragraphs)) if paragraphs else None
