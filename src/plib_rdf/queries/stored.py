"""The query files of `queries/`, described by their own headers."""

import re
from dataclasses import dataclass, field
from functools import cache

from plib_rdf.support import resources


@dataclass(frozen=True)
class StoredQuery:
    name: str
    question: str
    required: tuple[str, ...]
    optional: tuple[str, ...]
    columns: tuple[str, ...]
    text: str
    # Whether the answer depends on products, so that a large catalogue must be brought into memory.
    reads_products: bool = False
    # The columns that hold truth values, which some servers give as 0 and 1.
    _boolean_columns: tuple[str, ...] = field(default=(), repr=False)


@cache
def stored_queries() -> dict[str, StoredQuery]:
    paths = sorted(resources.QUERIES.glob("*.rq"))
    return {path.stem: _stored(path.stem, path.read_text(encoding="utf-8")) for path in paths}


def _stored(name: str, text: str) -> StoredQuery:
    header = dict(re.findall(r"^# (Question|Parameters|Columns|Reads): ?(.*)$", text, re.MULTILINE))
    parameters = re.findall(r"(\w+)( \(optional\))?", header["Parameters"])
    return StoredQuery(
        name,
        header["Question"],
        required=tuple(parameter for parameter, is_optional in parameters if not is_optional),
        optional=tuple(parameter for parameter, is_optional in parameters if is_optional),
        columns=tuple(column.split()[0] for column in header["Columns"].split(", ")),
        text=text,
        reads_products=header.get("Reads") == "products",
        _boolean_columns=tuple(re.findall(r"(\w+) \(boolean\)", header["Columns"])),
    )
