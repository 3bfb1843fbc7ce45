"""Counts for the plain products what the mapper and the validator count for the others."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from plib_rdf.catalogues.columns.patterns import Pattern
from plib_rdf.catalogues.columns.sieve import Sifted
from plib_rdf.graph.working import Graph
from plib_rdf.model.accounts import MOST_PLACES, Account
from plib_rdf.validation.products.usage import Usage


def account_of(sifted: Sifted, file: str) -> Account:
    account = Account(file)
    _add(account, sifted.products.select("line", key="kind"), sifted.kinds)
    of_cells = sifted.of_forms("pattern").to_series()
    _add(account, sifted.cells.select("line", key=of_cells), dict(enumerate(sifted.forms.patterns)))
    return account


def _add(account: Account, uses: pl.DataFrame, patterns: Mapping[Any, Pattern]) -> None:
    counts: dict[Pattern, int] = {}
    # Only the patterns with remarks or notices need their lines.
    placed: dict[Pattern, list[object]] = {}
    for key, count in uses["key"].value_counts(sort=False).sort("key").iter_rows():
        pattern = patterns[key]
        counts[pattern] = counts.get(pattern, 0) + count
        if pattern.account.has_places:
            placed.setdefault(pattern, []).append(key)
    for pattern, count in counts.items():
        lines = []
        if pattern in placed:
            lines = (
                uses.filter(pl.col("key").is_in(placed[pattern]))["line"].sort().head(MOST_PLACES).to_list()
            )
        account.add_times(pattern.account, count, lines)


def usage_of(sifted: Sifted, graph: Graph) -> Usage:
    usage = Usage()
    for kind, count in sifted.products["kind"].value_counts().iter_rows():
        bare = sifted.kinds[kind]
        for of_class in bare.classes:
            usage.class_names[of_class.value] = graph.text(of_class, "irdi") or of_class.value
        usage.products.update(dict.fromkeys(_classes(bare), count))
        _count(usage, graph, bare, bare, count)
    # The patterns that answer the same properties in the same way count alike.
    firsts: dict[object, int] = {}
    patterns, of_cells = sifted.forms.patterns, sifted.of_forms("pattern").to_series()
    alike = [firsts.setdefault((each.stated, each.dashed), at) for at, each in enumerate(patterns)]
    cells = sifted.cells.select("place", pattern=pl.Series(alike, dtype=pl.UInt32).gather(of_cells))
    for place, pattern, count in cells.group_by("place", "pattern").len().iter_rows():
        _count(usage, graph, sifted.places[place][0], patterns[pattern], count)
    return usage


def _classes(bare: Pattern) -> list[str]:
    return [of_class.value for of_class in bare.classes] or [""]


def _count(usage: Usage, graph: Graph, bare: Pattern, pattern: Pattern, count: int) -> None:
    for property in pattern.stated:
        if property.value not in usage.properties:
            usage.properties[property.value] = graph.text(property, "irdi") or property.value
    for property in pattern.stated | pattern.dashed:
        for of_class in _classes(bare):
            usage.values[of_class, property.value] += count
