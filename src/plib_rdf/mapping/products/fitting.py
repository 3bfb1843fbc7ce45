"""Gives a written value the structure that its data type asks for, where the format leaves that open."""

from dataclasses import replace

from plib_rdf.mapping.products.splitting import levels_in, members_in
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.products import Levels, Link, Members, Notation, Text, Written
from plib_rdf.model.quantities import is_no_value


def answered(written: Written, type: ValueType, notation: Notation) -> Written | None:
    """The value without the parts that only say that there is none, such as `-`. None if nothing is left."""
    if isinstance(written, Text):
        return None if _says_nothing(written, type.innermost, notation) else written
    if isinstance(written, Levels) and written.numbers:
        kept = {
            level: number for level, number in written.numbers.items() if answered(number, type, notation)
        }
        return Levels(kept) if kept else None
    if isinstance(written, Members) and written.values and not notation.is_typed:
        values = [member and answered(member, type, notation) for member in written.values]
        if type.kind != "level":
            values = [
                value for value, member in zip(values, written.values, strict=True) if value or not member
            ]
        return replace(written, values=values) if any(values) else None
    return written


def _says_nothing(text: Text, type: ValueType, notation: Notation) -> bool:
    if not is_no_value(text.text) or notation.is_typed or text.term:
        return False
    if type.choices:
        return type.choices.find(text.text) is None
    # Outside a table nobody has a cell to fill, so a text is meant as it stands.
    return notation.is_table or type.kind not in ("string", "unknown")


def separate(
    written: Written, type: ValueType, notation: Notation, may_be_levels: bool = True
) -> list[Written]:
    """Several values stay together if the type has members, or is unknown and they are no translations."""
    if not isinstance(written, Members) or written.entities or (written.is_collection and notation.is_typed):
        return [written]
    values = [each for each in written.values if each is not None]
    are_translations = bool(values) and all(isinstance(each, Text) and each.language for each in values)
    # The wordings of an AAS valueId are no values of their own, and must keep their languages.
    name_one_term = all(isinstance(each, Text) and each.declared and each.term for each in values)
    if are_translations and not name_one_term and (readings := _readings_by_language(values, type)):
        return [part for reading in readings for part in separate(reading, type, notation, may_be_levels)]
    has_members = type.kind in ("aggregate", "entity") or (
        type.kind == "level" and may_be_levels and len(values) == len(type.levels)
    )
    is_unknown = type.kind == "unknown" and not type.choices
    is_whole = has_members or (
        is_unknown and not are_translations and (written.is_collection or len(values) > 1)
    )
    return [written] if is_whole else values


def _readings_by_language(values: list[Written], type: ValueType) -> list[Written]:
    """The different values that the languages give, where those are no texts to keep in each language.

    A range that is repeated in two languages is one range, and not four numbers.
    """
    choices = type.innermost.choices
    by_language: dict[str | None, list[Text]] = {}
    for text in values:
        assert isinstance(text, Text)
        by_language.setdefault(text.language, []).append(replace(text, language=None))
    if len(by_language) == 1 or (type.innermost.kind == "string" and not choices):
        return []
    different = {
        tuple((choices and choices.find(text.text)) or text.text for text in texts): texts
        for texts in by_language.values()
    }
    is_repeated_list = len(different) == 1 and len(values) > len(by_language)
    if type.kind == "unknown" and not choices and not is_repeated_list:
        return []
    return [texts[0] if len(texts) == 1 else Members([*texts]) for texts in different.values()]


def fitted(written: Written, type: ValueType, notation: Notation) -> Written:
    """Formats without types leave it to the dictionary to say what is a list, a level or a reference."""
    if notation.is_typed:
        is_one_level = (
            type.kind == "level" and len(type.levels) == 1 and isinstance(written, Text) and written.unit
        )
        return Levels({type.levels[0]: written}) if is_one_level else written
    if type.kind == "aggregate":
        if isinstance(written, Text) and notation.is_table:
            return members_in(written, type, notation)
        return written if isinstance(written, Members) else Members([written])
    if type.kind == "level":
        if isinstance(written, Text):
            return levels_in(written, type, notation)
        if isinstance(written, Members) and len(written.values) == len(type.levels):
            pairs = zip(type.levels, written.values, strict=True)
            return Levels({level: value for level, value in pairs if value})
    elif isinstance(written, Levels) and type.kind != "unknown" and list(written.numbers) == ["nom"]:
        return written.numbers["nom"]
    elif isinstance(written, Text) and type.kind == "reference" and not (written.term or type.choices):
        return Link(written.shown or written.text)
    return written
