"""Writes the triples of the plain products, by filling the holes of their patterns column by column."""

import re
from collections.abc import Callable, Iterator

import polars as pl

from plib_rdf.catalogues.columns.forms import HOLES_OF_A_FORM
from plib_rdf.catalogues.columns.grid import keys_of
from plib_rdf.catalogues.columns.patterns import LINE, NODE, NUMBERS, SPELLINGS, TEXT, Pattern
from plib_rdf.catalogues.columns.sieve import Sifted
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.reasoning.ranges import with_rare_numbers

_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n"}
_HOLES = NODE + LINE + HOLES_OF_A_FORM
_AT_HOLES = re.compile(f"([{_HOLES}])")
_STATEMENTS_AT_ONCE = 8_000


class Lines:
    """A statement is all that one cell, or one product without its cells, adds to the output."""

    def __init__(self, base: str, as_text: Callable[[TriplesByGraph], str]) -> None:
        """`as_text` gives triples in the syntax that is wanted."""
        self._base, self._as_text = base, as_text
        self._fragments_of: dict[Pattern, list[str]] = {}
        self.with_rare_numbers: set[str] = set()

    def of(self, sifted: Sifted) -> Iterator[bytes]:
        """The triples of each product stand together. They are made only as they are asked for."""
        patterns = [*sifted.forms.patterns, *sifted.kinds.values()]
        statements = self._statements(sifted)
        used = set(statements["pattern"].unique())
        numbers = {hole: number for number, hole in enumerate(_HOLES)}
        templates = [
            [numbers.setdefault(each, len(numbers)) for each in self._fragments(pattern)]
            if at in used
            else []
            for at, pattern in enumerate(patterns)
        ]
        return _written(
            statements,
            pl.Series(templates, dtype=pl.List(pl.UInt32)),
            pl.Series([*numbers][len(_HOLES) :], dtype=pl.String),
        )

    def _statements(self, sifted: Sifted) -> pl.DataFrame:
        """Each has its `pattern`, and a column for each hole. The patterns of the kinds come last."""
        kinds = {kind: at for at, kind in enumerate(sifted.kinds, len(sifted.forms.patterns))}
        of_products = pl.col("kind").replace_strict(kinds, return_dtype=pl.UInt32)
        bare = sifted.products.select("row", "line", _escaped(pl.col("id")).alias(TEXT), pattern=of_products)
        links = sifted.cells.select(pl.when("is_link").then("text")).to_series()
        text = pl.coalesce(TEXT, self._base + keys_of(links, "items/I_"), _escaped(pl.col("text")))
        cells = sifted.cells.hstack(sifted.of_forms("pattern", *HOLES_OF_A_FORM))
        cells = cells.select("row", "line", text, *NUMBERS, *SPELLINGS, "pattern")
        nodes = sifted.products.select("row", (self._base + pl.col("key")).alias(NODE))
        statements = pl.concat([bare, cells], how="diagonal").sort("row", maintain_order=True)
        statements = statements.join(nodes, on="row", maintain_order="left")
        return statements.with_columns(pl.col("line").cast(pl.String).alias(LINE))

    def _fragments(self, pattern: Pattern) -> list[str]:
        """Its holes, and the texts between them."""
        if pattern not in self._fragments_of:
            self._fragments_of[pattern] = [*filter(None, _AT_HOLES.split(self._as_text(pattern.triples)))]
            self.with_rare_numbers |= with_rare_numbers(pattern.triples.asserted)
        return self._fragments_of[pattern]


def _escaped(text: pl.Expr) -> pl.Expr:
    return text.str.replace_many([*_ESCAPES], [*_ESCAPES.values()])


def _written(statements: pl.DataFrame, templates: pl.Series, texts: pl.Series) -> Iterator[bytes]:
    """A template numbers its fragments: first come the holes, and then `texts`.

    All fragments are picked from one pool and joined at once, so that no text is copied on the way.
    """
    fragment, statement = pl.col("fragment"), pl.col("statement")
    for some in statements.iter_slices(_STATEMENTS_AT_ONCE):
        pool = pl.concat([*(some[hole] for hole in _HOLES), texts], rechunk=True)
        fragments = pl.DataFrame({"fragment": templates.gather(some["pattern"])}).with_row_index("statement")
        place = (
            pl.when(fragment < len(_HOLES))
            .then(fragment * len(some) + statement)
            .otherwise(fragment + len(_HOLES) * (len(some) - 1))
        )
        places = fragments.explode("fragment").drop_nulls().select(place).to_series()
        yield pool.gather(places).str.join("").cast(pl.Binary)[0]
