"""Finds the units of QUDT by code, symbol or name, in a table that `tools/generate/unit_table.py` derives."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from plib_rdf.model.dimensions import Size, exponents_of
from plib_rdf.model.unit_symbols import name_key, symbol_key

QUDT_UNITS = "http://qudt.org/vocab/unit/"
TABLE = Path(__file__).with_name("qudt.tsv")
COLUMNS = ("unit", "symbol", "dimension", "factor", "offset", "iec", "unece", "spellings", "names")
SEPARATOR = "|"

_IEC_CODE = re.compile(
    r"(?:(?:https?://\S*/)?0?112[/-]2[/-]{3}62720(?:_\d*){0,2}[/-]*#+(?:05-)?)?(UA[A-Z]\d{3})(?:#+\d*)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Unit:
    # None where several units of QUDT fit, which are all of one size.
    iri: str | None
    symbol: str | None
    dimension: str | None
    # None for a scale that is no multiple of an SI unit, such as the decibel.
    size: Size | None


def find_unit(text: str) -> Unit | None:
    """The unit for an IEC 62720 code, symbol, UN/CEFACT code or English name, tried in that order."""
    return settled(by_iec_code(text) or by_symbol(text) or by_unece_code(text) or by_name(text))


def settled(rivals: Sequence[Unit]) -> Unit | None:
    """The only unit that fits or, if several of one size do, what they have in common. Otherwise None."""
    if len(rivals) <= 1:
        return rivals[0] if rivals else None
    first = rivals[0]
    if first.size is None or any(each.size != first.size for each in rivals):
        return None
    symbol = first.symbol if all(each.symbol == first.symbol for each in rivals) else None
    return Unit(None, symbol, first.dimension, first.size)


def by_iec_code(text: str) -> list[Unit]:
    """The units with an IEC 62720 code such as `UAA862`, which may be an IRDI in any spelling and version."""
    code = _IEC_CODE.fullmatch(unquote(text.strip()))
    return _find("iec", code[1].upper()) if code else []


def by_unece_code(code: str) -> list[Unit]:
    return _find("unece", code.strip())


def by_symbol(text: str) -> list[Unit]:
    return by_spelling(symbol_key(text))


def by_spelling(key: str) -> list[Unit]:
    """The units whose symbol has this key, as made by `symbol_key` or `factors_key`."""
    return _find("spellings", key)


def by_name(text: str) -> list[Unit]:
    return _find("names", name_key(text))


def by_iri(iri: str) -> list[Unit]:
    return _find("unit", iri.removeprefix(QUDT_UNITS))


def _find(column: str, key: str) -> list[Unit]:
    return [_unit(*row[:5]) for row in _index(column).get(key, ())] if key else []


def _unit(name: str, symbol: str, dimension: str, factor: str, offset: str) -> Unit:
    exponents = exponents_of(dimension)
    size = Size(exponents, float(factor), float(offset or 0)) if exponents and factor else None
    return Unit(QUDT_UNITS + name, symbol or None, dimension or None, size)


@cache
def _rows() -> list[list[str]]:
    lines = TABLE.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")][1:]


@cache
def _index(column: str) -> dict[str, list[list[str]]]:
    place = COLUMNS.index(column)
    index: dict[str, list[list[str]]] = {}
    for row in _rows():
        for key in row[place].split(SEPARATOR):
            index.setdefault(key, []).append(row)
    return index
