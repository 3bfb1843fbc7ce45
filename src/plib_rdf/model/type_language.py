"""The notation for data types of IEC 61360-1, 10.4, with the further spellings of IEC 62656-1."""

import re
from dataclasses import dataclass
from typing import TypeAlias

MAX_NESTING = 16


class TypeSyntaxError(ValueError):
    """The text is no data type. The message says why."""


@dataclass(frozen=True)
class Basic:
    """A type that holds no other. `entity` is its name in the schema."""

    entity: str
    # What stands in brackets: a class, a named type, a currency, or the parts of a large object.
    arguments: tuple[str, ...] = ()
    # True for CLASS_INSTANCE and ENUM_INSTANCE, as against CLASS_REFERENCE and ENUM_REFERENCE.
    is_owned: bool = False


@dataclass(frozen=True)
class Enumeration:
    value_type: Basic
    value_list: str | None = None
    codes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Level:
    levels: tuple[str, ...]
    value_type: "DataType"


@dataclass(frozen=True)
class Aggregate:
    """A list, set, bag or array.

    `bounds` are the lower and the upper bound, and for a constrained set those of its subsets too.
    """

    entity: str
    bounds: tuple[int | None, ...]
    value_type: "DataType"
    is_unique: bool = False
    has_gaps: bool = False


DataType: TypeAlias = Basic | Enumeration | Level | Aggregate

_SIMPLE = {
    **{
        name: f"{name.lower()}_type"
        for name in (
            "BOOLEAN BINARY STRING TRANSLATABLE_STRING NON_TRANSLATABLE_STRING URI HTML5 IRDI_STRING "
            "ICID_STRING NUMBER INT INT_MEASURE INT_CURRENCY RATIONAL RATIONAL_MEASURE REAL REAL_MEASURE "
            "REAL_CURRENCY"
        ).split()
    },
    **{
        name + end: f"{name.lower()}_data_type"
        for name in ("DATE", "TIME", "DATE_TIME")
        for end in ("", "_DATA")
    },
    "IRDI": "irdi_string_type",
    "ICID": "icid_string_type",
    "ISO_29002_IRDI": "iso_29002_irdi_string_type",
    "ISO_29002_IRDI_STRING": "iso_29002_irdi_string_type",
}
_ENUMERATIONS = {
    **{f"ENUM_{name}": Basic(entity) for name, entity in _SIMPLE.items()},
    **dict.fromkeys(("ENUM", "ENUM_CODE", "NON_QUANTITATIVE_CODE"), Basic("non_quantitative_code_type")),
    **dict.fromkeys(("ENUM_INT", "NON_QUANTITATIVE_INT"), Basic("non_quantitative_int_type")),
    "ENUM_REFERENCE": Basic("enum_reference_type"),
    "ENUM_INSTANCE": Basic("enum_reference_type", is_owned=True),
}
_REFERENCES = {
    "CLASS_REFERENCE": "class_reference_type",
    "CLASS_INSTANCE": "class_reference_type",
    "NAMED": "named_type",
}
_WITH_PARAMETERS = {
    "LOB": "large_object_type",
    "LARGE_OBJECT": "large_object_type",
    "PLACEMENT": "placement_type",
    "PLACEMENT_2D": "placement_type",
    "PLACEMENT_3D": "placement_type",
    "AXIS1_PLACEMENT": "axis1_placement_type",
    "AXIS1_PLACEMENT_2D": "axis1_placement_type",
    "AXIS1_PLACEMENT_3D": "axis1_placement_type",
    "AXIS2_PLACEMENT_2D": "axis2_placement_2d_type",
    "AXIS2_PLACEMENT_3D": "axis2_placement_3d_type",
    "ENTITY_INSTANCE": "entity_instance_type",
}
_AGGREGATES = {
    **dict.fromkeys(("LIST", "UNIQUE_LIST"), "list_type"),
    **dict.fromkeys(("ARRAY", "OPTIONAL_ARRAY", "UNIQUE_ARRAY", "UNIQUE_OPTIONAL_ARRAY"), "array_type"),
    **dict.fromkeys(("CONSTRAINED_SET", "SET_WITH_SUBSET_CONSTRAINT"), "set_with_subset_constraint_type"),
    "SET": "set_type",
    "BAG": "bag_type",
}
_LEVELS = ("min", "nom", "typ", "max")

_CLOSING = {"(": ")", "{": "}", "[": "]"}
_WORD = re.compile(r"[\s_]*([A-Za-z0-9]+)[\s_]*")
_BOUND = re.compile(r"[+-]?[0-9]{1,18}")
_QUOTED = r'"[^"]*+(?:""[^"]*+)*+"'
# A quote counts only around a whole member, so that 1/2" is an ordinary code.
_MARK = re.compile(rf"(?:^|(?<=[,({{\[]))\s*+{_QUOTED}(?=\s*(?:[,)}}\]]|$))|[,(){{}}\[\]]")


def parse_type(text: str) -> DataType:
    """Parse a data type, or raise TypeSyntaxError. Case and blanks do not count; `_TYPE` is optional."""
    return _parse(text.strip(), 0)


def innermost(data_type: DataType) -> Basic | Enumeration:
    """The type of a single value, inside any levels and aggregates."""
    while isinstance(data_type, Level | Aggregate):
        data_type = data_type.value_type
    return data_type


