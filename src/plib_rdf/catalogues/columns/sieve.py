"""Parts the products of a grid into plain ones, whose cells all have a known form, and suspects."""

import math
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import polars as pl

from plib_rdf.catalogues.columns.form_table import AlikeForm, FormTable
from plib_rdf.catalogues.columns.forms import Allowance, Forms, OutOfSamples
from plib_rdf.catalogues.columns.grid import SAMPLE_TEXT, Grid, Sampler
from plib_rdf.catalogues.columns.groups import Group, Groups
from plib_rdf.catalogues.columns.patterns import Pattern, Patterns
from plib_rdf.catalogues.columns.stand_ins import free_texts_as_one, plain_numbers_as_one
from plib_rdf.catalogues.columns.verdicts import Case, Verdicts, in_use_by
from plib_rdf.mapping.products.index import Index
from plib_rdf.validation.product_shapes.document import InUse
from plib_rdf.validation.products.checking import ProductValidator

_FIRST_SAMPLES = 5_000
_CELLS_FOR_A_SAMPLE = 8
_MOST_REMEMBERED = 100_000


@dataclass
class Sifted:
    """`cells` are those of the plain products. Their `place` and `form` are positions in the last two."""

    products: pl.DataFrame
    cells: pl.DataFrame
    suspects: list[int]
    kinds: dict[str, Pattern]
    places: list[tuple[Pattern, Group]]
    forms: FormTable

    def of_forms(self, *columns: str) -> pl.DataFrame:
        """These columns of the table of forms, with a row for each cell."""
        return self.forms.columns.select(columns)[self.cells["form"]]

    def links(self) -> pl.DataFrame:
        """The cells that refer to another product, whose id is their text."""
        return self.cells.filter(pl.col("is_link") & self.of_forms("is_free").to_series())


