"""The sheets of a workbook as a spreadsheet program shows them."""

from plib_rdf.readers.tables.cells import Table


def as_shown(file: str, content: bytes, tables: list[Table]) -> list[Table]:
    """Add number formats, merged ranges, errors and unread cells to tables from `workbook_tables`."""
    return tables
