"""The rows of a result as a workbook, in which numbers are numbers and texts are never formulas."""

import io
import math
from collections.abc import Collection, Sequence
from datetime import datetime

import xlsxwriter

from plib_rdf.errors import OutputError
from plib_rdf.support.output import signed_archive

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 1_048_575, 16_384, 32_767
_LARGEST_EXACT = 10**15


def result_workbook(columns: Sequence[str], rows: Collection[Sequence[object]]) -> bytes:
    if len(rows) > _MOST_ROWS or len(columns) > _MOST_COLUMNS:
        raise OutputError(f"a sheet holds at most {_MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns; use CSV")
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        sheet, heading = workbook.add_worksheet("result"), workbook.add_format({"bold": True, "bottom": 1})
        for place, name in enumerate(columns):
            sheet.write_string(0, place, name, heading)
        for line, row in enumerate(rows, 1):
            for place, cell in enumerate(row):
                if isinstance(cell, bool):
                    sheet.write_boolean(line, place, cell)
                elif _fits_a_number_cell(cell):
                    sheet.write_number(line, place, cell)
                elif cell is not None and sheet.write_string(line, place, str(cell)):
                    raise OutputError(f"row {line} has a text of over {_LONGEST_TEXT:,} characters; use CSV")
        sheet.autofilter(0, 0, len(rows), max(len(columns) - 1, 0))
        sheet.freeze_panes(1, 0)
        sheet.autofit()
    return signed_archive(content)


def _fits_a_number_cell(cell: object) -> bool:
    return (
        math.isfinite(cell)
        if isinstance(cell, float)
        else isinstance(cell, int) and abs(cell) < _LARGEST_EXACT
    )
