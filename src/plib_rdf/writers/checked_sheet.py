"""Gives product tables back as a workbook, with the faulty cells marked. Corrected, it is an input again."""

import io
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import chain
from typing import Any

import xlsxwriter

from plib_rdf.errors import OutputError
from plib_rdf.readers.products.layout import Layout
from plib_rdf.readers.products.rows import UNREAD_MARK, UNREAD_ROW_MARK, row_fault
from plib_rdf.readers.products.tables import (
    LIST_SHEET,
    NOTATION_LABEL,
    RESULT_SHEET,
    TableCatalogue,
    notation_word,
)
from plib_rdf.readers.tables import Row
from plib_rdf.support.output import signed_archive
from plib_rdf.validation import Result
from plib_rdf.validation.reports import Report
from plib_rdf.validation.results import located

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL, _LONGEST_SHEET_NAME = 1_048_576, 16_384, 32_767, 31
# Spreadsheet programs get slow beyond this. The other cells are still coloured, and in the sheet of results.
_MOST_NOTES = 10_000
_LONGEST_NOTE = 2000
_COLOURS = {"violation": "#FFC7CE", "warning": "#FFEB9C", "info": "#DDEBF7"}
_HEADER_COLOUR = "#E8EEF7"
_RESULT_COLUMNS = {"severity": 11, "where": 28, "product": 20, "rule": 28, "message": 110}


def checked_workbook(tables: Sequence[TableCatalogue], report: Report) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        styles, names = _Styles(workbook), _sheet_names(tables)
        for table in tables:
            results = [result for result in report.results if result.file == table.file]
            _TableWriter(workbook.add_worksheet(names[table.file]), styles, table, results).write()
        words = {names[table.file]: word for table in tables if (word := notation_word(table.notation))}
        _write_results(workbook.add_worksheet(RESULT_SHEET), styles, report, names, words)
    return signed_archive(content)


def _sheet_names(tables: Sequence[TableCatalogue]) -> dict[str, str]:
    """A sheet keeps its name if it can, since that may name the class of its products."""
    names: dict[str, str] = {}
    taken = {RESULT_SHEET, LIST_SHEET}
    for table in tables:
        wanted = re.sub(r"[\[\]:*?/\\]", " ", table.sheet or "products").strip("' ") or "products"
        name, number = wanted[:_LONGEST_SHEET_NAME], 1
        while name.lower() in taken:
            number += 1
            name = f"{wanted[: _LONGEST_SHEET_NAME - len(f' ({number})')]} ({number})"
        taken.add(name.lower())
        names[table.file] = name
    return names


class _Styles:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._made: dict[tuple[str, str | None, bool], Any] = {}

    def of(self, number_format: str, colour: str | None = None, is_bold: bool = False) -> Any:
        key = number_format, colour, is_bold
        if key not in self._made:
            style = self._made[key] = self._workbook.add_format(
                {"num_format": number_format, "bold": is_bold}
            )
            if colour:
                style.set_bg_color(colour)
        return self._made[key]


