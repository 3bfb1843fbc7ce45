"""The forms of one file as columns, so that a text which an earlier part had costs no step in Python."""

from collections.abc import Hashable, Iterable
from typing import TypeAlias

import polars as pl

from plib_rdf.catalogues.columns.forms import HOLES_OF_A_FORM, NO_FILLINGS, Form
from plib_rdf.catalogues.columns.grid import SAMPLE_TEXT
from plib_rdf.catalogues.columns.patterns import Pattern

# A form, and what it shares with the forms that need not be told from it.
AlikeForm: TypeAlias = tuple[Form, Hashable]

_TEXT_COLUMNS = {"group": pl.UInt32, "judged": pl.String, "form": pl.UInt32}
_FORM_COLUMNS = {"pattern": pl.UInt32, "is_free": pl.Boolean} | dict.fromkeys(HOLES_OF_A_FORM, pl.String)


class FormTable:
    """Of the forms that are alike it keeps the first. Forms and patterns are known by their positions."""

    def __init__(self) -> None:
        self.forms: list[AlikeForm] = []
        # The form of each text in each group, or null if such a cell must go the long way.
        self.texts = pl.DataFrame(schema=_TEXT_COLUMNS)
        # A row for each form, with a column for each of its holes.
        self.columns = pl.DataFrame(schema=_FORM_COLUMNS)
        self._positions: dict[Hashable, int] = {}
        self._patterns: dict[Pattern, int] = {}

    @property
    def patterns(self) -> list[Pattern]:
        return [*self._patterns]

    def add(self, texts: Iterable[tuple[int, str, AlikeForm | None]]) -> None:
        rows = [(group, text, self._position(found) if found else None) for group, text, found in texts]
        new_forms = [self._row(form) for form, _ in self.forms[len(self.columns) :]]
        self.texts = pl.concat([self.texts, pl.DataFrame(rows, _TEXT_COLUMNS, orient="row")], rechunk=True)
        self.columns = pl.concat(
            [self.columns, pl.DataFrame(new_forms, _FORM_COLUMNS, orient="row")], rechunk=True
        )

    def _position(self, found: AlikeForm) -> int:
        position = self._positions.setdefault(found[1], len(self.forms))
        if position == len(self.forms):
            self.forms.append(found)
        return position

    def _row(self, form: Form) -> tuple[object, ...]:
        """The sample of all free texts fills no hole, since each of its cells has a text of its own."""
        pattern = self._patterns.setdefault(form.pattern, len(self._patterns))
        fillings = NO_FILLINGS if form.texts == (SAMPLE_TEXT,) else form.fillings
        return pattern, bool(form.texts and not form.numbers), *fillings
