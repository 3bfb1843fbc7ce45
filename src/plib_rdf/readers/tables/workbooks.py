"""The sheets of xls, xlsx and ods files."""

import datetime
import io
import re
import zipfile
import zlib
from decimal import Decimal

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from plib_rdf.errors import InputError
from plib_rdf.readers.tables.cells import Row, Table, column_letters, trimmed
from plib_rdf.readers.tables.extent import MAX_CELLS, declared_extents

MAX_UNPACKED_BYTES = 2**30

COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ZIP = b"PK\x03\x04"
_ODS = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"
_XLSX_MEMBER = re.compile(rb"PK\x03\x04.{26}xl/", re.DOTALL)
_ERROR_CELL = re.compile(rb'(<(?:\w+:)?c\s[^<>]*?\bt=)"e"')
# Excel shows and keeps 15 digits; what lies beyond them is the noise of binary fractions.
_DIGITS = 15


def is_workbook(head: bytes) -> bool:
    """Whether a file is a workbook, judged from its first few kilobytes.

    Given the whole file, a ZIP archive is judged by its list of members.
    """
    if not head.startswith(_ZIP):
        return head.startswith(COMPOUND_FILE)
    if head.startswith(_ODS, 30):
        return True
    try:
        with zipfile.ZipFile(io.BytesIO(head)) as archive:
            names = set(archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return bool(_XLSX_MEMBER.search(head))
    return "xl/workbook.xml" in names or {"mimetype", "content.xml"} <= names


def workbook_tables(file: str, content: bytes) -> list[Table]:
    """Every worksheet, with its rows that are not empty. A formula gives the result that was last saved."""
    try:
        _check_size(file, content)
        with CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content))) as workbook:
            names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
            return [_table(file, workbook, name) for name in names]
    except PasswordError as error:
        raise InputError(file, "the workbook is protected by a password; save it without one") from error
    except BaseException as error:
        # A panic in the library's Rust code is no Exception, and its class cannot be imported.
        damaged = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)
        if not isinstance(error, damaged) and type(error).__name__ != "PanicException":
            raise
        raise InputError(file, f"the file is damaged, or is no xls, xlsx or ods workbook: {error}") from error


def _check_size(file: str, content: bytes) -> None:
    """Refuse a workbook that is too large, before calamine sees it.

    That library fills the whole rectangle of a sheet, and aborts if memory runs out.
    """
    if not content.startswith(_ZIP):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES // 2**20:,} MiB"
            raise InputError(file, f"the workbook unpacks to more than the limit of {limit}")
        for rows, columns in declared_extents(archive):
            check_extent(file, rows, columns)


def _with_errors_as_text(content: bytes) -> bytes:
    """The workbook with its error cells, such as #NAME? or #N/A, turned into text cells.

    Calamine gives an error cell as empty, which would hide that its text was lost.
    """
    if not content.startswith(_ZIP):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        if not any(b't="e"' in archive.read(name) for name in sheets):
            return content
        changed = io.BytesIO()
        with zipfile.ZipFile(changed, "w") as copy:
            for name in dict.fromkeys(archive.namelist()):
                part = archive.read(name)
                copy.writestr(name, _ERROR_CELL.sub(rb'\1"str"', part) if name in sheets else part)
    return changed.getvalue()


def check_extent(name: str, rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise InputError(
            name,
            f"a sheet reaches to cell {column_letters(columns - 1)}{rows}, which is more than the limit of "
            f"{MAX_CELLS:,} cells; delete any stray cells far from the table",
        )


def _table(file: str, workbook: CalamineWorkbook, name: str) -> Table:
    table, sheet = Table(file, name, []), workbook.get_sheet_by_name(name)
    if sheet.end is None:
        return table
    check_extent(table.name, sheet.end[0] + 1, sheet.end[1] + 1)
    for line, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
        if values.count("") < len(values) and any(cells := [_text(value) for value in values]):
            numbers = frozenset(index for index, value in enumerate(values) if type(value) in (int, float))
            table.rows.append(Row(line, cells, numbers))
    return table


def _text(value: object) -> str:
    match value:
        case str():
            return trimmed(value)
        case bool():
            return str(value).upper()
        case float():
            return f"{Decimal(f'{value:.{_DIGITS}g}'):f}"
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case datetime.date() | datetime.time():
            return value.isoformat()
    return str(value)
