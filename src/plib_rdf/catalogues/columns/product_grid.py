"""Products that a reader has already made, as rows of product, property and value."""

import re
from collections.abc import Iterator
from dataclasses import fields, replace
from operator import attrgetter

import polars as pl

from plib_rdf.catalogues.columns.grid import (
    CELL_COLUMNS,
    JOINER,
    PRODUCT_COLUMNS,
    SAMPLE_ID,
    SAMPLE_LINE,
    UNUSUAL_CHARACTERS,
)
from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Fact, Given, Levels, Members, Product, Text, Written

# The facts whose texts are stored as they stand, and steer nothing.
_FREE_FACTS = ("manufacturerName", "manufacturerId", "manufacturerNumber", "gtin", "globalAssetId")
_UNUSUAL = re.compile(UNUSUAL_CHARACTERS)
_BESIDE_VALUE = attrgetter(*(field.name for field in fields(Given) if field.name not in ("value", "line")))
_BESIDE_TEXT = attrgetter(*(field.name for field in fields(Text) if field.name != "text"))


class ProductGrid:
    """It is its own sampler: a sample is the first product or value of its kind, with another text."""

    may_repeat_slots = True

    def __init__(self, batch: list[ListedProduct], base: str) -> None:
        self.file, self.notation = batch[0].file, batch[0].notation
        self._kinds: dict[str, Product] = {}
        self._slots: dict[str, tuple[Given, bool] | Fact | str | None] = {}
        products, cells = [], []
        for row, listed in enumerate(batch):
            product, key = listed.product, listed.node[len(base) + 1 : -1]
            kind = None if ".duplicate-" in key else self._kind(product)
            own = [] if kind is None else [*self._cells(product)]
            if any(slot is None for _, slot, _ in own):
                kind, own = None, []
            products.append((row, product.line, product.id or "", key, kind))
            cells += [(row, line, kind, slot, text) for line, slot, text in own]
        self.products = pl.DataFrame(products, PRODUCT_COLUMNS, orient="row")
        self.cells = pl.DataFrame(cells, CELL_COLUMNS, orient="row")

    def _kind(self, product: Product) -> str | None:
        if product.faults or product.variant_of or product.outline or product.product_class_ids:
            return None
        facts = [fact for fact in product.facts if fact[0] not in _FREE_FACTS]
        columns = product.id_column, product.class_column
        kind = repr((product.classes, product.classifications, facts, not product.id, columns))
        if "\\x" in kind or _UNUSUAL.search(product.id or ""):
            return None
        if kind not in self._kinds:
            id = product.id and SAMPLE_ID
            self._kinds[kind] = replace(product, line=SAMPLE_LINE, id=id, values=[], names=[], facts=facts)
        return kind

    def _cells(self, product: Product) -> Iterator[tuple[int, str | None, str]]:
        for text, language in product.names:
            self._slots[slot := f"name {language}"] = language
            yield product.line, None if _UNUSUAL.search(text) else slot, text
        for kind, text, language in product.facts:
            if kind in _FREE_FACTS:
                self._slots[slot := f"{kind} {language}"] = (kind, "", language)
                yield product.line, None if _UNUSUAL.search(text) else slot, text
        for given in product.values:
            yield given.line, *self._slot(given, is_in_line=given.line == product.line)

    def _slot(self, given: Given, is_in_line: bool) -> tuple[str | None, str]:
        value = given.value
        if isinstance(value, Text):
            structure, text = repr(_BESIDE_TEXT(value)), value.text
            is_plain = not _UNUSUAL.search(text)
        else:
            members = _members(value)
            texts = [
                member for member in members if isinstance(member, Text) and not _UNUSUAL.search(member.text)
            ]
            structure = repr((_with_texts(value, [None] * len(members)), [*map(_BESIDE_TEXT, texts)]))
            text, is_plain = JOINER.join(member.text for member in texts), 0 < len(texts) == len(members)
        slot = f"{_BESIDE_VALUE(given)}{is_in_line}{structure}"
        if not is_plain or given.property is None or given.conditions or "\\x" in slot:
            return None, ""
        self._slots.setdefault(slot, (given, is_in_line))
        return slot, text

    def sample(self, kind: str, slot: str | None, text: str, account: Account) -> Product | None:
        product = self._kinds[kind]
        if slot is None:
            return product
        match self._slots[slot]:
            case (Given() as given, is_in_line):
                members, texts = _members(given.value), text.split(JOINER)
                filled = [
                    replace(member, text=texts[at % len(texts)])
                    for at, member in enumerate(members)
                    if isinstance(member, Text)
                ]
                value = filled[0] if isinstance(given.value, Text) else _with_texts(given.value, [*filled])
                assert value
                return replace(
                    product, values=[replace(given, value=value, line=SAMPLE_LINE + (not is_in_line))]
                )
            case (fact, _, language):
                return replace(product, facts=[*product.facts, (fact, text, language)])
            case language:
                return replace(product, names=[(text, language)])


def _members(value: Written) -> list[Written | None]:
    if isinstance(value, Levels):
        return [*value.numbers.values()]
    return value.values if isinstance(value, Members) else [value]


def _with_texts(value: Written, texts: list[Written | None]) -> Written | None:
    if isinstance(value, Levels):
        return Levels({level: text or Text("") for level, text in zip(value.numbers, texts, strict=True)})
    return replace(value, values=texts) if isinstance(value, Members) else None
