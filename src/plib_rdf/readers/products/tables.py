"""CSV files and sheets with a product in each row."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from plib_rdf.model.accounts import Account
from plib_rdf.model.numbers import decimal_marks_in
from plib_rdf.model.products import Catalogue, Notation, Product
from plib_rdf.model.unit_spellings import is_unit
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import column_of
from plib_rdf.readers.products.layout import MOST_TITLE_ROWS, Layout, find_layout
from plib_rdf.readers.products.merged_cells import SpanningRow, filled_down
from plib_rdf.readers.products.rows import RowReader
from plib_rdf.readers.tables import MergedRange, Row

# The hidden sheet of an entry sheet, which feeds its drop-downs.
LIST_SHEET = "plib-rdf lists"
# The sheet of results in a checked workbook.
RESULT_SHEET = "plib-rdf results"
# The row of that sheet which names the sheets that came from a file with decimal points.
DECIMAL_POINT_LABEL = "Sheets with decimal points"
_SNIFFED_ROWS = 1000
# What another script looks like in Windows-1252. Western words have no such runs of accented letters.
_GARBLED = re.compile("[\xa1-\xff]{4}|[\xc0-\xff]{3}|[\x80-\x9f\u0192]")
_UNIT_IN_TITLE = re.compile(
    r"(?:\b(?:dimensions|values|sizes|lengths|maße|masse|abmessungen|angaben|werte)(?: are)? in|\bunits?:)"
    r" ([^\s,;)]+)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Candidate:
    """A table that is no dictionary. Only the loaded dictionaries can tell whether it holds products."""

    name: str
    sheet: str | None
    # It takes the function that is told, with a line, when the encoding had to be guessed.
    rows: Callable[[Callable[[int | None, str], None]], Iterator[Row]]
    merged: Sequence[MergedRange] = ()
    # Why number formats and merged cells could not be seen.
    unseen: str | None = None
    has_decimal_points: bool = False

    def _sample(self, size: int) -> list[SpanningRow]:
        return list(islice(filled_down(self.rows(lambda *_: None), self.merged), size))

    def catalogue(self, vocabulary: Vocabulary) -> "TableCatalogue | None":
        sample = self._sample(_SNIFFED_ROWS)
        layout = find_layout(sample, self.sheet, vocabulary)
        if layout is None:
            return None
        rows = [each.row for each in sample if each.row.line > layout.header[-1].line]
        marks = _decimal_marks(rows, layout, vocabulary)
        is_pointed = self.has_decimal_points or layout.header[0].separator == ","
        notation = Notation(
            decimal_mark=min(marks) if len(marks) == 1 else None,
            is_table=True,
            may_use_commas=len(marks) > 1 or not is_pointed,
        )
        read = partial(_products, self, layout, vocabulary)
        return TableCatalogue(self.name, "product table", notation, read, self, layout, sheet=self.sheet)

    def unread_catalogue(self, vocabulary: Vocabulary) -> Catalogue | None:
        """A catalogue without products, if the table has a column of ids but no property that is known."""
        cells = (cell for each in self._sample(MOST_TITLE_ROWS) for cell in each.row.cells if cell)
        columns = (column_of(cell, vocabulary) for cell in cells)
        if not any(column.role == "id" or column.may_be_id for column in columns):
            return None
        return Catalogue(self.name, "product table", Notation(is_table=True), _no_products, sheet=self.sheet)


@dataclass(frozen=True)
class TableCatalogue(Catalogue):
    """It keeps its table, so that the rows can be given back with their faults marked."""

    table: Candidate
    layout: Layout


def _no_products(account: Account) -> Iterator[Product]:
    account.skipped["table with ids, but no class and no header that names a property"] += 1
    return iter(())


def _decimal_marks(rows: list[Row], layout: Layout, vocabulary: Vocabulary) -> set[str]:
    """Only columns of single real numbers count, since `1,2` may be a list elsewhere and `1.5` a version."""
    columns = [
        index
        for index, column in enumerate(layout.columns)
        if column.role == "value"
        and column.is_known
        and vocabulary.column_kind(column.name) in ("real", None)
    ]
    cells = {row.cell(index) for row in rows for index in columns if index not in row.stored_numbers}
    return {mark for cell in cells for mark in decimal_marks_in(cell)}


def _products(
    table: Candidate, layout: Layout, vocabulary: Vocabulary, account: Account
) -> Iterator[Product]:
    if table.unseen:
        text = (
            f"Number formats and merged cells could not be seen, since {table.unseen}. So a percentage, or a "
            "unit that only a format shows, may be misread; save the workbook as xlsx"
        )
        account.remark("product.unread", text, (None, None))
    _remark_on_units_in_titles(layout, vocabulary, account)
    reader = RowReader(layout, vocabulary, account)
    guesses: list[str] = []

    def note_guessed_encoding(line: int | None, text: str) -> None:
        guesses.append(text)
        account.notice(line, text)

    for spanning in filled_down(table.rows(note_guessed_encoding), table.merged):
        if guesses:
            _remark_on_garbled_text(spanning.row, account)
        if spanning.row.line > layout.header[-1].line and (product := reader.product(spanning)):
            yield product


def _remark_on_garbled_text(row: Row, account: Account) -> None:
    for index, cell in enumerate(row.cells):
        if _GARBLED.search(cell):
            text = (
                "A text looks garbled, since the file is not UTF-8 and was read as Windows-1252; name its "
                "encoding with --encoding, or save it as UTF-8"
            )
            account.remark("product.unread", text, (row.line, index))


def _remark_on_units_in_titles(layout: Layout, vocabulary: Vocabulary, account: Account) -> None:
    """A title such as `All dimensions in inches` does not say for which columns it holds."""
    without_unit = [column.name for column in layout.columns if column.is_known and not column.unit]
    for row in layout.titles:
        for index, cell in enumerate(row.cells):
            match = _UNIT_IN_TITLE.search(cell)
            unit = match[1].rstrip(".") if match else ""
            if is_unit(unit) and any(vocabulary.unit_fit(name, unit) == "converts" for name in without_unit):
                text = f"The unit {unit} in the title was not applied; write [{unit}] in each header"
                account.remark("product.unread", text, (row.line, index))
