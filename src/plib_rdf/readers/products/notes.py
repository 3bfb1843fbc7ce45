"""Looks at the text around a table for what would change its values, and cannot be applied with certainty."""

import re
from collections.abc import Iterable

from plib_rdf.model.accounts import Account
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.products.headers import Column, column_of, is_unit_word
from plib_rdf.readers.products.layout import Layout
from plib_rdf.readers.tables import Row

_MENTIONED_UNIT = re.compile(
    r"[(\[]([^()\[\]]+)[)\]]|(?:\bin|\bunits?:|\beinheit:) ?([^\s,;()]+)\.?(?:$|[,;)]| unless| if)"
    r"|\b(inch(?:es)?|zoll|imperial)\b",
    re.IGNORECASE,
)
# What other scripts look like in Windows-1252: runs of accented letters, and signs within a word.
GARBLED = re.compile(
    r"[\xa1-\xff]{4}|[\xc0-\xff]{3}|[\x80-\x9f\u0192]|[a-z][\u201d\u201e\xa3\xa5\xaf\xb9\xbf][^\W\d]|\xa3[^\W\d]"
)
_CELLS_OF_A_PRODUCT = 3


def remark_on_titles(layout: Layout, vocabulary: Vocabulary, account: Account) -> None:
    for row in layout.titles:
        filled = [index for index, cell in enumerate(row.cells) if cell]
        is_a_value = len(filled) == 2 and column_of(row.cells[filled[0]], vocabulary).is_known
        has_numbers = len([cell for cell in row.cells if re.fullmatch(r"[0-9.,+-]+", cell)]) > 1
        if is_a_value or (has_numbers and len(filled) >= _CELLS_OF_A_PRODUCT):
            text = "A row above the header has values, and was not read; move them into the table"
            account.remark("product.unread", text, (row.line, filled[0]))
        remark_on_units(row, layout, vocabulary, account)
    # In a CSV file, the heading of a group stands over its first column alone.
    for row in layout.header[:-1]:
        for index, cell in enumerate(row.cells):
            if cell and not column_of(cell, vocabulary).is_understood:
                end = next((at for at in range(index + 1, len(row.cells)) if row.cells[at]), None)
                is_alone = len([other for other in row.cells if other]) == 1
                units = [*_mentioned_units(cell), cell] if is_alone else _mentioned_units(cell)
                _remark(units, layout.columns[index:end], (row.line, index), vocabulary, account)


def remark_on_units(row: Row, layout: Layout, vocabulary: Vocabulary, account: Account) -> None:
    """A note such as `All dimensions in inches` does not say for which columns it holds."""
    for index, cell in enumerate(row.cells):
        units = _mentioned_units(cell)
        is_labelled = index > 0 and is_unit_word(row.cells[index - 1])
        is_over_numbers = index < len(layout.columns) and layout.columns[index].is_known
        if cell and (is_labelled or is_over_numbers):
            units.append(cell)
        _remark(units, layout.columns, (row.line, index), vocabulary, account)


def _mentioned_units(cell: str) -> list[str]:
    units = [bracketed or named or word for bracketed, named, word in _MENTIONED_UNIT.findall(cell)]
    return ["inch" if unit.lower() == "imperial" else unit for unit in units]


def _remark(
    units: Iterable[str], columns: list[Column], at: tuple[int, int], vocabulary: Vocabulary, account: Account
) -> None:
    without_unit = [column.name for column in columns if column.is_known and not column.unit]
    for unit in units:
        affected = [name for name in without_unit if vocabulary.unit_fit(name, unit) == "converts"]
        if affected:
            text = f"The unit {unit} in a title was not applied to {affected[0]!r}; give each header its unit"
            account.remark("product.unread", text, at)
            return


def remark_on_garbled_text(row: Row, account: Account) -> None:
    for index, cell in enumerate(row.cells):
        if GARBLED.search(cell):
            text = (
                "A text looks garbled, since the file is not UTF-8 and was read as Windows-1252; name its "
                "encoding with --encoding, or save it as UTF-8"
            )
            account.remark("product.unread", text, (row.line, index))
