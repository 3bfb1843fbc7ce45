"""The ids and references of all products, kept on disk, for what spans the parts of a catalogue."""

import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from plib_rdf.catalogues.references import MAX_REFERENCE_DEPTH

# A product is known by the number of its part, its row there, and its place among the variants of that row.
ID_COLUMNS = {"row": pl.UInt32, "variant": pl.UInt32, "line": pl.Int64, "key": pl.String, "kind": pl.String}
# `kind` and `slot` are null for the references of a suspect.
LINK_COLUMNS = {"key": pl.String, "kind": pl.String, "slot": pl.String, "target": pl.String}
_IDS_AT_ONCE = 2_000_000


class Ledger:
    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="plib-rdf-")
        self._files: defaultdict[str, list[Path]] = defaultdict(list)
        self._ids = 0

    def close(self) -> None:
        self._folder.cleanup()

    def add_ids(self, part: int, ids: pl.DataFrame) -> None:
        self._ids += len(ids)
        self._add("ids", part, ids)

    def forget_from(self, part: int) -> None:
        self._files["ids"] = [path for path in self._files["ids"] if int(path.suffix[1:]) < part]

    def add_links(self, part: int, links: pl.DataFrame) -> None:
        if len(links):
            self._add("links", part, links)

    def _add(self, name: str, part: int, frame: pl.DataFrame) -> None:
        self._files[name].append(path := Path(self._folder.name, f"{name}-{len(self._files[name])}.{part}"))
        frame.with_columns(part=pl.lit(part, pl.UInt32)).write_parquet(
            path, compression="lz4", statistics=False
        )

    def _shares(self, name: str, column: str) -> Iterator[pl.DataFrame]:
        """The rows in shares that fit in memory. All with the same text in the column are in one share."""
        count = self._ids // _IDS_AT_ONCE + 1
        for share in range(count):
            rows = pl.scan_parquet(self._files[name])
            yield (rows.filter(pl.col(column).hash() % count == share) if count > 1 else rows).collect()

    def repeats(self) -> pl.DataFrame:
        """Each product whose id an earlier one has: which use of the id it is, and where the first stands."""
        if not self._files["ids"]:
            return pl.DataFrame(schema={"part": pl.UInt32})
        frames = []
        for ids in self._shares("ids", "key"):
            repeated = ids.filter(pl.col("key").is_duplicated()).sort("part", "row", "variant")
            frames.append(
                repeated.select(
                    "part",
                    "row",
                    "variant",
                    times=pl.int_range(1, pl.len() + 1).over("key"),
                    first_part=pl.col("part").first().over("key"),
                    first_line=pl.col("line").first().over("key"),
                ).filter(pl.col("times") > 1)
            )
        return pl.concat(frames)

    @property
    def has_links(self) -> bool:
        return bool(self._files["links"])

    def resolved_links(self) -> Iterator[pl.DataFrame]:
        """The references whose targets exist, each with the `target_part` and `target_kind`."""
        for links, ids in zip(self._shares("links", "target"), self._shares("ids", "key"), strict=True):
            cited = ids.filter(pl.col("key").is_in(links["target"].implode()))
            firsts = cited.sort("part", "row", "variant").unique("key", keep="first")
            yield links.join(firsts.select(target="key", target_part="part", target_kind="kind"), on="target")

    def links_from(self, keys: pl.Series) -> pl.DataFrame:
        """The references of these products, and of all that they lead to."""
        links = pl.scan_parquet(self._files["links"]).select("key", "target")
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
        rows = pl.scan_parquet(self._files["ids"]).filter(pl.col("key").is_in(keys.implode())).collect()
        return dict(rows.group_by("part").agg(pl.col("row").unique().sort()).sort("part").iter_rows())
