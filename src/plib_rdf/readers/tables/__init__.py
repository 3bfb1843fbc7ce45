"""Rows of text cells, from workbooks and from CSV as spreadsheet programs save it."""

from plib_rdf.readers.tables.cells import (
    FormattedNumber,
    MergedRange,
    Row,
    Table,
    column_letters,
    header_key,
    plain_number,
)
from plib_rdf.readers.tables.showing import as_shown
from plib_rdf.readers.tables.text import streamed_rows, text_table
from plib_rdf.readers.tables.workbooks import is_workbook, workbook_tables

__all__ = [
    "FormattedNumber",
    "MergedRange",
    "Row",
    "Table",
    "as_shown",
    "column_letters",
    "header_key",
    "is_workbook",
    "plain_number",
    "streamed_rows",
    "text_table",
    "workbook_tables",
]
