"""One written value as an RDF term. What does not fit its type stays a text, for the shapes to report."""

import math
import re
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import literal, term
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import Kind, Unit, ValueType
from plib_rdf.model import numbers, qudt
from plib_rdf.model.dates import is_ambiguous_date, iso_date
from plib_rdf.model.dimensions import Size
from plib_rdf.model.products import Notation, Text
from plib_rdf.model.unit_symbols import size_of_symbol

_TRUTH = {
    **dict.fromkeys("true t yes y 1 wahr ja j oui vrai".split(), True),
    **dict.fromkeys("false f no n 0 falsch nein non faux".split(), False),
}
# A longer run of digits is more likely an article number than a quantity.
_SURELY_A_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(\.[0-9]+)?")
_ONE = ("1", "C62")


@dataclass(slots=True)
class Scalar:
    term: str
    # The spelling of a number, if its format can be judged.
    spelling: str | None = None
    # Number and unit as written, if the unit is not the default one.
    original: tuple[str, str] | None = None
    doubt: str | None = None


def scalar(value: Text, type: ValueType, notation: Notation, index: Index) -> Scalar:
    kind = type.kind
    if kind == "unknown" or (notation.is_typed and not _may_be(value, kind)):
        kind = _own_kind(value)
    if kind in ("integer", "real"):
        return _number(value, kind, type, notation, index)
    text = value.text
    if kind == "boolean" and text.casefold() in _TRUTH:
        return Scalar(literal(_TRUTH[text.casefold()]))
    if kind == "uri" and not re.search(r"[\x00-\x1f]", text):
        return Scalar(f"{literal(text)}^^{term('xsd:anyURI')}")
    if kind in ("date", "time", "dateTime"):
        if moment := _moment(text, kind):
            return Scalar(f"{literal(moment)}^^{term('xsd:' + kind)}")
        if is_ambiguous_date(text):
            return Scalar(literal(text), doubt=f"{text!r} can be two different days; write year-month-day")
    return Scalar(literal(f"{text} {value.unit}" if value.unit else text, value.language))


def _may_be(value: Text, kind: Kind) -> bool:
    """Whether the type that the value declares allows this kind.

    Part 21 writes dates and addresses as strings, and a whole number is a real too.
    """
    textual = ("string", "uri", "date", "time", "dateTime")
    declared = value.declared
    return (
        declared in (None, kind)
        or (declared in textual and kind in textual)
        or (declared, kind) == ("integer", "real")
    )


def _own_kind(value: Text) -> Kind:
    if value.declared:
        return value.declared
    text = value.text.replace(",", ".", 1) if value.unit else value.text
    number = None if value.language else _SURELY_A_NUMBER.fullmatch(text)
    if number:
        return "real" if number[1] else "integer"
    return "real" if value.unit else "string"


def _moment(text: str, kind: str) -> str | None:
    try:
        if kind == "date":
            day = iso_date(text)
            return date.fromisoformat(day).isoformat() if len(day) == 10 else None
        if kind == "time":
            return time.fromisoformat(re.sub(r"^(\d):", r"0\1:", text)).isoformat() if ":" in text else None
        day, _, clock = text.replace("T", " ", 1).partition(" ")
        return datetime.fromisoformat(
            f"{_moment(day, 'date')}T{_moment(clock or '00:00', 'time')}"
        ).isoformat()
    except ValueError:
        return None


def _number(value: Text, kind: Kind, type: ValueType, notation: Notation, index: Index) -> Scalar:
    text, unit = value.text, value.unit
    mark = "." if value.is_stored_number else notation.decimal_mark
    spelling = numbers.plain_spelling(text, mark)
    if spelling is None and (parts := numbers.split_quantity(text)) and _is_unit(parts[1], type, index):
        (text, unit), spelling = parts, numbers.plain_spelling(parts[0], mark)
    amount = float(spelling) if spelling else numbers.fraction_value(text) if kind == "real" else None
    if amount is None or math.isinf(amount):
        doubt = None
        if numbers.is_ambiguous_number(text, mark):
            whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
            doubt = f"{text!r} can be {whole} or {decimal}; write {whole}, or {text}0 for the fraction"
        return Scalar(literal(value.text), doubt=doubt)
    if unit is None or (type.unit is None and unit in _ONE):
        return Scalar(_amount(amount, spelling, kind), None if value.is_stored_number else spelling or text)
    original = (spelling or text, unit)
    if type.kind == "unknown" and type.unit is None:
        return Scalar(_amount(amount, spelling, kind), original=original)
    size = _size(unit, type, notation.has_unit_codes, index)
    wanted = type.unit.size if type.unit else None
    if (type.unit and _is_same(unit, type.unit, index)) or (size and wanted and _is_equal(size, wanted)):
        return Scalar(_amount(amount, spelling, kind), None if value.is_stored_number else spelling or text)
    if size and wanted and size.exponents == wanted.exponents:
        converted = _converted(amount, size, wanted)
        if math.isfinite(converted):
            return Scalar(_amount(converted, None, kind), original=original)
    doubt = f"{unit!r} does not convert to {type.unit.text}, so it stays in the text" if type.unit else None
    return Scalar(f"{literal(' '.join(original))}^^{term('unconverted')}", doubt=doubt)


def _amount(amount: float, spelling: str | None, kind: Kind) -> str:
    if kind == "integer" and amount.is_integer():
        return literal(int(Decimal(spelling)) if spelling else int(amount))
    return literal(amount)


def _converted(amount: float, given: Size, wanted: Size) -> float:
    """Convert and round. Unit tables round their factors, so 32 °F would otherwise just miss 0 °C."""
    result = (amount * given.factor + (given.offset - wanted.offset)) / wanted.factor
    return float(f"{round(result, 9) + 0.0 if given.offset != wanted.offset else result:.14g}")


def _is_equal(one: Size, other: Size) -> bool:
    return (one.exponents, one.offset) == (other.exponents, other.offset) and math.isclose(
        one.factor, other.factor
    )


def _is_same(text: str, unit: Unit, index: Index) -> bool:
    if text in unit.names:
        return True
    known = _in_qudt(text, False)
    return bool(known and known.iri in unit.names) or any(
        each.value in unit.names for each in _defined(text, index)
    )


def _defined(text: str, index: Index) -> list[NamedNode]:
    """The loaded units with this IRDI. Its version is ignored, as all versions have the same size."""
    return index.find("U", re.sub(r"#+[0-9]+$", "", text)) if "#" in text else []


def _is_unit(text: str, type: ValueType, index: Index) -> bool:
    is_measured = type.unit is not None
    return is_measured and bool((type.unit and text in type.unit.names) or _size(text, type, False, index))


def _size(text: str, type: ValueType, is_code: bool, index: Index) -> Size | None:
    own = next((each for each in type.other_units if text in each.names), None) or index.types.unit(
        _defined(text, index)
    )
    known = _in_qudt(text, is_code)
    return (own and own.size) or (known and known.size) or _in_si(text)


@lru_cache(maxsize=1024)
def _in_qudt(text: str, is_code: bool) -> qudt.Unit | None:
    return (qudt.settled(qudt.by_unece_code(text)) if is_code else None) or qudt.find_unit(text)


_in_si = lru_cache(maxsize=1024)(size_of_symbol)
