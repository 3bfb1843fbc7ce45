"""The sheets of a workbook as a spreadsheet program shows them."""

import io
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache

from plib_rdf.errors import InputError
from plib_rdf.readers.tables.cells import FormattedNumber, MergedRange, Row, Table
from plib_rdf.readers.tables.extent import MAX_CELLS
from plib_rdf.readers.tables.looks import SheetLook, UnseenError
from plib_rdf.readers.tables.number_formats import UnclearFormatError, formatted_number
from plib_rdf.readers.tables.ods_look import ods_looks
from plib_rdf.readers.tables.workbooks import COMPOUND_FILE, check_extent
from plib_rdf.readers.tables.xlsx_look import xlsx_looks

NO_SAVED_RESULT = (
    "it holds a formula with no saved result; open and save the workbook in a spreadsheet program"
)

# lxml's errors are syntax errors, and a part or a style that is missing is a lookup error.
_DAMAGE = (SyntaxError, LookupError, ValueError, ArithmeticError, zipfile.BadZipFile, zlib.error, EOFError)
# The columns of a table repeat their values.
_formatted_number = lru_cache(maxsize=2**14)(formatted_number)


def as_shown(file: str, content: bytes, tables: list[Table]) -> list[Table]:
    """Add number formats, merged ranges, errors and unread cells to tables from `workbook_tables`.

    The tables that are given stay as they are. One whose formatting cannot be read comes back with `unseen`.
    """
    if not tables:
        return []
    cause = "the sheet's formatting was not found"
    try:
        looks = _looks(file, content, {table.sheet or "" for table in tables})
    except UnseenError as error:
        looks, cause = {}, str(error)
    except _DAMAGE as error:
        looks, cause = {}, f"its formatting cannot be read ({error})"
    unseen = f"{cause}; save the workbook as xlsx in a spreadsheet program"
    return [
        _shown_table(table, looks[table.sheet]) if table.sheet in looks else replace(table, unseen=unseen)
        for table in tables
    ]


def _looks(file: str, content: bytes, sheets: Collection[str]) -> dict[str, SheetLook]:
    if content.startswith(COMPOUND_FILE):
        from plib_rdf.readers.tables.xls_look import xls_looks

        return xls_looks(content, sheets)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        if "xl/workbook.bin" in names:
            raise UnseenError("the formatting of an xlsb file is not read")
        return ods_looks(file, archive, sheets) if "content.xml" in names else xlsx_looks(archive, sheets)


def _shown_table(table: Table, look: SheetLook) -> Table:
    rows = {row.line: row for row in table.rows}
    last_line = max([0, *rows, *look.texts, *(cells.last_line for cells in look.unsaved)])
    width = max(
        [
            0,
            *(len(row.cells) for row in table.rows),
            *(max(texts) + 1 for texts in look.texts.values()),
            *(cells.last_column + 1 for cells in look.unsaved),
        ]
    )
    check_extent(table.name, last_line, width)
    unsaved: defaultdict[int, set[int]] = defaultdict(set)
    for cells in _within_limit(table, look.unsaved, last_line, width):
        for line in range(cells.first_line, cells.last_line + 1):
            unsaved[line].update(range(cells.first_column, cells.last_column + 1))
    lines = sorted({*rows, *look.texts, *unsaved})
    merged = _within_limit(table, look.merged, last_line, width)
    hidden = _hidden_columns(merged, lines, width)
    shown_rows = []
    for line in lines:
        row = rows.get(line) or Row(line, [])
        if line in look.texts or line in unsaved or line in hidden:
            texts = {**look.texts.get(line, {}), **dict.fromkeys(unsaved[line] | hidden[line], "")}
            row = _with_texts(row, texts, width)
            row.unread = dict.fromkeys(sorted(unsaved[line] - hidden[line]), NO_SAVED_RESULT)
        if line in look.codes:
            row = _with_formats(row, look.codes[line])
        if row.unread or any(row.cells):
            shown_rows.append(row)
    return replace(table, rows=shown_rows, merged=merged)


def _within_limit(table: Table, ranges: list[MergedRange], last_line: int, width: int) -> list[MergedRange]:
    """The ranges in reading order. If they hold too many cells, they end where the filled cells do."""
    if _area(ranges) > MAX_CELLS:
        ranges = [
            replace(
                cells,
                last_line=min(cells.last_line, last_line),
                last_column=min(cells.last_column, width - 1),
            )
            for cells in ranges
            if cells.first_line <= last_line and cells.first_column < width
        ]
    if _area(ranges) > MAX_CELLS:
        cause = f"merged cells or formulas overlap, and cover more than the limit of {MAX_CELLS:,} cells"
        raise InputError(table.name, cause)
    return sorted(
        (cells for cells in ranges if _area([cells])),
        key=lambda cells: (cells.first_line, cells.first_column),
    )


def _area(ranges: list[MergedRange]) -> int:
    return sum(
        max(0, cells.last_line - cells.first_line + 1) * max(0, cells.last_column - cells.first_column + 1)
        for cells in ranges
    )


def _hidden_columns(merged: list[MergedRange], lines: list[int], width: int) -> defaultdict[int, set[int]]:
    """By line, the columns that lie under a merged cell. They may still hold values that nobody sees."""
    hidden: defaultdict[int, set[int]] = defaultdict(set)
    for cells in merged:
        for line in lines[bisect_left(lines, cells.first_line) : bisect_right(lines, cells.last_line)]:
            start = cells.first_column + 1 if line == cells.first_line else cells.first_column
            hidden[line].update(range(start, min(cells.last_column + 1, width)))
    return hidden


def _with_texts(row: Row, texts: Mapping[int, str], width: int) -> Row:
    cells = [texts.get(column, row.cell(column)) for column in range(width)]
    return Row(row.line, cells, row.stored_numbers.difference(texts), unread=row.unread)


def _with_formats(row: Row, codes: Mapping[int, str]) -> Row:
    formatted: dict[int, FormattedNumber] = {}
    unclear: dict[int, str] = {}
    for column, code in codes.items():
        if column not in row.stored_numbers:
            continue
        text = row.cells[column]
        try:
            number = _formatted_number(text, code)
        except UnclearFormatError as error:
            unclear[column] = str(error)
            continue
        if number.shown != text or number.quantity != text:
            formatted[column] = number
    if unclear:
        row = _with_texts(row, dict.fromkeys(unclear, ""), len(row.cells))
    return Row(row.line, row.cells, row.stored_numbers, formatted=formatted, unread={**row.unread, **unclear})
