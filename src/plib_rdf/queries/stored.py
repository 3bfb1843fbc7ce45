"""The query files of `queries/`, described by their own headers."""

import re
from dataclasses import dataclass
from functools import cache

from plib_rdf import resources


@dataclass(frozen=True)
class StoredQuery:
    name: str
    question: str
    required: tuple[str, ...]
    optional: tuple[str, ...]
    columns: tuple[str, ...]
    text: str


@cache
def stored_queries() -> dict[str, StoredQuery]:
    paths = sorted(resources.QUERIES.glob("*.rq"))
    return {path.stem: _stored(path.stem, path.read_text(encoding="utf-8")) for path in paths}


def _stored(name: str, text: str) -> StoredQuery:
    header = dict(re.findall(r"^# (Question|Parameters|Columns): (.*)$", text, re.MULTILINE))
    parameters = re.findall(r"(\w+)( \(optional\))?", header["Parameters"])
    return StoredQuery(
        name,
        header["Question"],
        required=tuple(each for each, is_optional in parameters if not is_optional),
        optional=tuple(each for each, is_optional in parameters if is_optional),
        columns=tuple(header["Columns"].split(", ")),
        text=text,
    )
