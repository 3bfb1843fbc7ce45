"""One written value as an RDF term. What does not fit its type stays a text, for the shapes to report."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

from plib_rdf.graph.terms import literal, term
from plib_rdf.mapping.products.amounts import OtherUnitError, number_term, read_amount
from plib_rdf.mapping.products.number_facts import NumberFacts
from plib_rdf.mapping.products.units import Units
from plib_rdf.mapping.products.value_types import Kind, ValueType
from plib_rdf.model.dates import is_ambiguous_date
from plib_rdf.model.format_patterns import can_be_written
from plib_rdf.model.moments import read_moment
from plib_rdf.model.numbers import UnreadableError
from plib_rdf.model.products import Notation, Text
from plib_rdf.model.quantities import truth_of

# A longer run of digits is more likely an article number than a quantity.
_SURELY_A_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(\.[0-9]+)?")


@dataclass(slots=True)
class Scalar:
    term: str
    # How a number, a date or a time is spelt, for the rules that judge that.
    spelling: str | None = None
    # The spelling of a number that the value format of its property cannot hold.
    misfit: str | None = None
    # Number and unit as they were written, where the term alone would lose something.
    original: tuple[str, str | None] | None = None
    # Whether it stayed a text, so that no bound can be held against it.
    is_unread: bool = False
    # Why it stayed a text, and what to write.
    cause: str | None = None
    # What to tell a user who asks for no report, where there is no cause.
    notice: str | None = None
    may_be_a_difference: bool = False


def scalar(value: Text, type: ValueType, facts: NumberFacts, notation: Notation, units: Units) -> Scalar:
    kind = type.kind
    if kind == "unknown" and value.shown and re.match("0[0-9]", value.shown):
        kind = "string"
    elif kind == "unknown" or (notation.is_typed and not _may_be(value, kind)):
        kind = _own_kind(value)
    if value.unit and notation.has_unit_codes and not notation.is_typed:
        return _with_unit_beside(value, kind, type, facts, notation, units)
    return _of_kind(value, kind, type, facts, notation, units)


def _with_unit_beside(
    value: Text, kind: Kind, type: ValueType, facts: NumberFacts, notation: Notation, units: Units
) -> Scalar:
    """A format with a field for the unit may fill it for any value. It is no part of a text."""
    if kind in ("string", "boolean", "uri", "date", "time", "dateTime"):
        found = _of_kind(replace(value, unit=None), kind, type, facts, notation, units)
        return replace(found, original=(value.text, value.unit))
    found = _of_kind(value, kind, type, facts, notation, units)
    if found.is_unread and found.term == literal(value.text):
        found.original = value.text, value.unit
    return found


def _of_kind(
    value: Text, kind: Kind, type: ValueType, facts: NumberFacts, notation: Notation, units: Units
) -> Scalar:
    if kind in ("integer", "real"):
        return _number(value, kind, type, facts, notation, units)
    text = value.text
    if kind == "boolean" and (truth := truth_of(text)) is not None:
        return Scalar(literal(truth))
    if kind == "uri" and not re.search(r"[\x00-\x1f]", text):
        return Scalar(f"{literal(text)}^^{term('xsd:anyURI')}")
    if kind in ("date", "time", "dateTime"):
        if moment := read_moment(text, kind):
            return Scalar(f"{literal(moment)}^^{term('xsd:' + kind)}", spelling=moment)
        if is_ambiguous_date(text):
            cause = f"{text!r} can be two different days; write year-month-day"
            return Scalar(literal(text), is_unread=True, cause=cause)
    text = value.shown or text
    written = literal(f"{text} {value.unit}" if value.unit else text, value.language)
    if kind in ("level", "aggregate") and value.doubt:
        return Scalar(written, is_unread=True, cause=value.doubt)
    return Scalar(written, is_unread=kind != "string")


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


def _number(
    value: Text, kind: Kind, type: ValueType, facts: NumberFacts, notation: Notation, units: Units
) -> Scalar:
    if value.unit and value.fallback_unit and not units.fit(value.unit, type).is_known:
        value = replace(value, unit=value.fallback_unit)
    try:
        amount = read_amount(value, type, facts, notation, units)
    except OtherUnitError as error:
        unconverted = f"{literal(f'{error.spelling} {error.unit}')}^^{term('unconverted')}"
        notice = (
            f"{error.unit!r} does not convert to {type.unit.text}, so it stays in the text"
            if type.unit
            else None
        )
        return Scalar(unconverted, is_unread=True, cause=error.cause, notice=notice)
    except UnreadableError as error:
        return Scalar(literal(value.text), is_unread=True, cause=error.cause)
    number, has_all_digits = number_term(amount.number, kind == "integer")
    found = Scalar(number, original=amount.original, may_be_a_difference=amount.may_be_a_difference)
    if amount.spelling:
        if not has_all_digits and not found.original:
            found.original = amount.spelling, None
        if not value.is_stored_number:
            found.spelling = amount.spelling
        if facts.format and not can_be_written(Fraction(amount.number), facts.format):
            found.misfit = amount.spelling
    return found
