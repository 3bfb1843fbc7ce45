"""The constraint formulas of IEC 61360-1, 22.4, as the domain constraints of IEC 61360-2."""

import math
import re
from collections.abc import Callable
from typing import TypeAlias

from plib_rdf.model.records import Record, Value

_Attributes: TypeAlias = dict[str, Value]

_CALL = re.compile(r"([A-Za-z_]+)\s*\((.*)\)\s*;?", re.DOTALL)
# A pattern may hold any brackets, so only this tells that a second formula follows it.
_FURTHER_CALL = re.compile(r"_constraint\s*\(", re.IGNORECASE)
_QUOTED = r"""(?:"(?:[^"]|"")*"|'(?:[^']|'')*')"""
# A bare argument may hold one level of brackets, as in `red (dark)`.
_BARE = r"""(?!\s*["'])(?:[^,()]|\([^()]*\))*"""
_ARGUMENT = re.compile(rf"(\s*{_QUOTED}\s*|{_BARE})(,|\Z)")
_INTEGER = re.compile(r"[+-]?[0-9]{1,400}")
_REAL = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[Ee][+-]?[0-9]+)?")
_FRACTION = re.compile(r"([+-]?[0-9]{1,300})/([0-9]{1,300})")
_TRUTHS = {"true": True, "t": True, ".t.": True, "false": False, "f": False, ".f.": False}
# The ways to leave an argument out.
_OPEN = ("", "?", "$", "*")


class _UnreadableError(ValueError):
    pass


def parse_constraint(
    text: str,
    line: int,
    class_reference: Callable[[str], Record],
    value: Callable[[str], Value] = str,
) -> Record | None:
    """The constraint that a formula states, or None if the text is none of the seven kinds of formula.

    A formula does not give the type of its enumerated values. They stay text unless `value` converts them.
    """
    call = _CALL.fullmatch(text.strip())
    if not call:
        return None
    name, inside = call[1].lower(), call[2].strip()
    try:
        match name:
            case "enum_constraint" | "enumeration_constraint":
                subset = [value(each) for each in _members(inside)]
                return Record("enumeration_constraint", {"subset": subset}, line)
            case "string_pattern_constraint" if inside and not _FURTHER_CALL.search(inside):
                return Record(name, {"pattern": _unquoted(inside)}, line)
            case "string_range_constraint" | "string_size_constraint":
                return Record("string_size_constraint", _counts(inside, "min_length", "max_length"), line)
            case "range_constraint":
                return Record(name, _range(inside), line)
            case "cardinality_constraint":
                return Record(name, _counts(inside, "bound_1", "bound_2"), line)
            case "subclass_constraint":
                return Record(name, {"subclasses": [*map(class_reference, _members(inside))]}, line)
            case "subtype_constraint" | "entity_subtype_constraint":
                return Record("entity_subtype_constraint", {"subtype_names": [*_members(inside)]}, line)
    except _UnreadableError:
        pass
    return None


def _arguments(inside: str) -> list[str]:
    arguments, position = [], 0
    while match := _ARGUMENT.match(inside, position):
        arguments.append(_unquoted(match[1].strip()))
        if not match[2]:
            return arguments
        position = match.end()
    raise _UnreadableError


def _unquoted(text: str) -> str:
    return text[1:-1].replace(text[0] * 2, text[0]) if re.fullmatch(_QUOTED, text) else text


def _members(inside: str) -> list[str]:
    """Parcels write their sets in braces, so those are accepted around the members."""
    members = _arguments(inside[1:-1] if inside.startswith("{") and inside.endswith("}") else inside)
    if not all(members):
        raise _UnreadableError
    return members


def _counts(inside: str, *names: str) -> _Attributes:
    arguments = _arguments(inside)
    bounds = [_number(each) for each in arguments]
    if len(bounds) != len(names) or any(isinstance(each, float) for each in bounds):
        raise _UnreadableError
    return dict(zip(names, bounds, strict=True))


def _range(inside: str) -> _Attributes:
    arguments = _arguments(inside)
    if not 2 <= len(arguments) <= 5:
        raise _UnreadableError
    arguments += [""] * (5 - len(arguments))
    bounds = [_number(each) for each in arguments[:2]]
    if any(isinstance(each, float) for each in bounds):
        bounds = [None if each is None else _finite(str(each)) for each in bounds]
    attributes: _Attributes = {}
    for end, bound, flag in zip(("min", "max"), bounds, arguments[2:4], strict=True):
        inclusive = _truth(flag, default=True)
        if bound is not None:
            attributes |= {f"{end}_value": bound, f"{end}_inclusive": inclusive}
    # Left out unless true, so that a plain range is the same as in IEC 61360-2.
    if _truth(arguments[4], default=False):
        attributes["complement"] = True
    return attributes


def _number(text: str) -> int | float | None:
    if text in _OPEN:
        return None
    if _INTEGER.fullmatch(text):
        return int(text)
    if _REAL.fullmatch(text):
        return _finite(text.replace(",", "."))
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[2]):
        return int(fraction[1]) / int(fraction[2])
    raise _UnreadableError


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise _UnreadableError
    return number


def _truth(text: str, default: bool) -> bool:
    if text in _OPEN:
        return default
    if text.lower() not in _TRUTHS:
        raise _UnreadableError
    return _TRUTHS[text.lower()]
