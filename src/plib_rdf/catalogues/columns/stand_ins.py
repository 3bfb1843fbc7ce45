"""Puts one text in the place of many that are sure to have its form, so that only it has to be read."""

import polars as pl

from plib_rdf.catalogues.columns.grid import JOINER, SAMPLE_TEXT
from plib_rdf.model.quantities import NO_VALUE

# Three digits after a mark may be a group of thousands, so such a number is read on its own.
_NUMBER = r"-?(?:0|[1-9][0-9]{0,8})(?:[.,](?:[0-9]{1,2}|[0-9]{4,6}))?"
_UNIT = r" ?[\p{L}°%][\p{L}²³/]*"
_PARTS = rf"^(?<low>{_NUMBER})(?:(?<between>\.\.|{JOINER})(?<high>{_NUMBER}))?(?<unit>{_UNIT})?$"
_LONGEST_MARK = max(len(mark.encode()) for mark in NO_VALUE)


def free_texts_as_one(groups: list[int]) -> pl.Expr:
    """For the `text` of a cell in these groups. It asks what `forms.is_free` does."""
    text = pl.when(pl.col("group").is_in(groups)).then(pl.col("text"))
    short = pl.when(text.str.len_bytes() <= _LONGEST_MARK).then(text)
    is_mark = short.str.to_lowercase().is_in(["", *NO_VALUE]).fill_null(False)
    is_free = ~(text.str.contains(f"[#{JOINER}]") | is_mark)
    return pl.when(is_free).then(pl.lit(SAMPLE_TEXT)).otherwise(pl.col("text"))


def plain_numbers_as_one(values: pl.DataFrame, groups: list[int]) -> pl.DataFrame:
    """Add `judged`, in which a number or a rising range has other digits than in `sample`, and all else."""
    parts = pl.when(pl.col("group").is_in(groups)).then(pl.col("sample")).str.extract_groups(_PARTS)
    low, high, unit = pl.col("low"), pl.col("high"), pl.col("unit").fill_null("")
    # After two cells, a unit belongs to the second alone, and so leaves their order open.
    is_rising = (_size(low) < _size(high)) & ((pl.col("between") != JOINER) | (unit == ""))
    judged = (
        pl.when(low.is_not_null() & high.is_null())
        .then(_like(low, "1") + unit)
        .when(is_rising)
        .then(_like(low, "1") + pl.col("between") + _like(high, "2") + unit)
        .otherwise(pl.col("sample"))
    )
    return values.with_columns(parts=parts).unnest("parts").select(*values.columns, judged=judged)


def _size(number: pl.Expr) -> pl.Expr:
    return number.str.replace(",", ".", literal=True).cast(pl.Float64)


def _like(number: pl.Expr, whole: str) -> pl.Expr:
    """A number with the same decimal mark."""
    return (
        pl.when(number.str.contains(",", literal=True))
        .then(pl.lit(f"{whole},5"))
        .when(number.str.contains(".", literal=True))
        .then(pl.lit(f"{whole}.5"))
        .otherwise(pl.lit(whole))
    )
