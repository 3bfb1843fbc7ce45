"""Works out, row by row, to which values a column of units belongs."""

from dataclasses import dataclass, field

from plib_rdf.model.quantities import is_no_value
from plib_rdf.model.unit_spellings import PIECES
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import Column
from plib_rdf.readers.products.layout import NUMERIC_KINDS
from plib_rdf.readers.tables import Row, column_letters


@dataclass
class RowUnits:
    """All by the index of a column."""

    units: dict[int, str] = field(default_factory=dict)
    # Why it cannot be told which unit a value has.
    doubts: dict[int, str] = field(default_factory=dict)
    # The columns of units that belong to no value in this row.
    unused: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class _Reach:
    """The columns of values that one column of units may speak for."""

    own: list[int]
    # Those that take the unit if it is of their kind, as in `length, width, height, unit`.
    sharing: list[int] = field(default_factory=list)
    # Those further right, which it may or may not be meant for.
    beyond: list[int] = field(default_factory=list)


class UnitColumns:
    def __init__(self, columns: list[Column], vocabulary: Vocabulary) -> None:
        self._columns, self._vocabulary = columns, vocabulary
        places = [index for index, column in enumerate(columns) if column.role == "unit"]
        self._reaches = {index: self._reach(index, places) for index in places}

    def _reach(self, at: int, unit_places: list[int]) -> _Reach:
        columns = self._columns
        if columns[at].name:
            return _Reach(self._columns_of(columns[at]))
        own = []
        if at > 0 and self._has_numbers(at - 1, or_unknown=True):
            own = self._columns_of(columns[at - 1], whatever_level=True)
            own = [
                index for index in own if index < at and not any(index < other < at for other in unit_places)
            ]
        spoken_for = {index for place in unit_places for index in self._columns_of(columns[place])}
        free = [
            index
            for index, column in enumerate(columns)
            if self._has_numbers(index) and not column.unit and index not in (*own, *spoken_for)
        ]
        start = max((place for place in unit_places if place < at), default=-1)
        left = [index for index in free if start < index < at]
        right = [index for index in free if index > at] if at == unit_places[-1] else []
        if own or left:
            return _Reach(own, left, right if len(unit_places) == 1 else [])
        return _Reach([], right)

    def _has_numbers(self, index: int, or_unknown: bool = False) -> bool:
        column = self._columns[index]
        if column.role != "value" or not column.is_known:
            return False
        kind = self._vocabulary.column_kind(column.name)
        return kind in NUMERIC_KINDS or (or_unknown and kind is None)

    def _columns_of(self, like: Column, whatever_level: bool = False) -> list[int]:
        path = [(name.casefold(), number) for name, number in like.path]
        return [
            index
            for index, column in enumerate(self._columns)
            if column.role == "value"
            and column.name
            and [(name.casefold(), number) for name, number in column.path] == path
            and (whatever_level or like.level in (None, column.level))
        ]

    def of(self, row: Row, unread: set[int]) -> RowUnits:
        """`unread` are the columns whose cell in this row could not be read."""
        found = RowUnits()
        for at, reach in self._reaches.items():
            unit = row.cell(at)
            if at in unread:
                doubt = f"its unit in column {column_letters(at)} could not be read"
                found.doubts |= dict.fromkeys([*reach.own, *reach.sharing], doubt)
            elif unit and not is_no_value(unit):
                self._apply(unit, at, reach, found)
        return found

    def _apply(self, unit: str, at: int, reach: _Reach, found: RowUnits) -> None:
        def fit(index: int) -> str | None:
            return self._vocabulary.unit_fit(self._columns[index].name, unit)

        takers = [index for index in (*reach.own, *reach.sharing) if fit(index)]
        # Unless it is the unit in which the product is sold, one that fits nothing must be reported.
        if not takers and unit.lower() not in PIECES:
            takers = reach.own
        found.units |= dict.fromkeys(takers, unit)
        if not takers:
            found.unused.append(at)
        for index in reach.beyond:
            if fit(index) == "converts":
                found.doubts[index] = (
                    f"the unit {unit} in column {column_letters(at)} may or may not be meant for it; "
                    "write its unit in its header"
                )