class _TableWriter:
    """Every row keeps its number, so that the cells which the results name are the same in both files."""

    def __init__(self, sheet: Any, styles: _Styles, table: TableCatalogue, results: list[Result]) -> None:
        self._sheet, self._styles, self._table = sheet, styles, table
        self._header_lines = {row.line for row in table.layout.header}
        self._widths: defaultdict[int, int] = defaultdict(int)
        # The results of each cell, by line and column. The worst comes first, as in the report.
        self._marks: defaultdict[int, defaultdict[int, list[Result]]] = defaultdict(lambda: defaultdict(list))
        for result in results:
            for line, column in self._cells_of(result):
                self._marks[line][column].append(result)
        self._notes = 0

    def _cells_of(self, result: Result) -> set[tuple[int, int]]:
        if result.rule != "product.left_out":
            return set(result._cells)
        # It is the header that needs correcting.
        header = self._table.layout.header
        return {
            (next((row for row in header if row.cell(column)), header[-1]).line, column)
            for _, column in result._cells
        }

    def write(self) -> None:
        sheet, table = self._sheet, self._table
        for cells in table.table.merged:
            if (cells.first_line, cells.first_column) != (cells.last_line, cells.last_column):
                sheet.merge_range(
                    cells.first_line - 1, cells.first_column, cells.last_line - 1, cells.last_column, ""
                )
        for row, layout in table.rows():
            if row.separator and row.line > layout.header[-1].line and row_fault(row, layout):
                row = _kept_together(row, layout)
            self._write_row(row)
        for column, width in self._widths.items():
            sheet.set_column(column, column, min(max(width + 2, 9), 40))
        sheet.freeze_panes(max(self._header_lines), 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def _write_row(self, row: Row) -> None:
        marks: dict[int, list[Result]] = self._marks.get(row.line, {})
        filled = {column for column, cell in enumerate(row.cells) if cell}
        is_header = row.line in self._header_lines
        for column in sorted({*filled, *row.unread, *marks}):
            text = UNREAD_MARK if column in row.unread else row.cell(column)
            if row.line > _MOST_ROWS or column >= _MOST_COLUMNS or len(text) > _LONGEST_CELL:
                raise OutputError(
                    f"{self._table.file}:{row.line}: this does not fit into a workbook, which has "
                    f"{_MOST_ROWS:,} rows, {_MOST_COLUMNS:,} columns and {_LONGEST_CELL:,} characters in a "
                    "cell; write another form of report"
                )
            colour = _HEADER_COLOUR if is_header else None
            if column in marks:
                colour = _COLOURS[marks[column][0].severity]
                self._write_note(row.line, column, marks[column])
            self._write_cell(row, column, text, colour, is_header)
            if row.line >= min(self._header_lines):
                self._widths[column] = max(self._widths[column], len(text))

    def _write_cell(self, row: Row, column: int, text: str, colour: str | None, is_bold: bool) -> None:
        """A text is never written as a formula, and keeps its leading zeros when it is edited."""
        at = row.line - 1, column
        if formatted := row.formatted.get(column):
            self._sheet.write_number(*at, formatted.stored, self._styles.of(formatted.code, colour, is_bold))
        elif column in row.stored_numbers and column not in row.unread:
            self._sheet.write_number(*at, float(text), self._styles.of("General", colour, is_bold))
        elif text:
            self._sheet.write_string(*at, text, self._styles.of("@", colour, is_bold))
        else:
            self._sheet.write_blank(*at, None, self._styles.of("@", colour, is_bold))

    def _write_note(self, line: int, column: int, results: list[Result]) -> None:
        self._notes += 1
        if self._notes <= _MOST_NOTES:
            note = "\n\n".join(dict.fromkeys(result.message for result in results))[:_LONGEST_NOTE]
            self._sheet.write_comment(
                line - 1, column, note, {"x_scale": 3, "y_scale": 2, "author": "plib-rdf"}
            )


def _kept_together(row: Row, layout: Layout) -> Row:
    """The cells of a broken row may have slipped. Spread over the columns, they would pass for values."""
    first_value = next((index for index, column in enumerate(layout.columns) if column.role == "value"), 0)
    rest = (row.separator or ",").join(row.cells[first_value:])
    return replace(row, cells=[*row.cells[:first_value], f"{UNREAD_ROW_MARK} {rest}"])


def _write_results(
    sheet: Any, styles: _Styles, report: Report, names: dict[str, str], notations: dict[str, str]
) -> None:
    sheet.write_string(0, 0, report.summary, styles.of("@", is_bold=True))
    if notations:
        for column, text in enumerate([NOTATION_LABEL, *chain.from_iterable(notations.items())]):
            sheet.write_string(1, column, text)
        sheet.set_row(1, options={"hidden": True})
    for column, (heading, width) in enumerate(_RESULT_COLUMNS.items()):
        sheet.set_column(column, column, width)
        sheet.write_string(2, column, heading, styles.of("@", _HEADER_COLOUR, is_bold=True))
    results = report.results[: _MOST_ROWS - 3]
    for line, result in enumerate(results, 3):
        sheet.write_string(line, 0, result.severity, styles.of("@", _COLOURS[result.severity]))
        name = names.get(result.file or "")
        if name and result.cell and line < _MOST_NOTES:
            quoted = name.replace("'", "''")
            sheet.write_url(line, 1, f"internal:'{quoted}'!{result.cell}", string=f"{name}!{result.cell}")
        else:
            sheet.write_string(
                line, 1, f"{name}!{result.cell}" if name and result.cell else located(result) or ""
            )
        for column, text in enumerate((result.code or "", result.rule, result.message), 2):
            sheet.write_string(line, column, text[:_LONGEST_CELL])
    sheet.autofilter(2, 0, 2 + len(results), len(_RESULT_COLUMNS) - 1)
    sheet.freeze_panes(3, 0)