class Sieve:
    """Serves the grids of one file, and remembers what it has learnt of their forms.

    With a validator, a plain product also surely meets every shape. Without `follows_links`, one that refers
    to another product is a suspect.
    """

    def __init__(self, index: Index, validator: ProductValidator | None, follows_links: bool) -> None:
        self._index, self._validator, self._follows_links = index, validator, follows_links
        self._allowance, self.patterns = Allowance(_FIRST_SAMPLES), Patterns(index)
        self._groups, self._forms = Groups(index), Forms(index, self.patterns, self._allowance)
        self._kinds: dict[str, Pattern | None] = {}
        self._group_of: dict[tuple[str, str], Group | None] = {}
        self._table = FormTable()
        self._verdicts: Verdicts | None = None

    @property
    def is_full(self) -> bool:
        """Whether it has met so many different things that a new sieve should take its place."""
        return len(self._group_of) + len(self._forms) > _MOST_REMEMBERED

    def sift(self, sampler: Sampler, grid: Grid, repeats: set[int]) -> Sifted:
        """`repeats` are the rows whose ids were used before."""
        self._allowance.samples += len(grid.cells) / _CELLS_FOR_A_SAMPLE
        kinds = self._known_kinds(sampler, grid.products)
        places, cells = self._with_places(sampler, grid, kinds)
        if self._validator:
            self.prepare(in_use_by(self._validator, kinds.values(), (group for _, group in places)))
        cells = self._with_forms(sampler, places, cells)
        doubted = [cells["row"].filter(cells["form"].is_null()), self._with_rivals(grid, places, cells)]
        doubted.append(pl.Series("row", [*repeats], pl.UInt32))
        if self._verdicts:
            kinds = self._sound_kinds(self._verdicts, kinds)
            doubted.append(self._unsound(self._verdicts, places, cells))
        is_plain = pl.col("kind").is_in([*kinds]).fill_null(False) & ~pl.col("row").is_in(
            pl.concat(doubted).implode()
        )
        products = grid.products.with_columns(is_plain=is_plain)
        suspects = products.filter(~pl.col("is_plain"))["row"]
        if len(suspects):
            cells = cells.filter(~pl.col("row").is_in(suspects.implode()))
        return Sifted(products.filter("is_plain"), cells, suspects.to_list(), kinds, places, self._table)

    def kind(self, sampler: Sampler, kind: str) -> Pattern | None:
        """Raises OutOfSamples."""
        if kind not in self._kinds:
            self._allowance.spend()
            self._kinds[kind] = self.patterns.of_kind(sampler, kind)
        return self._kinds[kind]

    def group(self, sampler: Sampler, kind: str, bare: Pattern, slot: str) -> Group | None:
        """Raises OutOfSamples."""
        if (kind, slot) not in self._group_of:
            if self._groups.is_new(slot):
                self._allowance.spend()
            self._group_of[kind, slot] = self._groups.of(sampler, kind, bare, slot)
        if group := self._group_of[kind, slot]:
            group.kind = kind  # a sampler knows only the kinds of its own grid
        return group

    def _form(self, sampler: Sampler, group: Group, text: str) -> AlikeForm | None:
        """Raises OutOfSamples."""
        form = self._forms.of(sampler, group, text)
        if form is None:
            return None
        if self._verdicts is None:  # no two are alike in what is written
            return form, form
        return form, (form.pattern, self._verdicts.view(group).signature(form.numbers, form.texts))

    def are_links_sound(self, sampler: Sampler, links: list[tuple[str, str, Pattern]]) -> list[bool]:
        """Each is the kind and slot of a cell, and the pattern of the product that it refers to."""
        assert self._validator
        self._allowance.samples = math.inf
        places: dict[tuple[str, str], tuple[Pattern, Group]] = {}
        for kind, slot, _ in links:
            if (bare := self.kind(sampler, kind)) and (group := self.group(sampler, kind, bare, slot)):
                places[kind, slot] = bare, group
        kinds = {bare for bare, _ in places.values()} | {target for _, _, target in links}
        verdicts = self.prepare(in_use_by(self._validator, kinds, (group for _, group in places.values())))
        cases: list[Case | None] = []
        for kind, slot, target in links:
            place = places.get((kind, slot))
            found = place and self._form(sampler, place[1], SAMPLE_TEXT)
            cases.append(Case(*place, *found, target) if place and found else None)
        are_sound = iter(verdicts.are_sound([case for case in cases if case]))
        return [case is not None and next(are_sound) for case in cases]

    def prepare(self, in_use: InUse) -> Verdicts:
        assert self._validator
        known = self._verdicts.in_use if self._verdicts else None
        if self._verdicts is None or not self._verdicts.in_use.covers(in_use):
            # A catalogue in no order keeps using the same few classes, and a sorted one moves on.
            if known and len(known.properties - in_use.properties) <= len(in_use.properties):
                in_use = InUse(known.classes | in_use.classes, known.properties | in_use.properties)
            self._verdicts, self._table = Verdicts(self._validator, in_use), FormTable()
        return self._verdicts

    def _known_kinds(self, sampler: Sampler, products: pl.DataFrame) -> dict[str, Pattern]:
        kinds = {}
        for kind, _ in _commonest_first(products.drop_nulls("kind"), "kind").iter_rows():
            with suppress(OutOfSamples):
                if pattern := self.kind(sampler, kind):
                    kinds[kind] = pattern
        return kinds

    def _with_places(
        self, sampler: Sampler, grid: Grid, kinds: dict[str, Pattern]
    ) -> tuple[list[tuple[Pattern, Group]], pl.DataFrame]:
        """A place is a slot in a kind of product."""
        places: list[tuple[Pattern, Group]] = []
        rows = []
        for kind, slot, _ in _commonest_first(grid.cells, "kind", "slot").iter_rows():
            with suppress(OutOfSamples):
                group = self.group(sampler, kind, kinds[kind], slot) if kind in kinds and slot else None
                if group and self._can_follow(group):
                    rows.append((kind, slot, len(places), group.number, group.varying == "link"))
                    places.append((kinds[kind], group))
        schema = {
            "kind": pl.String,
            "slot": pl.String,
            "place": pl.UInt32,
            "group": pl.UInt32,
            "is_link": pl.Boolean,
        }
        found = pl.DataFrame(rows, schema, orient="row")
        return places, grid.cells.join(found, on=["kind", "slot"], how="left", maintain_order="left")

    def _can_follow(self, group: Group) -> bool:
        return group.varying != "link" or self._follows_links or not self._validator

    def _with_forms(
        self, sampler: Sampler, places: list[tuple[Pattern, Group]], cells: pl.DataFrame
    ) -> pl.DataFrame:
        groups = {group.number: group for _, group in places}
        free = [
            number
            for number, group in groups.items()
            if group.varying in ("text", "link") and self._is_indifferent(group)
        ]
        cells = cells.with_columns(sample=free_texts_as_one(free))
        values = cells.group_by("group", "sample").len().drop_nulls("group")
        values = plain_numbers_as_one(
            values, [number for number, group in groups.items() if self._takes_any_real(group)]
        )
        if len(self._table.texts) > _MOST_REMEMBERED:
            self._table = FormTable()
        new = values.join(self._table.texts, on=["group", "judged"], how="anti")
        new = new.group_by("group", "judged").agg(pl.col("len").sum())
        found = []
        for group, text, _ in new.sort("len", "group", "judged", descending=True).iter_rows():
            with suppress(OutOfSamples):
                found.append((group, text, self._form(sampler, groups[group], text)))
        self._table.add(found)
        values = values.join(self._table.texts, on=["group", "judged"]).select("group", "sample", "form")
        return cells.join(values, on=["group", "sample"], how="left", maintain_order="left")

    def _is_indifferent(self, group: Group) -> bool:
        return self._verdicts is None or self._verdicts.view(group).is_indifferent

    def _takes_any_real(self, group: Group) -> bool:
        """Whether neither a shape nor a format can tell two of the group's plain numbers apart."""
        if not (
            self._verdicts and group.property and group.varying == "numbers" and self._is_indifferent(group)
        ):
            return False
        is_real = self._index.types.of(group.property).innermost.kind == "real"
        return is_real and not group.has_units and not self._index.number_facts(group.property).format

    @staticmethod
    def _with_rivals(grid: Grid, places: list[tuple[Pattern, Group]], cells: pl.DataFrame) -> pl.Series:
        """The rows that give a property twice, or two properties whose nodes would get the same name."""
        names = [group.property and group.property.value.rpartition("/")[2] for _, group in places]
        uses = Counter((bare, name) for (bare, _), name in zip(places, names, strict=True))
        numbers = {name: number for number, name in enumerate(names) if name}
        rivals = [
            numbers[name] if name and (grid.may_repeat_slots or uses[bare, name] > 1) else None
            for (bare, _), name in zip(places, names, strict=True)
        ]
        if not any(number is not None for number in rivals):
            return cells["row"].clear()
        named = cells.select(
            "row", name=pl.Series(rivals, dtype=pl.UInt32).gather(cells["place"])
        ).drop_nulls()
        return named.filter(named.is_duplicated())["row"]

    @staticmethod
    def _sound_kinds(verdicts: Verdicts, kinds: dict[str, Pattern]) -> dict[str, Pattern]:
        are_sound = verdicts.are_sound([Case(pattern) for pattern in kinds.values()])
        return {kind: kinds[kind] for kind, is_sound in zip(kinds, are_sound, strict=True) if is_sound}

    def _unsound(
        self, verdicts: Verdicts, places: list[tuple[Pattern, Group]], cells: pl.DataFrame
    ) -> pl.Series:
        forms = self._table.forms
        # The commonest forms are the likeliest to be sound, and so the best to cover the others.
        met = cells.select("place", "form").unique().drop_nulls().sort("form", "place")
        is_known = [verdicts.is_known_sound(places[at][0], forms[form][1]) for at, form in met.iter_rows()]
        met = met.filter(~pl.Series(is_known, dtype=pl.Boolean))
        cases = [Case(*places[place], *forms[form]) for place, form in met.iter_rows()]
        unsound = met.filter(~pl.Series(verdicts.are_sound(cases), dtype=pl.Boolean))
        if unsound.is_empty():
            return cells["row"].clear()
        return cells.join(unsound, on=["place", "form"], how="semi")["row"]


def _commonest_first(frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
    return frame.group_by(*columns).len().sort("len", *columns, descending=True)
