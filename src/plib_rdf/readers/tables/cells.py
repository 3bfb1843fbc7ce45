"""A table, and the spellings of a cell that mean the same."""

import re
import unicodedata
from dataclasses import dataclass

_HEADER_FILLERS = re.compile(r"[\s_\u200b\ufeff]+")
_DECIMAL = re.compile(r"([+-]?[0-9]+)[.,]([0-9]+)")
_INVISIBLE = "\u200b\ufeff"


@dataclass
class Row:
    """A row of cells. `line` is where it starts: a line of a text file, or a row number of a sheet."""

    line: int
    cells: list[str]
    # The places of the cells that a workbook holds as numbers.
    stored_numbers: frozenset[int] = frozenset()
    # Why the row could not be split into cells.
    fault: str | None = None

    def cell(self, index: int) -> str:
        """The text of a cell, which is empty past the end: rows may be shorter than their header."""
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Table:
    file: str
    sheet: str | None
    rows: list[Row]

    @property
    def name(self) -> str:
        return self.file if self.sheet is None else f"{self.file}[{self.sheet}]"


def trimmed(cell: str) -> str:
    """The cell without the blanks, visible or not, that pasting leaves, and with one kind of line break."""
    cell = cell.strip().strip(_INVISIBLE).strip()
    return cell.replace("\r\n", "\n").replace("\r", "\n") if "\r" in cell else cell


def header_key(text: str) -> str:
    """The key by which `Preferred name`, `PreferredName` and `PREFERRED_NAME` are one header."""
    return _HEADER_FILLERS.sub("", unicodedata.normalize("NFKC", text)).casefold()


def plain_number(text: str) -> str:
    """Tidy a decimal: `4,00` becomes `4` and `1,5` becomes `1.5`. Leading zeros and other text stay."""
    if not (match := _DECIMAL.fullmatch(text)):
        return text
    fraction = match[2].rstrip("0")
    return f"{match[1]}.{fraction}" if fraction else match[1]


def column_letters(index: int) -> str:
    """The name of a column in a spreadsheet program: 0 is A and 26 is AA."""
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
