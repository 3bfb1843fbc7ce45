"""The jobs on the ledger. They find what no part shows alone: repeated ids, and doubtful references."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeAlias

import polars as pl

from plib_rdf.catalogues.columns.forms import OutOfSamples
from plib_rdf.catalogues.columns.ledger import Share
from plib_rdf.catalogues.columns.patterns import Pattern
from plib_rdf.catalogues.columns.worker import Source
from plib_rdf.catalogues.work import PieceWorker

# The columns that decide whether a reference is sound, and a row of them.
_LINK_TRAITS = ["part", "kind", "slot", "target_part", "target_kind"]
_Link: TypeAlias = tuple[int, str, str, int, str]


@dataclass(frozen=True)
class FindRepeats:
    share: Share

    def run(self, worker: PieceWorker) -> pl.DataFrame:
        return self.share.repeats()


@dataclass(frozen=True)
class DoubtLinks:
    """The job of listing the products with a reference that no sample shows to be sound."""

    share: Share
    # The parts of one file share their samples, so each part is known by the first one of its file.
    first_parts: list[int]
    sources: dict[int, Source]

    def run(self, worker: PieceWorker) -> pl.Series:
        firsts = dict(enumerate(self.first_parts))
        links = self.share.resolved_links().with_columns(
            pl.col("part", "target_part").replace_strict(firsts, return_dtype=pl.UInt32)
        )
        distinct = links.select(_LINK_TRAITS).drop_nulls().unique().sort(_LINK_TRAITS)
        sound = pl.DataFrame(self._sound(worker, distinct.rows()), distinct.schema, orient="row")
        return links.join(sound, on=_LINK_TRAITS, how="anti")["key"]

    def _sound(self, worker: PieceWorker, links: list[_Link]) -> list[_Link]:
        targets = {target: self._kind(worker, *target) for target in sorted({link[3:] for link in links})}
        by_file: defaultdict[int, dict[_Link, tuple[str, str, Pattern]]] = defaultdict(dict)
        for link in links:
            part, kind, slot, target_part, target_kind = link
            if target := targets[target_part, target_kind]:
                by_file[part][link] = kind, slot, target
        sound = []
        for part, cases in by_file.items():
            reader = worker.columns.reader(self.sources[part])
            are_sound = worker.columns.sieve(reader).are_links_sound(reader, [*cases.values()])
            sound += [link for link, is_sound in zip(cases, are_sound, strict=True) if is_sound]
        return sound

    def _kind(self, worker: PieceWorker, part: int, kind: str) -> Pattern | None:
        reader = worker.columns.reader(self.sources[part])
        with suppress(OutOfSamples):
            return worker.columns.sieve(reader).kind(reader, kind)
        return None


@dataclass(frozen=True)
class FollowLinks:
    """The job of listing the references that start at some products, and the rows of all that they join."""

    whole: Share
    keys: pl.Series

    def run(self, worker: PieceWorker) -> tuple[pl.DataFrame, dict[int, list[int]]]:
        links = self.whole.links_from(self.keys)
        # A product that repeats an id is listed under that id.
        keys = pl.concat([links["key"].str.replace(r"\.duplicate-[0-9]+$", ""), links["target"]]).unique()
        return links, self.whole.rows_of(keys)
