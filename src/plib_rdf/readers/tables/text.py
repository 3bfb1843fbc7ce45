"""CSV with any usual separator."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain, islice

from plib_rdf.errors import InputError
from plib_rdf.readers.decoding import decoded_lines
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.tables.cells import Row, Table, trimmed

# On equal evidence the earlier one wins, since a comma is the likeliest to be part of a value.
_SEPARATORS = "\t;|,"
_DECLARATION = re.compile(r'"?sep=([^\r\n"])"?[,;\t| ]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
_SNIFFED_CHARACTERS = 2**18
_SNIFFED_ROWS = 200
_SNIFFED_LINES = 1000
MOST_LINES_OF_A_STREAMED_ROW = 1000
_UNCLOSED = "a quote is not closed at the end of its cell; within a quoted cell, write a quote twice"


def text_table(file: str, text: str) -> Table:
    """Parse CSV text into a table of the rows that are not empty."""
    rows = []
    for row in text_rows(io.StringIO(text, newline=""), longest_row=len(text)):
        if row.fault:
            raise InputError(file, row.fault, row.line)
        rows.append(row)
    return Table(file, None, rows)


def streamed_rows(file: InputFile, notice: Callable[[int | None, str], None]) -> Iterator[Row]:
    file.check_lines()
    yield from text_rows(decoded_lines(file, notice), MOST_LINES_OF_A_STREAMED_ROW)


def text_rows(lines: Iterator[str], longest_row: int) -> Iterator[Row]:
    head = list(islice(lines, _SNIFFED_LINES))
    head[:1] = [line.removeprefix("\ufeff") or "\n" for line in head[:1]]
    if head and (declared := _DECLARATION.match(head[0])):
        return _rows(chain(head[1:], lines), declared[1], 2, longest_row)
    with _long_cells_allowed(_SNIFFED_CHARACTERS):
        separator = _separator("".join(head))
    return _rows(chain(head, lines), separator, 1, longest_row)


@contextmanager
def _long_cells_allowed(length: int) -> Iterator[None]:
    """Raise the csv module's limit on a cell, since one cell may list thousands of identifiers.

    The limit holds for the whole process, so it is put back afterwards.
    """
    before = csv.field_size_limit()
    csv.field_size_limit(max(before, length + 1))
    try:
        yield
    finally:
        csv.field_size_limit(before)


def _separator(text: str) -> str:
    """The separator that splits most rows, and most evenly, so titles and decimal commas do not mislead."""

    def evidence(separator: str) -> tuple[int, int]:
        sample = io.StringIO(text[:_SNIFFED_CHARACTERS], newline="")
        rows = islice(csv.reader(sample, delimiter=separator, skipinitialspace=True), _SNIFFED_ROWS)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        alike, width = max(((count, width) for width, count in widths.items()), default=(0, 0))
        return widths.total() + alike, width

    return max(_SEPARATORS, key=evidence)


def _rows(lines: Iterator[str], separator: str, first_line: int, longest_row: int) -> Iterator[Row]:
    return (row for row, _ in split_rows(lines, separator, first_line, longest_row) if row)


@cache
def _quoting(separator: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """The patterns of a row whose quotes are sound, and of one that has the last of them still open."""
    # Only a lenient reader accepts blanks after a closing quote, so the quotes are checked here.
    inside, other = r' *"[^"]*+(?:""[^"]*+)*+', re.escape(separator)
    cell = rf'(?:{inside}"[^\S{other}]*+|(?! *")[^{other}]*+)'
    return re.compile(rf"{cell}(?:{other}{cell})*+"), re.compile(rf"(?:{cell}{other})*+{inside}")


def split_rows(
    lines: Iterator[str], separator: str, first_line: int, longest_row: int
) -> Iterator[tuple[Row | None, int]]:
    """Each row, or None if it is empty, and its number of lines.

    A row whose quotes do not close costs one line, so later ones are still read.
    """
    well_quoted, left_open = _quoting(separator)
    returned: deque[str] = deque()
    start = first_line
    while line := returned.popleft() if returned else next(lines, ""):
        taken, written = [line], line
        is_sound = '"' not in line or well_quoted.fullmatch(line)
        while not is_sound and len(taken) < longest_row and left_open.fullmatch(written):
            more = ""
            while '"' not in more and len(taken) < longest_row:
                if not (more := returned.popleft() if returned else next(lines, "")):
                    break
                taken.append(more)
            written = "".join(taken)
            if not more:
                break
            is_sound = well_quoted.fullmatch(written)
        if is_sound and '"' in line:
            with _long_cells_allowed(len(written)):
                cells = next(csv.reader(taken, delimiter=separator, skipinitialspace=True))
        else:
            returned.extendleft(reversed(taken[1:]))
            cells, taken = line.split(separator), [line]
        cells = [trimmed(cell) for cell in cells]
        row = Row(start, cells, fault=None if is_sound else _UNCLOSED, separator=separator)
        yield row if any(cells) else None, len(taken)
        start += len(taken)
