"""A DataFrame of pandas or Polars as a table. Neither library is imported here."""

import datetime
import numbers
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from plib_rdf.readers.tables.cells import Row, trimmed


def is_frame(given: object) -> bool:
    return any(
        each.__name__ == "DataFrame" and each.__module__.startswith(("pandas", "polars"))
        for each in type(given).__mro__
    )


def frame_rows(frame: Any) -> list[Row]:
    """The header is row 1, as in a sheet. An index with a name is a column too."""
    if hasattr(frame, "reset_index") and any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    rows = [Row(1, [_header(name) for name in frame.columns])]
    for line, values in enumerate(zip(*_columns(frame), strict=True), 2):
        if any(cells := [*map(_text, values)]):
            rows.append(Row(line, cells, frozenset(at for at, each in enumerate(values) if _is_number(each))))
    return rows


def _header(name: object) -> str:
    return " ".join(filter(None, map(_text, name))) if isinstance(name, tuple) else _text(name)


def _columns(frame: Any) -> Iterator[list[object]]:
    """A number of single precision keeps its shortest spelling, which widening it would lose."""
    if hasattr(frame, "get_columns"):
        for column in frame.get_columns():
            yield (column.cast(str).cast(float) if str(column.dtype) == "Float32" else column).to_list()
        return
    for _, column in frame.items():
        yield [
            None if is_missing else each for each, is_missing in zip(column.array, column.isna(), strict=True)
        ]


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def _text(value: Any) -> str:
    if value is None or isinstance(value, str):
        return trimmed(value or "")
    if _is_number(value):
        number = Decimal(str(value))
        return "" if number.is_nan() else f"{number:f}".removesuffix(".0")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time() and not value.tzinfo:
        return value.date().isoformat()
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1:
        return "|".join(map(_text, value))
    return str(value)
