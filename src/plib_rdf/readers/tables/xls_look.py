"""The number formats, merged cells and errors of an xls file."""

import io
from collections.abc import Collection
from typing import Any

import xlrd

from plib_rdf.readers.tables.cells import MergedRange
from plib_rdf.readers.tables.format_codes import BUILT_IN_CODES, GENERAL
from plib_rdf.readers.tables.looks import SheetLook, UnseenError

# The record of the author as xlwt writes it, without the length of the name that others put first.
# That library cannot calculate, and saves an empty text for every formula and for nothing else.
_XLWT_AUTHOR = b"\x5c\x00\x70\x00" + b"None".ljust(0x70)


def xls_looks(content: bytes, sheets: Collection[str]) -> dict[str, SheetLook]:
    try:
        with xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        ) as book:
            codes = [_code(book, style.format_key) for style in book.xf_list]
            is_uncalculated = _XLWT_AUTHOR in content
            return {name: _look(book.sheet_by_name(name), codes, is_uncalculated) for name in sheets}
    except Exception as error:
        # On a file that it does not understand, xlrd fails with errors of any class.
        raise UnseenError(f"its formatting cannot be read ({error or type(error).__name__})") from error


def _code(book: Any, format_id: int) -> str:
    # xlrd fills in American codes for the formats that the file does not spell out.
    spelled = [entry.format_str for entry in book.format_list if entry.format_key == format_id]
    return str(spelled[-1]) if spelled else BUILT_IN_CODES.get(format_id, GENERAL)


def _look(sheet: Any, codes: list[str], is_uncalculated: bool) -> SheetLook:
    look = SheetLook()
    for first_row, row_end, first_column, column_end in sheet.merged_cells:
        look.merged.append(MergedRange(first_row + 1, row_end, first_column, column_end - 1))
    for row in range(sheet.nrows):
        line = row + 1
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                code = codes[sheet.cell_xf_index(row, column)]
                if code != GENERAL:
                    look.codes[line][column] = code
            elif kind == xlrd.XL_CELL_ERROR:
                look.texts[line][column] = xlrd.error_text_from_code.get(
                    sheet.cell_value(row, column), "#N/A"
                )
            elif kind == xlrd.XL_CELL_TEXT and is_uncalculated and not sheet.cell_value(row, column):
                look.unsaved.append(MergedRange(line, line, column, column))
    return look
