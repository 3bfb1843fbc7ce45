"""CSV with any usual separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from plib_rdf.errors import InputError
from plib_rdf.readers.tables.cells import Row, Table, trimmed

# On equal evidence the earlier one wins, since a comma is the likeliest to be part of a value.
_SEPARATORS = "\t;|,"
_DECLARATION = re.compile(r'"?sep=([^\r\n"])"?[,;\t| ]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
_SNIFFED_CHARACTERS = 2**18
_SNIFFED_ROWS = 200


def text_table(file: str, text: str) -> Table:
    """The rows that are not empty."""
    text = text.removeprefix("\ufeff")
    declared = _DECLARATION.match(text)
    with _long_cells_allowed(len(text)):
        separator = declared[1] if declared else _separator(text)
        rows = _rows(file, text, separator, lines_before=1 if declared else 0)
        return Table(file, None, [row for row in rows if any(row.cells)])


@contextmanager
def _long_cells_allowed(length: int) -> Iterator[None]:
    """One cell may list thousands of identifiers. The limit is the whole process's, so it is put back."""
    before = csv.field_size_limit()
    csv.field_size_limit(max(before, length + 1))
    try:
        yield
    finally:
        csv.field_size_limit(before)


def _separator(text: str) -> str:
    """The one that splits most rows, and most evenly. So titles and decimal commas do not mislead."""

    def evidence(separator: str) -> tuple[int, int]:
        sample = io.StringIO(text[:_SNIFFED_CHARACTERS], newline="")
        rows = islice(csv.reader(sample, delimiter=separator, skipinitialspace=True), _SNIFFED_ROWS)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        alike, width = max(((count, width) for width, count in widths.items()), default=(0, 0))
        return widths.total() + alike, width

    return max(_SEPARATORS, key=evidence)


def _rows(file: str, text: str, separator: str, lines_before: int) -> Iterator[Row]:
    lines = islice(io.StringIO(text, newline=""), lines_before, None)
    taken: list[str] = []

    def remembered() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line

    # Only a lenient reader accepts blanks after a closing quote, so the quotes are checked here.
    quoted = rf' *"[^"]*+(?:""[^"]*+)*+"[^\S{re.escape(separator)}]*+'
    cell = rf'(?:{quoted}|(?! *")[^{re.escape(separator)}]*+)'
    well_quoted = re.compile(rf"{cell}(?:{re.escape(separator)}{cell})*+")
    start = lines_before + 1
    for cells in csv.reader(remembered(), delimiter=separator, skipinitialspace=True):
        written = "".join(taken)
        if '"' in written and not well_quoted.fullmatch(written):
            raise InputError(
                file,
                "a quote is not closed at the end of its cell; within a quoted cell, write a quote twice",
                start,
            )
        yield Row(start, [trimmed(cell) for cell in cells])
        start += len(taken)
        taken.clear()
