"""How far the filled cells of a zipped workbook reach, found without building its sheets."""

import re
import zipfile
from collections.abc import Iterator

MAX_CELLS = 10_000_000

# A cell that closes at once has only a style, and takes no room.
_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,7})([0-9]{1,10})["'][^<>]*(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*|/?)>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["']([0-9]{1,10})""")


def declared_extents(archive: zipfile.ZipFile) -> Iterator[tuple[int, int]]:
    """The numbers of rows and columns of each sheet."""
    for name in archive.namelist():
        if name == "content.xml":
            yield from _ods_extents(archive.read(name))
        elif name.lower().startswith("xl/") and name.lower().endswith(".xml"):
            yield _xlsx_extent(archive.read(name))


def _xlsx_extent(part: bytes) -> tuple[int, int]:
    rows, names = 0, set()
    for cell in _XLSX_CELL.finditer(part):
        names.add(cell[1])
        rows = max(rows, int(cell[2]))
    return rows, max(map(_column_number, names), default=0)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _ods_extents(content: bytes) -> Iterator[tuple[int, int]]:
    row = column = rows = columns = 0
    for tag in _ODS_TAG.finditer(content):
        repeats = int(repeated[1]) if (repeated := _ODS_REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            yield rows, columns
            row = rows = columns = 0
        elif tag[1] == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value-type" in tag[2] or b":formula=" in tag[2]:
                rows, columns = row, max(columns, column)
    yield rows, columns
