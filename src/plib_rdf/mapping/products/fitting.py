"""Gives a written value the structure that its data type asks for, where the format leaves that open."""

import re
from dataclasses import replace

from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.products import Levels, Link, Members, Notation, Text, Written

_LIST_IN_CELL = re.compile(r"\s*[|;\n]\s*")
_LEVELS_IN_CELL = re.compile(r"\s*(?:\||;|\.\.\.?|…)\s*")


def separate(written: Written, type: ValueType, notation: Notation) -> list[Written]:
    """Several values stay together if the type has members, or is unknown and they are no translations."""
    if not isinstance(written, Members) or written.entities or (written.is_collection and notation.is_typed):
        return [written]
    values = [each for each in written.values if each is not None]
    are_translations = bool(values) and all(isinstance(each, Text) and each.language for each in values)
    has_members = type.kind in ("aggregate", "entity") or (
        type.kind == "level" and len(values) == len(type.levels)
    )
    is_unknown = type.kind == "unknown" and not type.choices
    is_whole = has_members or (
        is_unknown and not are_translations and (written.is_collection or len(values) > 1)
    )
    return [written] if is_whole else values


def fitted(written: Written, type: ValueType, notation: Notation) -> Written:
    """Formats without types leave it to the dictionary to say what is a list, a level or a reference."""
    if notation.is_typed:
        is_one_level = (
            type.kind == "level" and len(type.levels) == 1 and isinstance(written, Text) and written.unit
        )
        return Levels({type.levels[0]: written}) if is_one_level else written
    if isinstance(written, Text) and notation.is_table and type.kind in ("aggregate", "level"):
        cell = written.text
        parts = cell[1:-1].split(",") if cell[0] + cell[-1] == "{}" else None
        parts = parts or (_LIST_IN_CELL if type.kind == "aggregate" else _LEVELS_IN_CELL).split(cell)
        if len(parts) > 1 or type.kind == "aggregate":
            members = Members(
                [replace(written, text=each.strip()) if each.strip() else None for each in parts]
            )
            written = members if type.kind == "aggregate" or len(parts) == len(type.levels) else written
    if type.kind == "aggregate" and not isinstance(written, Members):
        return Members([written])
    if type.kind == "level":
        if isinstance(written, Members):
            values = written.values
        else:
            values = [written] if isinstance(written, Text) else []
        if len(values) == len(type.levels):
            return Levels({level: value for level, value in zip(type.levels, values, strict=True) if value})
    elif isinstance(written, Levels) and type.kind != "unknown" and list(written.numbers) == ["nom"]:
        return written.numbers["nom"]
    elif isinstance(written, Text) and type.kind == "reference" and not (written.term or type.choices):
        return Link(written.text)
    return written
