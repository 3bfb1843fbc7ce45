"""Reads what the qualifiers of a template's element demand."""

import re
from collections.abc import Callable

from plib_rdf.model.intervals import Interval
from plib_rdf.model.submodels import Place
from plib_rdf.readers.aas import lookup, losses
from plib_rdf.readers.walking import Node

_NUMBERS = "zero one two three four five six seven eight nine ten".split()
_COUNT = "|".join([*_NUMBERS, "[0-9]{1,6}"])
_MANY = r"many|inf|n|\*"
_CARDINALITY = re.compile(rf"({_COUNT})(?:(?:to|\.\.\.?|-)(?:({_COUNT})|({_MANY})))?")
_SIGN_OF_A_PATTERN = re.compile(r"[|\\\[^$]|\.[*+]")


def read_qualifiers(element: Node, place: Place) -> None:
    """Other qualifiers, such as the hints for editors, are left over.

    A qualifier goes by its type alone: published templates give examples the semantic id of allowed values.
    """
    for qualifier in losses.qualifiers_of(element):
        type = lookup.peek(qualifier, "type", "qualifierType")
        if read := _READERS.get(_name(type)):
            value = lookup.peek(qualifier, "value", "qualifierValue")
            qualifier.dismiss()
            if value and not read(value, place):
                place.unread_qualifiers += (f"{type} = {value}",)


def _name(type: str) -> str:
    return "".join(type.rpartition("/")[2].lower().split())


def _cardinality(value: str, place: Place) -> bool:
    text = re.sub(r"[\s_\[\]]", "", value.lower())
    if text == "recursive" or re.fullmatch(_MANY, text):
        return True
    match = _CARDINALITY.fullmatch(text)
    if match is None:
        return False
    least, most = _count(match[1]), None if match[3] else _count(match[2] or match[1])
    if most is not None and most < least:
        return False
    place.least, place.most = least, most
    return True


def _count(word: str) -> int:
    return _NUMBERS.index(word) if word in _NUMBERS else int(word)


def _allowed_value(value: str, place: Place) -> bool:
    """The guideline asks for a regular expression. Published templates list values, with semicolons."""
    if ";" not in value and _SIGN_OF_A_PATTERN.search(value):
        place.allowed_pattern = value
    else:
        place.allowed_values += tuple(filter(None, map(str.strip, value.split(";"))))
    return True


def _allowed_range(value: str, place: Place) -> bool:
    intervals = [Interval.parse(part) for part in value.split("|") if part.strip() != "*"]
    if None in intervals:
        return False
    place.allowed_ranges += tuple(map(str, intervals))
    return True


def _either_or(value: str, place: Place) -> bool:
    place.either_or = value
    return True


# Each tells whether it understood the value.
_READERS: dict[str, Callable[[str, Place], bool]] = {
    "cardinality": _cardinality,
    "multiplicity": _cardinality,
    "allowedvalue": _allowed_value,
    "allowedrange": _allowed_range,
    "eitheror": _either_or,
}
