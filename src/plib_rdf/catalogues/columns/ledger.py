"""The ids and references of all products, kept on disk, for what spans the parts of a catalogue."""

import io
import tempfile
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

import polars as pl

from plib_rdf.catalogues.references import MAX_REFERENCE_DEPTH
from plib_rdf.support.output import naming_failures

# A product is known by the number of its part, its row there, and its place among the variants of that row.
ID_COLUMNS = {"row": pl.UInt32, "variant": pl.UInt32, "line": pl.Int64, "key": pl.String, "kind": pl.String}
# `kind` and `slot` are null for the references of a suspect.
LINK_COLUMNS = {"key": pl.String, "kind": pl.String, "slot": pl.String, "target": pl.String}
# The ids of a share must fit in memory. A file is read in runs of rows, and the first of each marks it.
IDS_IN_A_SHARE, ROWS_IN_A_RUN = 2_000_000, 8_000


@dataclass(frozen=True)
class Page:
    """Ids or references as a Parquet file. Whoever finds them makes it, so the ledger has only to save it."""

    content: bytes
    rows: int
    marks: list[str]


def page_of(frame: pl.DataFrame, order: str) -> Page:
    """The rows are sorted by the column `order`, so that a share can skip the runs of all others."""
    frame, content = frame.sort(order), io.BytesIO()
    frame.write_parquet(content, compression="lz4", row_group_size=ROWS_IN_A_RUN)
    return Page(content.getvalue(), len(frame), frame[order].gather_every(ROWS_IN_A_RUN).to_list())


@dataclass(frozen=True)
class Share:
    """The ids from `start` to before `end`, and the references to them. It can be sent to a worker."""

    # The number of the part of each file, by its path.
    id_files: dict[str, int] = field(default_factory=dict)
    link_files: dict[str, int] = field(default_factory=dict)
    start: str | None = None
    end: str | None = None

    def repeats(self) -> pl.DataFrame:
        """Each product whose id an earlier one has: which use of the id it is, and where the first stands."""
        repeated = self._ids(pl.col("key").is_duplicated())
        return repeated.select(
            "part",
            "row",
            "variant",
            times=pl.int_range(1, pl.len() + 1).over("key"),
            first_part=pl.col("part").first().over("key"),
            first_line=pl.col("line").first().over("key"),
        ).filter(pl.col("times") > 1)

    def resolved_links(self) -> pl.DataFrame:
        """The references whose targets exist, each with the `target_part` and `target_kind`."""
        links = _with_parts(self._scan(self.link_files, "target").collect(), self.link_files)
        firsts = self._ids(pl.col("key").is_in(links["target"].implode())).unique("key", keep="first")
        return links.join(firsts.select(target="key", target_part="part", target_kind="kind"), on="target")

    def links_from(self, keys: pl.Series) -> pl.DataFrame:
        """The references of these products, and of all that they lead to."""
        links = self._scan(self.link_files, "target").select("key", "target")
        found, seen = [], keys.unique()
        latest = seen
        for _ in range(MAX_REFERENCE_DEPTH):
            found.append(links.filter(pl.col("key").is_in(latest.implode())).collect())
            latest = found[-1]["target"].unique().rename("key")
            latest = latest.filter(~latest.is_in(seen.implode()))
            if latest.is_empty():
                break
            seen = pl.concat([seen, latest])
        return pl.concat(found)

    def rows_of(self, keys: pl.Series) -> dict[int, list[int]]:
        """For each part, the rows that have one of these ids."""
        found = self._scan(self.id_files, "key").filter(pl.col("key").is_in(keys.implode())).collect()
        rows = _with_parts(found, self.id_files).group_by("part").agg(pl.col("row").unique().sort())
        return dict(rows.sort("part").iter_rows())

    def _ids(self, condition: pl.Expr) -> pl.DataFrame:
        """In the order of the catalogues. The condition sees all ids of the share at once."""
        found = self._scan(self.id_files, "key").collect().filter(condition)
        return _with_parts(found, self.id_files).sort("part", "row", "variant")

    def _scan(self, files: dict[str, int], order: str) -> pl.LazyFrame:
        rows = pl.scan_parquet([*files], glob=False, include_file_paths="path")
        if self.start is not None:
            rows = rows.filter(pl.col(order) >= self.start)
        if self.end is not None:
            rows = rows.filter(pl.col(order) < self.end)
        return rows


def _with_parts(rows: pl.DataFrame, files: dict[str, int]) -> pl.DataFrame:
    """Polars may spell a path in its own way, so a file is known by its name."""
    parts = {Path(path).name: part for path, part in files.items()}
    name = pl.col("path").str.extract(r"[a-z]+-[0-9]+$", 0)
    return rows.with_columns(part=name.replace_strict(parts, return_dtype=pl.UInt32)).drop("path")


class Ledger:
    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="plib-rdf-")
        self.whole = Share()
        # For each file of ids, how many it has and the marks of its runs.
        self._contents: dict[str, tuple[int, list[str]]] = {}

    def close(self) -> None:
        self._folder.cleanup()

    def add_ids(self, part: int, page: Page) -> None:
        if page.rows:
            path = self._save(f"ids-{len(self.whole.id_files)}", page)
            self.whole.id_files[path], self._contents[path] = part, (page.rows, page.marks)

    def add_links(self, part: int, page: Page) -> None:
        if page.rows:
            self.whole.link_files[self._save(f"links-{len(self.whole.link_files)}", page)] = part

    def _save(self, name: str, page: Page) -> str:
        path = Path(self._folder.name, name)
        with naming_failures(path):
            path.write_bytes(page.content)
        return str(path)

    def forget_from(self, part: int) -> None:
        for path in [path for path, own in self.whole.id_files.items() if own >= part]:
            del self.whole.id_files[path], self._contents[path]

    def shares(self) -> list[Share]:
        """They are of about one size, and all uses of an id are in the same."""
        if not self._contents:
            return []
        count = sum(rows for rows, _ in self._contents.values()) // IDS_IN_A_SHARE + 1
        marks = sorted(mark for _, own in self._contents.values() for mark in own)
        borders = sorted({marks[len(marks) * number // count] for number in range(1, count)})
        return [replace(self.whole, start=start, end=end) for start, end in pairwise([None, *borders, None])]
