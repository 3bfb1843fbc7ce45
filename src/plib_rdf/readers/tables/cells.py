"""A table, and the spellings of a cell that mean the same."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

_HEADER_FILLERS = re.compile(r"[\s_\u200b\ufeff]+")
_DECIMAL = re.compile(r"([+-]?[0-9]+)[.,]([0-9]+)")
_INVISIBLE = "\u200b\ufeff"


@dataclass(frozen=True)
class FormattedNumber:
    """A number in a workbook whose format changes what it says."""

    stored: float
    # The number format as Excel spells it, whatever the kind of workbook.
    code: str
    # The text as it is displayed, with a decimal point: `00007`, `MC-0042`, `1.50`.
    shown: str
    # The number at its full precision, scaled as it is displayed, with the format's texts: `10 %`, `4.7 µF`.
    quantity: str


@dataclass(frozen=True)
class MergedRange:
    """Cells that are shown as one. Lines count as in `Row`, columns from 0, and both ends belong to it."""

    first_line: int
    last_line: int
    first_column: int
    last_column: int


@dataclass
class Row:
    """A row of cells. `line` is where it starts: a line of a text file, or a row number of a sheet."""

    line: int
    cells: list[str]
    # The places of the cells that a workbook holds as numbers.
    stored_numbers: frozenset[int] = frozenset()
    # Why the row could not be split into cells.
    fault: str | None = None
    # By column, the numbers whose format says something else than their text in `cells`.
    formatted: Mapping[int, FormattedNumber] = field(default_factory=dict)
    # By column, why a cell has no value that can be trusted, with the remedy. Its text in `cells` is empty.
    unread: Mapping[int, str] = field(default_factory=dict)
    # What separates the cells in a CSV file. A workbook has none.
    separator: str | None = None

    def cell(self, index: int) -> str:
        """The text of a cell, which is empty past the end: rows may be shorter than their header."""
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Table:
    file: str
    sheet: str | None
    rows: list[Row]
    merged: list[MergedRange] = field(default_factory=list)
    # Why the number formats and merged cells of the sheet could not be seen.
    unseen: str | None = None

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
