"""Finds the header of a product table, which may take several rows and stand beneath a title."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from plib_rdf.model.products import level_named
from plib_rdf.model.quantities import is_no_value
from plib_rdf.model.unit_spellings import is_unit
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import Column, column_of, is_unit_word, means_minutes
from plib_rdf.readers.products.merged_cells import SpanningRow
from plib_rdf.readers.tables import Row

MOST_TITLE_ROWS = 20
_MOST_ROWS_TO_EACH_SIDE = 2
_CLASS_IN_TITLE = re.compile(r"#?\s*class(?:[ _]id)?\s*(?::=|[:=])\s*(.+)", re.IGNORECASE)
_LEVEL_AND_UNIT = re.compile(r"([A-Za-z]+\.?)[ ,/]*(.*)")
_NUMBER_FIRST = re.compile(r"(?!1/\D)[^\w]*[0-9]")
_WORDS_FOR_THE_VALUE = ("value", "wert", "valeur")
_ENDS = {"from": "min", "von": "min", "to": "max", "bis": "max"}
_UNIT_OF_A_GROUP = re.compile(r".*(?:\[([^\[\]]+)\]|\(([^()]+)\)| in (\S+))")
NUMERIC_KINDS = ("real", "integer", "numbers")


@dataclass(frozen=True)
class Layout:
    columns: list[Column]
    titles: list[Row]
    header: list[Row]
    # The class of the rows that name none.
    default_class: str | None


def find_layout(rows: Sequence[SpanningRow], sheet: str | None, vocabulary: Vocabulary) -> Layout | None:
    """None if none of the first rows can be the header of a product table."""
    candidates = [[column_of(cell, vocabulary) for cell in each.row.cells] for each in rows[:MOST_TITLE_ROWS]]
    scores = [_score(columns) for columns in candidates]
    if not any(scores):
        return None
    first = last = main = _main_row(candidates, scores)
    header = _Header(
        vocabulary, max(len(each.row.cells) for each in rows[: main + 1 + _MOST_ROWS_TO_EACH_SIDE])
    )
    while first > max(main - _MOST_ROWS_TO_EACH_SIDE, 0) and header.starts_above(rows[first - 1 : last + 1]):
        first -= 1
    while last < min(main + _MOST_ROWS_TO_EACH_SIDE, len(rows) - 1) and header.goes_on(
        rows[first : last + 2]
    ):
        last += 1
    width = max(len(each.row.cells) for each in rows[first : last + 1])
    columns = _with_an_id(header.columns(rows[first : last + 1])[:width])
    titles = [each.row for each in rows[:first]]
    classes = [column.unit for column in columns if column.role == "id" and column.unit]
    classes += [
        found[1] for row in titles if (found := _CLASS_IN_TITLE.fullmatch(" ".join(row.cells).strip()))
    ]
    if sheet and vocabulary.knows("C", sheet):
        classes.append(sheet)
    return Layout(columns, titles, [each.row for each in rows[first : last + 1]], next(iter(classes), None))


def _main_row(candidates: list[list[Column]], scores: list[int]) -> int:
    """The best header. But if a table goes on under a wider one, its first header is the one to start at."""
    best = scores.index(max(scores))
    for index, columns in enumerate(candidates[: max(best - 1, 0)]):
        roles = {"id" if column.may_be_id else column.role for column in columns}
        has_property = any(column.is_known for column in columns)
        if scores[index] > 1 and has_property and not roles.isdisjoint(("id", "class")):
            return index
    return best


def _score(columns: list[Column]) -> int:
    """Zero unless the row can be a header: a class column or two signs, and a property beside them."""
    named = [column for column in columns if column.name]
    signs = len([column for column in named if column.is_understood])
    has_class = any(column.role == "class" or (column.role == "id" and column.unit) for column in named)
    has_property = any(column.is_known for column in named)
    if len(named) < 2 or not (has_class or (has_property and signs >= min(2, len(named) / 2))):
        return 0
    return signs + 1 if has_class else signs


def _with_an_id(columns: list[Column]) -> list[Column]:
    """Only one column of product numbers is the id, and only if none has a plain header for it."""
    numbers = [index for index, column in enumerate(columns) if column.may_be_id]
    has_id = any(column.role == "id" for column in columns)
    chosen = None if has_id else next(iter(numbers), None)
    return [replace(column, may_be_id=index == chosen) for index, column in enumerate(columns)]


def _bare(cell: str) -> str:
    """`µF` for `[µF]`, `(µF)` and `in µF`."""
    if cell[:1] + cell[-1:] in ("[]", "()"):
        cell = cell[1:-1].strip()
    return cell.removeprefix("in ")


def _level_and_unit(cell: str) -> tuple[str | None, str | None] | None:
    """What a cell such as `min`, `[°C]` or `max. in °C` adds to a header, or None if it is anything else."""
    cell = _bare(" ".join(cell.split()))
    match = _LEVEL_AND_UNIT.fullmatch(cell)
    level = (level_named(match[1]) or _ENDS.get(match[1].lower())) if match else None
    if match and level and (not match[2] or is_unit(_bare(match[2]))):
        return level, _bare(match[2]) or None
    return (None, cell) if cell and is_unit(cell) else None


class _Header:
    """Reads the columns out of a few rows, in each of which the cells of one column add to each other."""

    def __init__(self, vocabulary: Vocabulary, width: int) -> None:
        self._vocabulary, self._width = vocabulary, width

    def _may_be_numeric(self, column: Column) -> bool:
        if column.role != "value" or not column.name:
            return False
        return self._vocabulary.column_kind(column.name) in (*NUMERIC_KINDS, None)

    def starts_above(self, rows: Sequence[SpanningRow]) -> bool:
        """Whether the first row gives units to the header beneath it, or names what that leaves open."""
        pairs = zip(rows[0].spread(self._width), self.columns(rows[1:]), strict=True)
        filled = [(cell, column) for cell, column in pairs if cell and not is_unit_word(cell)]
        for cell, column in filled:
            is_open = (
                not column.name or _level_and_unit(column.name) or column.name.lower() in _WORDS_FOR_THE_VALUE
            )
            above = column_of(cell, self._vocabulary)
            if (is_open and above.is_understood) or self._vocabulary.column_kind(above.name) == "block":
                return True
            if column.is_known and self._unit_above(cell, column):
                return True
        return bool(filled) and all(
            self._may_be_numeric(column) and _level_and_unit(cell) for cell, column in filled
        )

    def _unit_above(self, cell: str, column: Column) -> str | None:
        """The unit that a cell such as `in` or `Dimensions [in]` gives to the column beneath it."""
        group = _UNIT_OF_A_GROUP.fullmatch(cell)
        unit = _bare(group[1] or group[2] or group[3]) if group else _bare(cell)
        return unit if self._vocabulary.unit_fit(column.name, unit) else None

    def goes_on(self, rows: Sequence[SpanningRow]) -> bool:
        """Whether the last row adds to the header above it, and is not the first product."""
        columns, above = self.columns(rows[:-1]), rows[-2].spread(self._width)
        own = [
            (column, cell)
            for column, cell, upper in zip(columns, rows[-1].spread(self._width), above, strict=True)
            if cell and not is_no_value(_bare(cell)) and (cell != upper or column.role == "value")
        ]
        identifying = [cell for column, cell in own if column.role in ("id", "class") or column.may_be_id]
        if not all(map(is_unit_word, identifying)) or any(_NUMBER_FIRST.match(cell) for _, cell in own):
            return False
        signs = [self._adds_to(column, cell) for column, cell in own if cell not in above]
        names_products = any(column.role in ("id", "class") or column.may_be_id for column in columns)
        return any(signs) and (names_products or all(signs))

    def _adds_to(self, column: Column, cell: str) -> bool:
        if is_unit_word(cell) or cell.lower() in _WORDS_FOR_THE_VALUE:
            return True
        if (self._may_be_numeric(column) or not column.name) and _level_and_unit(cell):
            return True
        holds_others = not column.is_understood or self._vocabulary.column_kind(column.name) == "block"
        return holds_others and column_of(cell, self._vocabulary).is_understood

    def columns(self, rows: Sequence[SpanningRow]) -> list[Column]:
        columns: list[Column] = []
        for stack in zip(*(row.spread(self._width) for row in rows), strict=True):
            cells = [cell for cell in stack if cell and not is_no_value(_bare(cell))]
            column = self._column(cells)
            left = columns[-1] if columns else None
            if (
                left
                and left.level
                and not column.is_understood
                and cells
                and all(map(_level_and_unit, cells))
            ):
                # A CSV file has no merged cells, so the name stands over the first level alone.
                column = self._with_additions(replace(left, level=None, unit=None, fault=None), cells)
            columns.append(column)
        return _with_shared_units(columns)

    def _column(self, cells: list[str]) -> Column:
        """The column for the cells of a header, from the top down."""
        parsed = [column_of(cell, self._vocabulary) for cell in cells]
        named = [index for index, column in enumerate(parsed) if column.is_understood]
        # A unit such as V may be the short name of a property too, and `unit` the label of a row.
        surely = [
            index for index in named if not _level_and_unit(cells[index]) and not is_unit_word(cells[index])
        ]
        if not named:
            plain = [index for index, cell in enumerate(cells) if not _level_and_unit(cell)]
            if not plain:
                return parsed[-1] if parsed else Column("value", (("", ""),))
            surely = plain
        at = (surely or named)[-1]
        column = parsed[at]
        for index in reversed(surely[:-1]):
            if self._vocabulary.column_kind(parsed[index].name) == "block":
                column = replace(column, path=((parsed[index].name, "1"), *column.path))
        if not self._may_be_numeric(column):
            return column
        above = [cell for cell in cells[:at] if _level_and_unit(cell)]
        groups = (self._unit_above(cell, column) for cell in cells[:at] if not _level_and_unit(cell))
        if not column.unit:
            above += [f"[{unit}]" for unit in groups if unit]
        return self._with_additions(column, above + cells[at + 1 :])

    def _with_additions(self, column: Column, cells: list[str]) -> Column:
        for cell in cells:
            if is_unit_word(cell):
                column = replace(column, role="unit")
            elif cell.lower() not in _WORDS_FOR_THE_VALUE:
                level, unit = _level_and_unit(cell) or (None, _bare(cell))
                if _bare(cell) == "min" and means_minutes(column, self._vocabulary):
                    level, unit = None, "min"
                if (unit and column.unit not in (None, unit)) or (
                    level and column.level not in (None, level)
                ):
                    fault = f"its header says both {column.unit if unit else column.level} and {cell}"
                    return replace(column, fault=fault)
                column = replace(column, level=level or column.level, unit=unit or column.unit)
        return column


def _with_shared_units(columns: list[Column]) -> list[Column]:
    """A unit that stands at only one level of a property holds for its other levels too."""
    units: dict[object, set[str]] = {}
    for column in columns:
        if column.level and column.unit:
            units.setdefault(column.path, set()).add(column.unit)
    return [
        replace(column, unit=min(units[column.path]))
        if column.level and len(units.get(column.path, ())) == 1
        else column
        for column in columns
    ]
