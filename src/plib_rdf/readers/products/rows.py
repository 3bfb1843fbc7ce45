"""Turns one row of a product table into a product."""

import re
from collections import Counter
from collections.abc import Mapping

from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Given, Levels, Members, Product, Text
from plib_rdf.model.quantities import is_no_value
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import Column
from plib_rdf.readers.products.layout import Layout
from plib_rdf.readers.products.merged_cells import SpanningRow
from plib_rdf.readers.products.notes import remark_on_units
from plib_rdf.readers.products.unit_columns import UnitColumns
from plib_rdf.readers.tables import Row, column_letters

# A checked sheet has this in a cell that could not be read, so that it is not taken for empty or sound.
UNREAD_MARK = "#UNREAD"
UNREAD_ROW_MARK = "#UNREAD ROW"
# Exports write this so that a spreadsheet program keeps leading zeros.
_GUARDED_TEXT = re.compile(r'="([^"]*)"')
TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt):?", re.IGNORECASE)
_ERROR = re.compile(
    r"#(?:N/A|NV|DIV/0!|VALUE!|WERT!|REF!|BEZUG!|NAME\?|NUM!|ZAHL!|NULL!|SPILL!|CALC!|#{3,})|Err:[0-9]{3}"
)
_Path = tuple[tuple[str, str], ...]


def row_fault(row: Row, layout: Layout) -> str | None:
    """Why the cells of the row cannot be told apart, if that is so."""
    width = len(layout.columns)
    if not row.fault and row.separator and any(row.cells[width:]):
        counts = f"the row has {len(row.cells)} cells, but the header has {width}"
        return f"{counts}; quote any cell that holds the separator"
    if not row.separator and any(cell.startswith(UNREAD_ROW_MARK) for cell in row.cells):
        return f"the row still has the mark {UNREAD_ROW_MARK}; spread what follows it over the columns"
    return row.fault


def _shown(row: Row, index: int) -> str:
    return row.formatted[index].shown if index in row.formatted else row.cells[index]