def split_members(text: str) -> list[str]:
    """Cut at the commas that are outside brackets and quotes."""
    members, start, depth = [], 0, 0
    for mark in _MARK.finditer(text):
        if mark[0] == "," and depth == 0:
            members.append(text[start : mark.start()].strip())
            start = mark.end()
        elif mark[0] in _CLOSING:
            depth += 1
        elif mark[0] in _CLOSING.values() and depth > 0:
            depth -= 1
    return [*members, text[start:].strip()]


def bracketed(text: str) -> tuple[str, str] | None:
    """What the bracket at the start of the text holds, and what follows it. None if it does not close."""
    if text[:1] not in _CLOSING:
        return None
    depth = 0
    for mark in _MARK.finditer(text):
        if mark[0] in _CLOSING:
            depth += 1
        elif mark[0] in _CLOSING.values():
            depth -= 1
        if depth == 0:
            is_pair = mark[0] == _CLOSING[text[0]]
            return (text[1 : mark.start()].strip(), text[mark.end() :].strip()) if is_pair else None
    return None


def unquoted(text: str) -> str:
    return text[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, text) else text


def _parse(text: str, depth: int) -> DataType:
    if depth > MAX_NESTING:
        raise TypeSyntaxError(f"it is nested deeper than the limit of {MAX_NESTING}")
    name, inside, held = _head(text)
    arguments = split_members(inside) if inside else []
    if name in _AGGREGATES or name == "LEVEL":
        if held is None:
            raise TypeSyntaxError(f"{name} must be followed by OF and a type")
        value_type = _parse(held, depth + 1)
        if name == "LEVEL":
            return Level(_levels(arguments), value_type)
        bounds = _bounds(name, inside)
        return Aggregate(_AGGREGATES[name], bounds, value_type, "UNIQUE" in name, "OPTIONAL" in name)
    single = _single(name, arguments)
    if held is not None:
        raise TypeSyntaxError(f"{name} holds no other type")
    return single


def _head(text: str) -> tuple[str, str, str | None]:
    """The first name, what its brackets hold, and the text after OF."""
    words, position = list[str](), 0
    while (word := _WORD.match(text, position)) and word[1].upper() != "OF":
        words.append("INT" if word[1].upper() == "INTEGER" else word[1].upper())
        position = word.end()
    if not words:
        raise TypeSyntaxError("the name of a type is missing")
    name, inside, rest = "_".join(words).removesuffix("_TYPE"), "", text[position:]
    if rest[:1] in _CLOSING:
        if not (parts := bracketed(rest)):
            raise TypeSyntaxError(f"the bracket after {name} is not closed")
        inside, rest = parts
    if not rest:
        return name, inside, None
    if not (word := _WORD.match(rest)) or word[1].upper() != "OF":
        raise TypeSyntaxError(f"{rest[:20]!r} cannot follow {name}")
    return name, inside, rest[word.end() :]


def _single(name: str, arguments: list[str]) -> Basic | Enumeration:
    if name in _ENUMERATIONS:
        return _enumeration(name, arguments)
    if name in _WITH_PARAMETERS:
        return Basic(_WITH_PARAMETERS[name], tuple(arguments))
    if name in _REFERENCES:
        if len(arguments) != 1:
            raise TypeSyntaxError(f"{name} takes one identifier in brackets")
        return Basic(_REFERENCES[name], tuple(arguments), is_owned=name == "CLASS_INSTANCE")
    if name not in _SIMPLE:
        raise TypeSyntaxError(f"{name[:40]} is no type of IEC 61360-1")
    most_arguments = 1 if name.endswith("_CURRENCY") else 0
    if len(arguments) > most_arguments:
        raise TypeSyntaxError(f"{name} does not take what stands in its brackets")
    return Basic(_SIMPLE[name], tuple(arguments))


def _enumeration(name: str, arguments: list[str]) -> Enumeration:
    if not arguments:
        return Enumeration(_ENUMERATIONS[name])
    value_list, bracket, rest = arguments[0].partition("(")
    inside, after = (bracketed(bracket + rest) or ("", rest)) if bracket else ("", "")
    codes = tuple(map(unquoted, split_members(inside))) if inside else ()
    if len(arguments) > 1 or after or not all(codes) or not (value_list or codes):
        raise TypeSyntaxError(f"{name} takes a value list and perhaps its codes, as in {name}(id(a,b))")
    return Enumeration(_ENUMERATIONS[name], value_list.strip() or None, codes)


def _levels(arguments: list[str]) -> tuple[str, ...]:
    levels = tuple(each.lower() for each in arguments)
    if not levels or not set(levels) <= set(_LEVELS):
        raise TypeSyntaxError("LEVEL takes some of MIN, NOM, TYP and MAX in brackets")
    return levels


def _bounds(name: str, inside: str) -> tuple[int | None, ...]:
    """Parse the bounds of an aggregate. A wrong order or a wrongly open end is for the rules to report."""
    most = 4 if _AGGREGATES[name] == "set_with_subset_constraint_type" else 2
    # EXPRESS writes LIST[1:?], and people copy that.
    bounds = [each.strip() for each in re.split("[,:]", inside)] if inside else []
    if len(bounds) not in (0, 2, most) or not all(each == "?" or _BOUND.fullmatch(each) for each in bounds):
        raise TypeSyntaxError(f"{name} takes {most} bounds, each a whole number or ?")
    return tuple(None if each == "?" else int(each) for each in bounds) + (None,) * (most - len(bounds))
