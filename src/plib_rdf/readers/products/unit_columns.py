"""Works out, row by row, to which values a column of units belongs."""

from dataclasses import dataclass, field

from plib_rdf.model.quantities import is_no_value
from plib_rdf.model.unit_spellings import PIECES
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import Column
from plib_rdf.readers.products.layout import NUMERIC_KINDS
from plib_rdf.readers.tables import Row, column_letters

_UNITS_OF_SALE = PIECES | frozenset("pak pkg pack pck box set kit rol roll rolle reel pair paar ve".split())


@dataclass
class RowUnits:
    """All by the index of a column."""

    units: dict[int, str] = field(default_factory=dict)
    # Why it cannot be told which unit a value has.
    doubts: dict[int, str] = field(default_factory=dict)
    # The columns of units that belong to no value in this row.
    unused: list[int] = field(default_factory=list)


class UnitColumns:
    """A bare `unit` belongs to the numbers next to it. For any others that it fits, it raises a doubt."""

    def __init__(self, columns: list[Column], vocabulary: Vocabulary) -> None:
        self._columns, self._vocabulary = columns, vocabulary
        self._places = [index for index, column in enumerate(columns) if column.role == "unit"]
        bare = [at for at in self._places if not columns[at].name]
        # The units stand after their numbers, unless the first column of units shows the other habit.
        is_before = bool(bare) and not self._has_numbers(bare[0] - 1) and self._has_numbers(bare[0] + 1)
        self._step = 1 if is_before else -1
        named = {index for at in self._places if at not in bare for index in self._of_property(columns[at])}
        self._neighbours = {at: [index for index in self._run_from(at) if index not in named] for at in bare}
        claimed = named.union(*self._neighbours.values())
        self._unclaimed = [
            index
            for index, column in enumerate(columns)
            if self._has_numbers(index) and not column.unit and index not in claimed
        ]

    def _has_numbers(self, index: int) -> bool:
        if not 0 <= index < len(self._columns):
            return False
        column = self._columns[index]
        is_numeric = self._vocabulary.column_kind(column.name) in (*NUMERIC_KINDS, None)
        return column.role == "value" and column.is_known and is_numeric

    def _run_from(self, at: int) -> list[int]:
        """The columns of numbers that follow each other from a column of units, the nearest first."""
        run = []
        index = at + self._step
        while self._has_numbers(index):
            run.append(index)
            index += self._step
        return run

    def _of_property(self, like: Column) -> list[int]:
        path = [(name.casefold(), number) for name, number in like.path]
        return [
            index
            for index, column in enumerate(self._columns)
            if column.role == "value"
            and [(name.casefold(), number) for name, number in column.path] == path
            and like.level in (None, column.level)
        ]

    def of(self, row: Row, unread: set[int]) -> RowUnits:
        """`unread` are the columns whose cell in this row could not be read."""
        found = RowUnits()
        for at in self._places:
            unit, is_bare = row.cell(at), at in self._neighbours
            own = self._neighbours[at] if is_bare else self._of_property(self._columns[at])
            if at in unread:
                found.doubts |= dict.fromkeys(
                    own, f"its unit in column {column_letters(at)} could not be read"
                )
            elif not unit or is_no_value(unit):
                continue
            elif is_bare:
                self._apply_bare(unit, at, found)
            elif own:
                found.units |= dict.fromkeys(own, unit)
            else:
                found.unused.append(at)
        return found

    def _fit(self, index: int, unit: str) -> str | None:
        return self._vocabulary.unit_fit(self._columns[index].name, unit)

    def _apply_bare(self, unit: str, at: int, found: RowUnits) -> None:
        columns, run = self._columns, self._neighbours[at]
        nearest = [index for index in run if columns[index].path == columns[run[0]].path]
        takers = [index for index in run if self._fit(index, unit) and columns[index].unit in (None, unit)]
        in_doubt = [index for index in nearest if self._fit(index, unit) and index not in takers]
        if len(self._neighbours) == 1:
            in_doubt += [index for index in self._unclaimed if self._fit(index, unit) == "converts"]
        if columns[at].may_be_for_sales and (len(run) > len(nearest) or self._unclaimed):
            in_doubt += [index for index in takers if self._fit(index, unit) == "converts"]
        elif not takers and not in_doubt and unit.lower() not in _UNITS_OF_SALE and not unit.isdecimal():
            # It may be a misspelt unit, so the number must not pass for one in the default unit.
            takers = [index for index in nearest if not columns[index].unit]
        found.units |= dict.fromkeys(takers, unit)
        doubt = (
            f"the unit {unit} in column {column_letters(at)} may or may not be meant for it; name the "
            "property in the header of that column, as in 'length unit', or remove the column"
        )
        found.doubts |= dict.fromkeys(in_doubt, doubt)
        if not takers and not in_doubt:
            found.unused.append(at)
