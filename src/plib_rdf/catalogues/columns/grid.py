"""Some products of one file as columns, whatever its format."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol

import polars as pl

from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import escape
from plib_rdf.model.products import Notation, Product

# Joins the texts of a value that has several, such as the two ends of a range.
JOINER = "\x1f"
# Marks the place of a text within a slot.
BLANK = "\x1e"
# Control characters serve as marks here, so a text that has one goes the long way.
UNUSUAL_CHARACTERS = r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff]"
SAMPLE_ID, SAMPLE_TEXT, SAMPLE_LINE = "SAMPLE0ID", "sample0text", 987_654_321_000

PRODUCT_COLUMNS = {"row": pl.UInt32, "line": pl.Int64, "id": pl.String, "key": pl.String, "kind": pl.String}
CELL_COLUMNS = {"row": pl.UInt32, "line": pl.Int64, "kind": pl.String, "slot": pl.String, "text": pl.String}


class Sampler(Protocol):
    """Makes the products that stand for others, as the reader of its file would give them."""

    @property
    def file(self) -> str: ...

    @property
    def notation(self) -> Notation: ...

    def sample(self, kind: str, slot: str | None, text: str, account: Account) -> Product | None:
        """A product of the kind with at most one cell, on SAMPLE_LINE. None if no sample can stand for it."""


class Grid(Protocol):
    """`kind` is what a product says of its class, and `slot` all that a cell says apart from its text.

    `key` is the IRI of a product without the base. A product whose `kind` is null is odd: columns cannot hold
    it, and it has no cells.
    """

    @property
    def products(self) -> pl.DataFrame: ...

    @property
    def cells(self) -> pl.DataFrame: ...

    @property
    def may_repeat_slots(self) -> bool: ...


class FileGrid(Grid, Protocol):
    @property
    def line_count(self) -> int: ...

    def read(self, rows: Iterable[int], account: Account) -> Iterator[tuple[int, Product]]:
        """The products of these rows, by the full reader. A row may have none, or several variants."""


@dataclass(frozen=True)
class Part:
    """A run of bytes in a file, which holds whole products."""

    start: int
    end: int
    first_line: int = 1


class IrregularFile(Exception):
    """The file cannot be read in parts after all. Its reader must go through it from the start."""


class CutRow(Exception):
    """The part ends within a quoted cell, so it must be joined with the next."""


def part_bytes(path: str, part: Part) -> bytes:
    with open(path, "rb") as file:
        file.seek(part.start)
        return file.read(part.end - part.start)


def keys_of(ids: pl.Series, prefix: str) -> pl.Series:
    """The ids as they stand in IRIs, each after the prefix."""
    others = (
        ids.filter(ids.str.contains("[^A-Za-z0-9_]").fill_null(False))
        .str.replace_all("[A-Za-z0-9_]+", "")
        .unique()
    )
    characters = sorted(set("".join(others)))
    return prefix + (ids.str.replace_many(characters, [*map(escape, characters)]) if characters else ids)
