"""CSV files and sheets with a product in each row."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from plib_rdf.model.accounts import Account
from plib_rdf.model.numbers import decimal_marks_in
from plib_rdf.model.products import Catalogue, Notation, Product
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.headers import column_of
from plib_rdf.readers.products.layout import MOST_TITLE_ROWS, Layout, find_layout
from plib_rdf.readers.products.merged_cells import SpanningRow, filled_down
from plib_rdf.readers.products.notes import remark_on_garbled_text, remark_on_titles
from plib_rdf.readers.products.rows import RowReader
from plib_rdf.readers.products.sections import with_layouts
from plib_rdf.readers.tables import MergedRange, Row

# The hidden sheet of an entry sheet, which feeds its drop-downs.
LIST_SHEET = "plib-rdf lists"
# The sheet of results in a checked workbook.
RESULT_SHEET = "plib-rdf results"
# The hidden row of that sheet which says how the numbers of each other sheet are to be read.
NOTATION_LABEL = "Decimal marks"
_SNIFFED_ROWS = 1000
_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")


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
    # For a checked sheet, how the numbers of the file that it was made from were read.
    earlier_notation: Notation | None = None
    # The file, if it is CSV.
    input: InputFile | None = None

    def _sample(self, size: int) -> list[SpanningRow]:
        return list(islice(filled_down(self.rows(lambda *_: None), self.merged), size))

    def catalogue(self, vocabulary: Vocabulary) -> "TableCatalogue | None":
        sample = self._sample(_SNIFFED_ROWS)
        layout = find_layout(sample, self.sheet, vocabulary)
        if layout is None:
            return None
        rows = [each.row for each in sample if each.row.line > layout.header[-1].line]
        marks = _decimal_marks(rows, layout, vocabulary)
        notation = Notation(
            decimal_mark=min(marks) if len(marks) == 1 else None,
            is_table=True,
            may_use_commas=len(marks) > 1 or layout.header[0].separator != ",",
        )
        # What the cells show now beats an earlier guess, but not what the user said.
        if self.earlier_notation and (self.earlier_notation.is_mark_stated or not marks):
            notation = self.earlier_notation
        read = partial(table_products, self, layout, vocabulary)
        return TableCatalogue(
            self.name,
            "product table",
            notation,
            read,
            self,
            layout,
            vocabulary,
            sheet=self.sheet,
            file_size=self.input.size if self.input else 0,
        )

    def unread_catalogue(self, vocabulary: Vocabulary) -> Catalogue | None:
        """A catalogue without products, for a sheet with ids or numbers whose header is not understood."""
        rows = [each.row for each in self._sample(MOST_TITLE_ROWS)]
        columns = (column_of(cell, vocabulary) for row in rows for cell in row.cells if cell)
        has_ids = any(column.role == "id" or column.may_be_id for column in columns)
        has_numbers = any(len([cell for cell in row.cells if _NUMBER.fullmatch(cell)]) > 1 for row in rows)
        if not has_ids and not has_numbers:
            return None
        return Catalogue(self.name, "product table", Notation(is_table=True), _no_products, sheet=self.sheet)


@dataclass(frozen=True)
class TableCatalogue(Catalogue):
    """It keeps its table, so that the rows can be given back with their faults marked."""

    table: Candidate
    layout: Layout
    vocabulary: Vocabulary

    def rows(self) -> Iterator[tuple[Row, Layout]]:
        """The rows as the file has them, each with the layout that holds for it."""
        rows = filled_down(self.table.rows(lambda *_: None), self.table.merged)
        layouts = (layout for _, layout in with_layouts(rows, self.layout, self.vocabulary))
        return zip(self.table.rows(lambda *_: None), layouts, strict=True)


def notation_word(notation: Notation) -> str | None:
    """What a checked sheet must remember, since its own cells would not show it."""
    if notation.is_mark_stated:
        return "comma" if notation.decimal_mark == "," else "point"
    return "likely point" if notation.decimal_mark is None and not notation.may_use_commas else None


def notation_of(word: str) -> Notation | None:
    return {
        "comma": Notation(decimal_mark=",", is_table=True, is_mark_stated=True),
        "point": Notation(decimal_mark=".", is_table=True, is_mark_stated=True),
        "likely point": Notation(decimal_mark=None, is_table=True),
    }.get(word)


def _no_products(account: Account) -> Iterator[Product]:
    account.skipped["table whose header names no class and no property"] += 1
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


def table_products(
    table: Candidate, layout: Layout, vocabulary: Vocabulary, account: Account
) -> Iterator[Product]:
    if table.unseen:
        text = (
            f"Number formats and merged cells could not be seen, since {table.unseen}. So a percentage, or a "
            "unit that only a format shows, may be misread; save the workbook as xlsx"
        )
        account.remark("product.unread", text, (None, None))
    guesses: list[str] = []

    def note_guessed_encoding(line: int | None, text: str) -> None:
        guesses.append(text)
        account.notice(line, text)

    remark_on_titles(layout, vocabulary, account)
    reader = RowReader(layout, vocabulary, account)
    rows = filled_down(table.rows(note_guessed_encoding), table.merged)
    for spanning, own_layout in with_layouts(rows, layout, vocabulary):
        if guesses:
            remark_on_garbled_text(spanning.row, account)
        if own_layout is not layout:
            layout, reader = own_layout, RowReader(own_layout, vocabulary, account)
        if spanning.row.line > layout.header[-1].line and (product := reader.product(spanning)):
            yield product
