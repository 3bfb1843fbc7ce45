"""Takes one text apart into the levels or the members that its data type asks for."""

import re
from dataclasses import replace
from decimal import Decimal, localcontext

from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.numbers import MAX_LENGTH, NumberStyle, UnreadableError
from plib_rdf.model.products import Levels, Members, Notation, Text, Written
from plib_rdf.model.quantities import (
    is_no_value,
    list_parts,
    range_parts,
    read_quantity,
    tolerance_parts,
    written_unit,
)

_GROUPS_OR_MEMBERS = re.compile(r"[+-]?[0-9]{1,3}(?:(?: [0-9]{3})+|(?:,[0-9]{3}){2,})(?![0-9.,])")


def members_in(text: Text, type: ValueType, notation: Notation) -> Members:
    if text.is_stored_number:
        return Members([text])
    parts = list_parts(text.text)
    inner = type.innermost
    if inner.kind not in ("integer", "real") or inner.is_coded or type.member is not inner:
        return Members([replace(text, text=part) if part else None for part in parts])
    if len(parts) == 1:
        parts = re.split(r",\s+", text.text)
    if len(parts) == 1 and (groups := _GROUPS_OR_MEMBERS.match(text.text)):
        one, several = re.sub("[ ,]", "", groups[0]), re.sub("[ ,]", "|", groups[0])
        return Members(
            [replace(text, doubt=f"{text.text!r} can be one number or a list; write {one} or {several}")]
        )
    if len(parts) == 1 and re.search("[0-9],[0-9]", text.text) and notation.decimal_mark != ",":
        doubt = f"{text.text!r} can be one number or a list; write a decimal point, or | between the members"
        return Members([replace(text, doubt=doubt)])
    if text.text.startswith("{") and any(re.fullmatch("0[0-9][0-9]", part) for part in parts):
        return Members(
            [replace(text, doubt=f"the commas in {text.text!r} can group thousands; leave those out")]
        )
    return Members([*_with_common_unit(text, parts)])


def levels_in(text: Text, type: ValueType, notation: Notation) -> Written:
    """The levels, or else the text with the reason why it does not give them."""
    levels = type.levels
    if len(levels) == 1 or not levels:
        return Levels({levels[0]: text}) if levels else text
    has_ends = "min" in levels and "max" in levels
    if has_ends and (sides := tolerance_parts(text.text)):
        try:
            return _around(text, sides, type, notation)
        except UnreadableError as error:
            return replace(text, doubt=error.cause or _advice(levels))
    parts = list_parts(text.text)
    names = levels
    if len(parts) == 1 and not text.is_stored_number:
        parts = range_parts(text.text) or parts
        if len(parts) == 2 and has_ends:
            names = ("min", "max")
    if len(parts) != len(names):
        return replace(text, doubt=_advice(levels))
    numbers = zip(names, _with_common_unit(text, parts), strict=True)
    return Levels({level: number for level, number in numbers if number})


def _advice(levels: tuple[str, ...]) -> str:
    mark = ".." if len(levels) == 2 else "|"
    example = mark.join(str(number) for number in range(1, len(levels) + 1))
    return f"write {mark.join(levels)}, such as {example}, or give each level a column"


def _part_of(text: Text, part: str) -> Text:
    """This is several times as quick as `replace`, which counts in a large table."""
    return Text(
        part,
        text.declared,
        text.language,
        text.unit,
        text.term,
        text.is_stored_number,
        text.shown,
        text.column,
        text.doubt,
        text.fallback_unit,
    )


def _with_common_unit(text: Text, parts: list[str]) -> list[Text | None]:
    """A unit at the end holds for all numbers. Anywhere else it leaves the bare ones in doubt."""
    numbers = [_part_of(text, part) if part and not is_no_value(part) else None for part in parts]
    units = [written_unit(number.text) for number in numbers if number]
    if not any(units):
        return numbers
    is_for_all = set(units) <= {None, units[-1]}
    for number in numbers:
        if number and not written_unit(number.text):
            if is_for_all:
                number.unit = units[-1]
            else:
                number.doubt = (
                    f"{text.text!r} leaves the unit of {number.text} open; give each number its unit"
                )
    return numbers


def _around(text: Text, sides: tuple[str, str], type: ValueType, notation: Notation) -> Levels:
    """The levels of `±5`, `20 ± 2 mm` or `230 V ± 10 %`."""
    style = NumberStyle() if text.is_stored_number else notation.number_style(is_whole=False)
    deviation = read_quantity(sides[1], style)
    centre = read_quantity(sides[0], style) if sides[0] else replace(deviation, number=Decimal(0))
    middle, spread = centre.number, deviation.number
    if not isinstance(middle, Decimal) or not isinstance(spread, Decimal) or spread < 0:
        raise UnreadableError
    unit = centre.unit or deviation.unit or text.unit
    own_unit = text.unit or (type.innermost.unit.text if type.innermost.unit else None)
    if sides[0] and not centre.unit and deviation.unit == "K" and own_unit != "K":
        raise UnreadableError(
            f"the K in {text.text!r} can belong to the tolerance alone; give both numbers one unit"
        )
    with localcontext(prec=MAX_LENGTH):
        if sides[0] and deviation.unit == "%":
            unit = centre.unit or text.unit
            if "%" in (centre.unit or own_unit or "%"):
                raise UnreadableError(
                    f"the {sides[1]} in {text.text!r} can be absolute or relative; {_advice(type.levels)}"
                )
            spread = abs(middle) * spread / 100
        elif deviation.unit not in (None, unit):
            raise UnreadableError(f"{text.text!r} has two units; write both numbers in one of them")
        numbers = {"min": middle - spread, "max": middle + spread}
    if sides[0] and (name := next((level for level in type.levels if level in ("nom", "typ")), None)):
        numbers[name] = middle
    return Levels(
        {
            level: replace(text, text=str(numbers[level]), unit=unit, is_stored_number=True, shown=None)
            for level in type.levels
            if level in numbers
        }
    )
