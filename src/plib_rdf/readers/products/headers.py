"""What the header of a column in a product table says."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import level_named
from plib_rdf.model.unit_spellings import is_unit, measures_named
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.tables import header_key

Role: TypeAlias = Literal["id", "class", "name", "unit", "value"]

_ROLES: dict[str, Role] = {
    "id": "id", "productid": "id", "itemid": "id", "class": "class", "classid": "class", "classcode": "class",
    "classirdi": "class", "productclass": "class",
}  # fmt: skip
# These have a role only if no property has that name.
_LIKELY_ROLES: dict[str, Role] = {
    "product": "id", "item": "id", "sku": "id", "identifier": "id", "articlenumber": "id", "partnumber": "id",
    "artikelnummer": "id", "klasse": "class", "name": "name", "productname": "name", "label": "name",
}  # fmt: skip
# These give the id of a table that has none of the headers above, and may name a property as well.
_NUMBER_OF_A_PRODUCT = re.compile(
    r"(?:manufacturer|mfr|mfg|supplier|hersteller)?"
    r"(?:part|article|artikel|art|item|product|produkt|material|order|bestell|teile?|sach|catalog(?:ue)?|cat)"
    r"(?:number|nummer|no|nr|num|id|#)|(?:item|article|product)code|m?pn|sku|supplier[pa]id"
)
_UNIT_WORD = r"(?:units?(?: of measure(?:ment)?)?|uom|(?:maß|mass)?einheit(?:en)?|unité)"
_UNIT_HEADERS = (
    re.compile(rf"(?P<of>){_UNIT_WORD}:?", re.IGNORECASE),
    re.compile(rf"(?P<of>.+?)[ _:,-]*[(\[]?{_UNIT_WORD}[)\]]?", re.IGNORECASE),
    re.compile(rf"{_UNIT_WORD}(?: of | for |_|: ?| ?\()(?P<of>.+?)\)?", re.IGNORECASE),
)
_PLAIN_UNIT_WORD = re.compile(r"(?:unit|(?:maß|mass)?einheit|unité):?", re.IGNORECASE)
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)$|\[([^\[\]]*)\]$")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_LANGUAGE = re.compile(r"@([A-Za-z]{2,3}(?:-\w+)?)$")
_LEVEL_LAST = re.compile(r"(.+?)[ _,:-]+([A-Za-z]+\.?)")
_LEVEL_FIRST = re.compile(r"([A-Za-z]+)(?:\. ?| |_)(.+)")
_BEFORE_UNIT = re.compile(r" in | ?/ ?")
_LOOSE_UNIT = re.compile(r"(.+?),?[ _]([^ _]+)")
_OCCURRENCE = re.compile(r"(.*\S) #([0-9]+)")
# A longer cell is a sentence, and taking it apart would only cost time.
_LONGEST_TAKEN_APART = 200
_MOST_ADDITIONS = 4


@dataclass(frozen=True)
class Column:
    role: Role
    # The property, and before it those of the blocks that hold it, each with the number of its occurrence.
    # For a column of units it is the property that they belong to, if the header names one.
    path: tuple[tuple[str, str], ...]
    level: str | None = None
    # A unit, or after `id` the class of all rows.
    unit: str | None = None
    language: str | None = None
    is_known: bool = False
    # Whether the header is one of the usual ones for the number of a product.
    may_be_id: bool = False
    # Whether its header, such as `UoM`, is also usual for the unit in which a product is sold.
    may_be_for_sales: bool = False
    # Why the values of the column cannot be read.
    fault: str | None = None

    @cached_property
    def name(self) -> str:
        return self.path[-1][0]

    @property
    def is_understood(self) -> bool:
        return self.role != "value" or self.is_known or self.may_be_id


@dataclass(frozen=True)
class _Addition:
    """What one part of a header says, and the rest of the header without it."""

    rest: str
    level: str | None = None
    unit: str | None = None
    language: str | None = None
    # Whether the level is spelt `min`, and stands where a unit could.
    may_be_minutes: bool = False
    # Whether the unit counts only if it fits the property.
    must_fit: bool = False


def column_of(header: str, vocabulary: Vocabulary) -> Column:
    """Read a header such as `capacitance (nom) [µF]`, `voltage in V`, `name @de` or `engine #2 > thrust`."""
    text = " ".join(header.split())
    if not vocabulary.knows("P", text):
        text = text.translate(_WIDE_BRACKETS)
    steps = [text] if vocabulary.knows("P", text) else text.split(" > ")
    last = steps.pop()
    blocks = tuple(_block_step(step) for step in steps)
    column = (
        _with_property(last, vocabulary, 0)
        or _unit_column(last, vocabulary)
        or _with_property(last, vocabulary, _MOST_ADDITIONS)
        or _without_brackets(last)
    )
    if blocks:
        return replace(column, path=(*blocks, *column.path))
    key = header_key(column.name)
    role = _ROLES.get(key) or (None if column.is_known else _LIKELY_ROLES.get(key))
    if column.role == "unit":
        return column
    may_be_id = _NUMBER_OF_A_PRODUCT.fullmatch(re.sub(r"[./:-]", "", key)) is not None
    return replace(column, role=role or "value", may_be_id=may_be_id)


def _block_step(step: str) -> tuple[str, str]:
    match = _OCCURRENCE.fullmatch(step)
    return (match[1], match[2]) if match else (step, "1")


def _with_property(text: str, vocabulary: Vocabulary, most_additions: int) -> Column | None:
    """The column, if taking levels, units and languages off the text leaves a property."""
    spaced = re.sub("[_-]", " ", text)
    for name in dict.fromkeys((text, text.replace("_", " "), spaced, spaced.replace(" ", "-"))):
        if vocabulary.knows("P", name) or (name == text and is_irdi(name)):
            return Column("value", ((name, ""),), is_known=True)
    if most_additions == 0 or len(text) > _LONGEST_TAKEN_APART:
        return None
    for addition in _additions(text):
        column = _with_property(addition.rest, vocabulary, most_additions - 1)
        meant = column and _as_meant(addition, column, vocabulary)
        if column and meant and (extended := _extended(column, meant)):
            return extended
    return None


def _as_meant(addition: _Addition, column: Column, vocabulary: Vocabulary) -> _Addition | None:
    """What the addition means for this property, or None if it cannot belong to it."""
    if addition.level == "min" and addition.may_be_minutes and means_minutes(column, vocabulary):
        return _Addition(addition.rest, unit="min")
    if addition.unit and addition.must_fit and not vocabulary.unit_fit(column.name, addition.unit):
        return None
    if addition.unit and vocabulary.column_kind(column.name) == "other" and not is_unit(addition.unit):
        # A text has no unit, so this is a mere remark, as in `marking (laser)`.
        return _Addition(addition.rest)
    return addition


def means_minutes(column: Column, vocabulary: Vocabulary) -> bool:
    """Whether a bare `min` is the unit of this column, and not its level."""
    is_time = vocabulary.unit_fit(column.name, "min") is not None
    return bool(column.level) or (is_time and not vocabulary.has_levels(column.name))


def _extended(column: Column, addition: _Addition) -> Column | None:
    """None if the header would say one thing twice."""
    if (addition.level and column.level) or (addition.unit and column.unit):
        return None
    return replace(
        column,
        level=addition.level or column.level,
        unit=addition.unit or column.unit,
        language=addition.language or column.language,
    )


def _additions(text: str) -> Iterator[_Addition]:
    """Each way to take one level, unit or language off the text."""
    if explicit := _explicit_addition(text):
        yield explicit
    for mark in _BEFORE_UNIT.finditer(text):
        rest, unit = text[: mark.start()].strip(), text[mark.end() :].strip()
        if rest and unit and is_unit(unit):
            yield _Addition(rest, unit=unit)
    if (last := _LEVEL_LAST.fullmatch(text)) and (level := level_named(last[2])):
        yield _Addition(last[1], level=level)
    if (first := _LEVEL_FIRST.fullmatch(text)) and (level := level_named(first[1])):
        yield _Addition(first[2], level=level)
    # After a mere blank or comma, a letter is as likely to be a symbol of the drawing.
    if (loose := _LOOSE_UNIT.fullmatch(text)) and measures_named(loose[2]):
        yield _Addition(loose[1], unit=loose[2], must_fit=True)


def _explicit_addition(text: str) -> _Addition | None:
    """What stands in brackets or after an @ at the end."""
    suffix = _LANGUAGE.search(text) or _BRACKETED.search(text)
    rest = text[: suffix.start()].strip() if suffix else ""
    if not suffix or not rest:
        return None
    if suffix.re is _LANGUAGE:
        return _Addition(rest, language=language_tag(suffix[1])[0])
    if suffix[1] is not None and (level := level_named(suffix[1])):
        return _Addition(rest, level=level, may_be_minutes=suffix[1] == "min")
    unit = (suffix[1] or suffix[2] or "").strip().removeprefix("in ").lstrip("± ")
    if unit != "min" and (level := level_named(unit)):
        return _Addition(rest, level=level)
    return _Addition(rest, unit=None if unit in ("-", "AC", "DC") else unit or None)


def _without_brackets(text: str) -> Column:
    """The column for a header that names no loaded property. Round brackets may be part of its name."""
    additions = []
    while len(text) <= _LONGEST_TAKEN_APART and (addition := _explicit_addition(text)):
        if text.endswith(")") and not addition.level:
            break
        additions.append(addition)
        text = addition.rest
    column = Column("value", ((text, ""),))
    for addition in reversed(additions):
        column = _extended(column, addition) or column
    return column


def _unit_column(text: str, vocabulary: Vocabulary) -> Column | None:
    """The column for `unit`, `capacitance unit` or `unit of capacitance`."""
    if len(text) > _LONGEST_TAKEN_APART:
        return None
    for pattern in _UNIT_HEADERS:
        match = pattern.fullmatch(text)
        if match and not match["of"]:
            return Column("unit", (("", ""),), may_be_for_sales=not _PLAIN_UNIT_WORD.fullmatch(text))
        if match and (of := _with_property(match["of"], vocabulary, 1)):
            return replace(of, role="unit")
    return None


def is_unit_word(text: str) -> bool:
    return _UNIT_HEADERS[0].fullmatch(text.lstrip("# ")) is not None


def is_irdi(text: str) -> bool:
    """Whether the text is an IRDI. This is stricter than `Irdi.parse`, which would take `part#2`."""
    irdi = Irdi.parse(text)
    has_addition = re.search(r"\s|[)\]]$", text.partition("#")[2])
    return irdi is not None and not has_addition and re.match(r"[0-9]{1,4}[-/]", irdi.supplier) is not None