class RowReader:
    def __init__(self, layout: Layout, vocabulary: Vocabulary, account: Account) -> None:
        self._layout, self._columns, self.account = layout, layout.columns, account
        self._vocabulary = vocabulary
        paths = Counter(column.path for column in layout.columns)
        # Most columns hold a whole value of a property that no other column has, and need no further thought.
        self._plain = {
            index: column
            for index, column in enumerate(layout.columns)
            if column.role == "value"
            and column.name
            and len(column.path) == 1
            and paths[column.path] == 1
            and not (column.level or column.fault)
        }
        self._unit_columns = UnitColumns(layout.columns, vocabulary)
        self._id_column = next(
            (index for index, column in enumerate(self._columns) if column.role == "id" or column.may_be_id),
            None,
        )

    def product(self, spanning: SpanningRow) -> Product | None:
        """None for a row that is no product, such as a repeated header."""
        row = spanning.row
        if row.cells.count("") == len(row.cells) - 1 and " " in max(row.cells):
            remark_on_units(row, self._layout, self._vocabulary, self.account)
        if row.separator and '="' in "".join(row.cells):
            row.cells = [match[1] if (match := _GUARDED_TEXT.fullmatch(cell)) else cell for cell in row.cells]
        if kind := self._other_kind(spanning):
            self.account.skipped[kind] += 1
            return None
        unread = self._unread_cells(row)
        filled = [index for index, cell in enumerate(row.cells) if cell and index not in unread]
        product = Product(row.line, id_column=self._id_column)
        others = self._identify(product, row, filled)
        if not product.classes and TOTAL.fullmatch(product.id or row.cell(0)):
            self.account.skipped["row of totals"] += 1
            return None
        if self._layout.default_class and not product.classes:
            product.classes.append(self._layout.default_class)
        if fault := row_fault(row, self._layout):
            # Its cells may have slipped into other columns, so none is taken for a value.
            product.classes.clear()
            product.faults.append(f"{fault}. The row reads: {' | '.join(row.cells)}")
            self.account.unchecked += len(others)
            self.account.notice(row.line, f"{fault}; the values of {product.id or 'this row'} were not read")
        else:
            self._account_for(unread, row)
            self._fill(product, spanning, others, set(unread))
        return product

    def _other_kind(self, spanning: SpanningRow) -> str | None:
        row = spanning.row
        if any(row.cells == header.cells for header in self._layout.header):
            return "repeated header"
        if spanning.spans:
            filled = [index for index, cell in enumerate(row.cells) if cell]
            if len(filled) == 1 and filled[0] in spanning.spans and filled[0] <= (self._id_column or 0):
                return "heading"
        return None

    @staticmethod
    def _unread_cells(row: Row) -> Mapping[int, str]:
        joined = "".join(row.cells)
        if "#" not in joined and "Err:" not in joined:
            return row.unread
        causes = dict(row.unread)
        for index, cell in enumerate(row.cells):
            if cell.startswith(UNREAD_MARK):
                causes[index] = f"it still has the mark {UNREAD_MARK}; type the value in its place"
            elif cell.startswith(("#", "Err:")) and _ERROR.fullmatch(cell):
                causes[index] = f"it shows the error {cell}; correct the formula, or type the value"
        return causes

    def _account_for(self, unread: Mapping[int, str], row: Row) -> None:
        for index, cause in unread.items():
            self.account.skipped["unread cell"] += 1
            if index >= len(self._columns) or self._columns[index].role == "value":
                self.account.unchecked += 1
            self.account.notice(
                row.line, f"cell {column_letters(index)}{row.line} was not read, since {cause}"
            )
            self.account.remark("product.unread", f"A cell was not read, since {cause}", (row.line, index))

    def _identify(self, product: Product, row: Row, filled: list[int]) -> list[int]:
        """Give the product its id, classes and names. The cells that are left are returned."""
        others = []
        for index in filled:
            column = self._columns[index] if index < len(self._columns) else None
            if column is None or (column.role in ("value", "unit") and not column.may_be_id):
                others.append(index)
                continue
            text = _shown(row, index)
            if column.role == "class":
                product.classes.append(text)
                product.class_column = index
            elif column.role == "name":
                product.names.append((text, column.language))
            elif product.id is None and not is_no_value(text):
                product.id, product.id_column = text, index
            elif text != product.id and not is_no_value(text):
                self._leave_out(row, index, "another column gives the id")
            if column.may_be_id and column.is_known:
                others.append(index)
        return others

    def _leave_out(self, row: Row, index: int, cause: str) -> None:
        name = self._columns[index].name if index < len(self._columns) else ""
        if not is_no_value(row.cells[index]):
            self.account.leave_out(name or f"column {column_letters(index)}", cause, (row.line, index))

    def _fill(self, product: Product, spanning: SpanningRow, filled: list[int], unread: set[int]) -> None:
        row = spanning.row
        units = self._unit_columns.of(row, unread)
        for index in units.unused:
            self._leave_out(row, index, "its units belong to no column of numbers")
        givens: dict[_Path, Given] = {}
        is_simple = not (spanning.spans or units.units or units.doubts)
        for index in filled:
            if is_simple and (plain := self._plain.get(index)):
                product.values.append(Given(plain.name, _text(row, index, plain), row.line))
                continue
            column = self._columns[index] if index < len(self._columns) else None
            if column is None or (column.role == "value" and not column.name):
                self._leave_out(row, index, "it has no header")
            elif column.fault:
                self._leave_out(row, index, column.fault)
            elif column.role == "value":
                for covered in self._covered(spanning, index):
                    text = _text(row, index, self._columns[covered])
                    text.unit, text.doubt = units.units.get(covered, text.unit), units.doubts.get(covered)
                    _add(product, givens, self._columns[covered], text)

    def _covered(self, spanning: SpanningRow, index: int) -> list[int]:
        """The columns that a cell gives its value to. Merged across, these are the levels of its property."""
        if index not in spanning.spans:
            return [index]
        covered, own = [index], self._columns[index]
        for other in range(index + 1, min(spanning.spans[index] + 1, len(self._columns))):
            column = self._columns[other]
            if column.path == own.path and column.level and own.level:
                covered.append(other)
            elif column.name and column.path != own.path and not is_no_value(spanning.row.cells[index]):
                cause = "it is merged with the cell to its left, which has another header; unmerge them"
                self._account_for({other: cause}, spanning.row)
        return covered


def _text(row: Row, index: int, column: Column) -> Text:
    is_stored = index in row.stored_numbers
    text = Text(row.cells[index], None, column.language, column.unit, None, is_stored, None, index)
    if index in row.formatted:
        text.text, text.shown = row.formatted[index].quantity, row.formatted[index].shown
    return text


def _add(product: Product, givens: dict[_Path, Given], column: Column, text: Text) -> None:
    """`givens` are the values and blocks that the product has so far, by the path of their columns."""
    holder, line = product, product.line
    for length in range(1, len(column.path)):
        if is_no_value(text.text) and column.path[:length] not in givens:
            return
        if column.path[:length] not in givens:
            givens[column.path[:length]] = Given(column.path[length - 1][0], Product(line), line)
            holder.values.append(givens[column.path[:length]])
        block = givens[column.path[:length]].value
        assert isinstance(block, Product)
        holder = block
    earlier = givens.get(column.path)
    value = earlier.value if earlier else None
    if column.level and isinstance(value, Levels) and column.level not in value.numbers:
        value.numbers[column.level] = text
    elif earlier and not column.level and isinstance(value, Text):
        earlier.value = Members([value, text])
    elif not column.level and isinstance(value, Members):
        value.values.append(text)
    else:
        givens[column.path] = Given(column.name, Levels({column.level: text}) if column.level else text, line)
        holder.values.append(givens[column.path])
