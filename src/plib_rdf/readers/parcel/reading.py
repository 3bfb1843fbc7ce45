"""Hands each row of a parcel to the reader of its kind."""

from collections.abc import Callable, Iterator

from plib_rdf.errors import NoDictionaryError
from plib_rdf.model.records import ParsedFile
from plib_rdf.readers.building import UNKNOWN_SUPPLIER, Builder
from plib_rdf.readers.parcel import cells, columns
from plib_rdf.readers.parcel.classes import read_class
from plib_rdf.readers.parcel.common import read_supplier
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.properties import read_named_type, read_property
from plib_rdf.readers.parcel.references import Index
from plib_rdf.readers.parcel.relations import read_drawing, read_relation, read_unit
from plib_rdf.readers.parcel.sheets import Sheet, sheets_of
from plib_rdf.readers.parcel.value_lists import ValueLists
from plib_rdf.readers.tables import Table
from plib_rdf.support.text import counted

FORMAT = "IEC 62656-1 parcel"


def read_parcels(tables: list[Table]) -> list[ParsedFile]:
    """Parse the tables together, since a code in one names a row in another. Gives one result per file."""
    builders = {table.file: Builder(table.file, FORMAT, "iec61360-1") for table in tables}
    sheets = [sheet for table in tables for sheet in sheets_of(table)]
    entries = [entry for sheet in sheets for entry in _entries(builders[sheet.table.file], sheet)]
    if tables and not entries:
        cause = next(filter(None, map(_why_unread, sheets)), "the sheet has no row with a code")
        raise NoDictionaryError(tables[0].file, f"no dictionary is in this parcel: {cause}")
    index = Index(entries)
    value_lists = ValueLists(entries, index)
    readers: dict[columns.Kind, Callable[[Entry, Index], None]] = {
        columns.CLASS: read_class,
        columns.PROPERTY: read_property,
        columns.DATA_TYPE: read_named_type,
        columns.VALUE_LIST: value_lists.read_list,
        columns.TERM: value_lists.read_term,
        columns.UNIT: read_unit,
        columns.RELATION: read_relation,
        columns.UNIT_LIST: read_relation,
        columns.DRAWING: read_drawing,
        columns.SUPPLIER: read_supplier,
    }
    for entry in entries:
        if entry.irdi.supplier == UNKNOWN_SUPPLIER:
            entry.notice("codes have no supplier; name one in a row #DEFAULT_SUPPLIER:=... above the header")
        readers[entry.kind](entry, index)
        entry.account()
    return [builder.reading() for builder in builders.values()]


def _why_unread(sheet: Sheet) -> str | None:
    if sheet.kind:
        return None if "code" in sheet.fields else f"the {sheet.kind.name} sheet has no column for the code"
    if sheet.meta_class:
        return f"sheets with #CLASS_ID:={sheet.meta_class} are not read"
    return "the header has no column for the code of a class, property, value list, term, unit or relation"


def _entries(builder: Builder, sheet: Sheet) -> Iterator[Entry]:
    where = "" if sheet.table.sheet is None else f"sheet {sheet.table.sheet}: "
    if sheet.comments:
        builder.notice(
            sheet.comments[0].line, f"{where}{counted(len(sheet.comments), 'row')} read as comment"
        )
    if not sheet.rows:
        return
    if (why := _why_unread(sheet)) or sheet.kind is None:
        builder.notice(sheet.rows[0].line, f"{where}{why}")
        builder.skip("row of another kind of sheet", len(sheet.rows))
        return
    for instruction in sheet.unread_instructions():
        builder.unmapped(instruction)
    dated = [column.index for column in sheet.columns if column.field and column.field.endswith("_date")]
    is_day_first = cells.has_day_first(row.cell(index) for row in sheet.rows for index in dated)
    *earlier, last = sheet.rows
    widths = {len(row.cells) for row in earlier}
    if len(earlier) > 1 and len(widths) == 1 and len(last.cells) < min(widths):
        builder.notice(last.line, "the last row has fewer cells than all others; the file may be cut short")
    for row in sheet.rows:
        entry = Entry(builder, sheet, sheet.kind, row, is_day_first)
        if entry.peek("code"):
            yield entry
        else:
            entry.notice("a row without a code was left out")
            builder.skip("row without a code")
