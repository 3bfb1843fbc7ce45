"""CSV files and sheets with a product in each row."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from plib_rdf.model.numbers import decimal_mark_of
from plib_rdf.model.products import Account, Catalogue, Given, Levels, Members, Notation, Product, Text
from plib_rdf.readers.products.headers import Column, Knows, column_of
from plib_rdf.readers.tables import Row, column_letters

# The hidden sheet of an entry sheet, which feeds its drop-downs.
LIST_SHEET = "plib-rdf lists"
_MOST_TITLE_ROWS = 20
_SNIFFED_ROWS = 1000
_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt):?", re.IGNORECASE)
_CLASS_IN_TITLE = re.compile(r"#?\s*class(?:[ _]id)?\s*(?::=|[:=])\s*(.+)", re.IGNORECASE)


@dataclass(frozen=True)
class Candidate:
    """A table that is no dictionary. Only the loaded dictionaries can tell whether it holds products."""

    name: str
    sheet: str | None
    rows: Callable[[Callable[[int | None, str], None]], Iterator[Row]]

    def catalogue(self, knows: Knows) -> Catalogue | None:
        sample = list(islice(self.rows(lambda *_: None), _SNIFFED_ROWS))
        headers = [[column_of(cell, knows) for cell in row.cells] for row in sample[:_MOST_TITLE_ROWS]]
        scores = [_score(columns) for columns in headers]
        if not any(scores):
            return None
        at = scores.index(max(scores))
        columns = headers[at]
        classes = [each.unit for each in columns if each.role == "id" and each.unit]
        classes += [
            found[1]
            for row in sample[:at]
            if (found := _CLASS_IN_TITLE.fullmatch(" ".join(row.cells).strip()))
        ]
        if self.sheet and knows("C", self.sheet):
            classes.append(self.sheet)
        last_header_line = sample[at].line
        if sample[at + 1 :] and (with_units := _with_units(columns, sample[at + 1])):
            columns, last_header_line = with_units, sample[at + 1].line
        marks = {
            decimal_mark_of(cell)
            for row in sample[at + 1 :]
            for index, (column, cell) in enumerate(zip(columns, row.cells, strict=False))
            if column.role == "value" and index not in row.stored_numbers
        } - {None}
        notation = Notation(decimal_mark=marks.pop() if len(marks) == 1 else None, is_table=True)
        read = partial(
            _products, self, replace(sample[at], line=last_header_line), columns, next(iter(classes), None)
        )
        return Catalogue(self.name, "product table", notation, read)


def _score(columns: list[Column]) -> int:
    """How much a row looks like a header, or zero if it cannot be one.

    A sign is a column with a role or a known property. A header needs more than one named column, and
    either a class or a known property with enough signs.
    """
    named = [each for each in columns if each.path[-1][0]]
    signs = sum(1 for each in named if each.role != "value" or each.is_known)
    has_class = any(each.role == "class" or (each.role == "id" and each.unit) for each in named)
    is_enough = has_class or (any(each.is_known for each in named) and signs >= min(2, len(named) / 2))
    if not is_enough or len(named) <= 1:
        return 0
    return signs + 1 if has_class else signs


def _with_units(columns: list[Column], row: Row) -> list[Column] | None:
    """The columns with the units from the row beneath the header, or None if it is no row of units.

    A row of units names no product and holds no number.
    """
    pairs = list(
        zip(columns, [cell.strip("[]()-") for cell in row.cells] + [""] * len(columns), strict=False)
    )
    identifying = [cell for column, cell in pairs if column.role in ("id", "class")]
    if not identifying or any(identifying) or any(cell[:1].isdigit() for _, cell in pairs):
        return None
    return [replace(column, unit=column.unit or cell or None) for column, cell in pairs]


def _products(
    table: Candidate, header: Row, columns: list[Column], default_class: str | None, account: Account
) -> Iterator[Product]:
    for row in table.rows(account.notice):
        if row.line <= header.line:
            continue
        if row.cells == header.cells:
            account.skipped["repeated header"] += 1
            continue
        product = Product(row.line)
        cells = [
            (index, columns[index], cell) for index, cell in enumerate(row.cells[: len(columns)]) if cell
        ]
        for _, column, cell in cells:
            if column.role == "id":
                product.id = product.id or cell
            elif column.role == "class":
                product.classes.append(cell)
            elif column.role == "name":
                product.names.append((cell, column.language))
        if not product.classes and _TOTAL.fullmatch(product.id or row.cells[0]):
            account.skipped["row of totals"] += 1
            continue
        if default_class and not product.classes:
            product.classes.append(default_class)
        fault = row.fault
        if not fault and any(row.cells[len(columns) :]):
            fault = (
                f"the row has {len(row.cells)} cells, but the header has {len(columns)}; quote any cell "
                "that holds the separator"
            )
        if fault:
            # Its cells may have slipped into other columns, so none is taken for a value.
            product.classes.clear()
            product.faults.append(f"{fault}. The row reads: {' | '.join(row.cells)}")
            account.notice(row.line, f"{fault}; the values of {product.id or 'this row'} were not read")
        else:
            _fill(product, row, [each for each in cells if each[1].role == "value"], account)
        yield product


def _fill(product: Product, row: Row, cells: list[tuple[int, Column, str]], account: Account) -> None:
    givens: dict[tuple[tuple[str, str], ...], Given] = {}
    for index, column, cell in cells:
        holder, (name, _) = product, column.path[-1]
        if not name:
            account.unmapped[f"column {column_letters(index)}, which has no header"] += 1
            continue
        for length in range(1, len(column.path)):
            if (block := givens.get(column.path[:length])) is None:
                block = givens[column.path[:length]] = Given(
                    column.path[length - 1][0], Product(row.line), row.line
                )
                holder.values.append(block)
            assert isinstance(block.value, Product)
            holder = block.value
        text = Text(cell, None, column.language, column.unit, None, index in row.stored_numbers)
        earlier = givens.get(column.path)
        if (
            earlier
            and column.level
            and isinstance(earlier.value, Levels)
            and column.level not in earlier.value.numbers
        ):
            earlier.value.numbers[column.level] = text
        elif earlier and not column.level and isinstance(earlier.value, Text):
            earlier.value = Members([earlier.value, text])
        elif earlier and not column.level and isinstance(earlier.value, Members):
            earlier.value.values.append(text)
        else:
            givens[column.path] = Given(
                name, Levels({column.level: text}) if column.level else text, row.line
            )
            holder.values.append(givens[column.path])
