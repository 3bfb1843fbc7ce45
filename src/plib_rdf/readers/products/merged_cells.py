"""Gives each row the merged cells that reach into it from above."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from plib_rdf.readers.tables import MergedRange, Row


@dataclass(slots=True)
class SpanningRow:
    row: Row
    # For each cell that is merged with those to its right, its column and the last one that it covers.
    spans: Mapping[int, int]

    def spread(self, width: int) -> list[str]:
        """The texts, with that of a merged cell in every column that it covers."""
        cells = [self.row.cell(column) for column in range(width)]
        for first, last in self.spans.items():
            for column in range(first + 1, min(last + 1, width)):
                cells[column] = cells[first]
        return cells


def filled_down(rows: Iterable[Row], merged: Sequence[MergedRange]) -> Iterator[SpanningRow]:
    if not merged:
        yield from (SpanningRow(row, {}) for row in rows)
        return
    starting: dict[int, list[MergedRange]] = {}
    for cells in merged:
        starting.setdefault(cells.first_line, []).append(cells)
    reaching: list[tuple[MergedRange, Row]] = []
    for row in rows:
        reaching = [(cells, top) for cells, top in reaching if cells.last_line >= row.line]
        own = [(cells, row) for cells in starting.get(row.line, ())]
        for cells, top in reaching:
            row = _with_cell_of(top, cells.first_column, row)
        reaching += own
        spans = {cells.first_column: cells.last_column for cells, _ in reaching}
        yield SpanningRow(row, {first: last for first, last in spans.items() if last > first})


def _with_cell_of(top: Row, column: int, row: Row) -> Row:
    cells = [row.cell(index) for index in range(max(len(row.cells), column + 1))]
    cells[column] = top.cell(column)
    row = replace(row, cells=cells, stored_numbers=row.stored_numbers | (top.stored_numbers & {column}))
    if column in top.formatted:
        row.formatted = {**row.formatted, column: top.formatted[column]}
    if column in top.unread:
        row.unread = {**row.unread, column: top.unread[column]}
    return row
