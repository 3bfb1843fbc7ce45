"""Writes the triples of the plain products, by filling the holes of their patterns column by column."""

from collections.abc import Callable, Iterator

import polars as pl

from plib_rdf.catalogues.columns.forms import Form
from plib_rdf.catalogues.columns.grid import SAMPLE_TEXT, keys_of
from plib_rdf.catalogues.columns.patterns import LINE, NODE, TEXT, Pattern
from plib_rdf.catalogues.columns.sieve import Sifted
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.reasoning.ranges import with_rare_numbers

_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n"}
_CELLS_AT_ONCE = 20_000


class Lines:
    def __init__(self, base: str, as_text: Callable[[TriplesByGraph], str]) -> None:
        """`as_text` gives triples in the syntax that is wanted."""
        self._base, self._as_text = base, as_text
        self._texts: dict[Pattern, str] = {}
        self.with_rare_numbers: set[str] = set()

    def of(self, sifted: Sifted) -> Iterator[bytes]:
        """The triples of each product stand together. They are made only as they are asked for."""
        products, cells = sifted.products, sifted.cells
        used = set(cells["form"].unique())
        texts = [self._filled(form) if at in used else "" for at, form in enumerate(sifted.forms)]
        kinds = {kind: at for at, kind in enumerate(sifted.kinds, len(texts))}
        rdf = pl.Series([*texts, *map(self._text, sifted.kinds.values())], dtype=pl.String)
        bare = products.select(
            "row",
            "line",
            text="id",
            is_link=False,
            form=pl.col("kind").replace_strict(kinds, return_dtype=pl.UInt32),
        )
        statements = pl.concat([bare, cells.select(bare.columns)]).sort("row", maintain_order=True)
        nodes = products.select("row", node=self._base + pl.col("key"))
        statements = statements.join(nodes, on="row", maintain_order="left")
        return self._written(statements.filter((rdf != "").gather(statements["form"])), rdf)

    def _written(self, statements: pl.DataFrame, rdf: pl.Series) -> Iterator[bytes]:
        """Joining pieces is much quicker than replacing within a text, so each is cut at its holes."""
        forms = statements["form"]
        links = statements.select(pl.when("is_link").then("text")).to_series()
        heads, tails = rdf.str.splitn(TEXT, 2).struct.unnest()
        statements = statements.with_columns(
            text=pl.coalesce(self._base + keys_of(links, "items/I_"), _escaped(pl.col("text"))),
            has_line=rdf.str.contains(LINE, literal=True).gather(forms),
            has_text=tails.str.contains(TEXT, literal=True).gather(forms),
        )
        heads, tails = heads.str.split(NODE), tails.str.split(NODE)
        head, tail = (pl.col(name).list.join(pl.col("node")) for name in ("head", "tail"))
        for some in statements.iter_slices(_CELLS_AT_ONCE):
            some = some.with_columns(head=heads.gather(some["form"]), tail=tails.gather(some["form"]))
            some = some.with_columns(head=head, tail=tail)
            some = some.with_columns(rdf=pl.coalesce(pl.concat_str("head", "text", "tail"), "head"))
            if some["has_line"].any():
                some = some.with_columns(
                    rdf=_with_hole_filled("has_line", LINE, pl.col("line").cast(pl.String))
                )
            if some["has_text"].any():
                some = some.with_columns(rdf=_with_hole_filled("has_text", TEXT, pl.col("text")))
            yield some["rdf"].str.join("").cast(pl.Binary)[0]

    def _text(self, pattern: Pattern) -> str:
        if pattern not in self._texts:
            self._texts[pattern] = self._as_text(pattern.triples)
            self.with_rare_numbers |= with_rare_numbers(pattern.triples.asserted)
        return self._texts[pattern]

    def _filled(self, form: Form) -> str:
        text = self._text(form.pattern)
        if form.texts != (SAMPLE_TEXT,):
            for hole, filling in form.holes.items():
                text = text.replace(chr(hole), filling)
        return text


def _escaped(text: pl.Expr) -> pl.Expr:
    return text.str.replace_many([*_ESCAPES], [*_ESCAPES.values()])


def _with_hole_filled(has_hole: str, hole: str, filling: pl.Expr) -> pl.Expr:
    """Only the texts that have the hole are searched and copied."""
    return pl.coalesce(pl.when(has_hole).then("rdf").str.replace_all(hole, filling, literal=True), "rdf")
