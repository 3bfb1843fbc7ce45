"""Follows a table that goes on under another header."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.layout import Layout, find_layout
from plib_rdf.readers.products.merged_cells import SpanningRow
from plib_rdf.readers.tables import Row

_ROWS_OF_A_HEADER = 3


def with_layouts(
    rows: Iterator[SpanningRow], layout: Layout, vocabulary: Vocabulary
) -> Iterator[tuple[SpanningRow, Layout]]:
    """Each row with the layout that holds for it. The rows of a header come with that header's layout."""
    ahead: deque[SpanningRow] = deque()
    labels = _labels(layout)
    while spanning := ahead.popleft() if ahead else next(rows, None):
        row = spanning.row
        if _has_label(row, labels) and row.line > layout.header[-1].line and not _repeats(row.cells, layout):
            ahead.extend(islice(rows, _ROWS_OF_A_HEADER - len(ahead)))
            found = find_layout([spanning, *ahead], None, vocabulary)
            if found and not found.titles:
                layout = replace(found, default_class=found.default_class or layout.default_class)
                labels = _labels(layout)
        yield spanning, layout


def starts_section(row: Row, layout: Layout) -> bool:
    """Whether the row may be the header of another table."""
    return _has_label(row, _labels(layout)) and not _repeats(row.cells, layout)


def _has_label(row: Row, labels: list[tuple[int, str]]) -> bool:
    return any(row.cell(index).lower() == label for index, label in labels)


def _labels(layout: Layout) -> list[tuple[int, str]]:
    """The headers of the columns for id and class, by which a further header is known."""
    return [
        (index, row.cell(index).lower())
        for index, column in enumerate(layout.columns)
        for row in layout.header
        if (column.role in ("id", "class") or column.may_be_id) and row.cell(index)
    ]


def _repeats(cells: list[str], layout: Layout) -> bool:
    return len(layout.header) == 1 and cells == layout.header[0].cells
