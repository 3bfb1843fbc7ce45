"""What a change demands, by Tables D.1 and D.2 of IEC 61360-1 and their footnotes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from plib_rdf.diff.differences import Difference
from plib_rdf.diff.outline import Element
from plib_rdf.model.value_formats import ValueFormat

Step: TypeAlias = Literal["nothing", "revision", "version", "code"]
STEPS: tuple[Step, ...] = ("nothing", "revision", "version", "code")

_STEP_OF: dict[str, Step] = {"0": "nothing", "R": "revision", "V": "version", "X": "code"}
# Each entry has the letters of `_STEP_OF` for adding, for modifying and for deleting the attribute.
# Several letters leave the choice to a person; a dash is no rule.
_OF_BOTH = {
    "note": "V RV VX",
    "remark": "R R R",
    "source_document_of_definition": "R R R",
    "synonymous_name": "R R R",
}
_TABLES = {
    "P": _OF_BOTH
    | {
        "applicable_class": "0V 0V X",
        "code_of_unit": "RV RV X",
        "code_of_alternative_unit": "RV RV X",
        "code_of_list_of_units": "RV RV X",
        "data_element_type_class": "- R X",
        "data_type": "- X X",
        "definition": "- RVX X",
        "depends_on": "VX V V",
        "drawing_reference": "R R R",
        "formula": "R R R",
        "preferred_letter_symbol": "V V X",
        "preferred_name": "- V X",
        "referenced_class_identifier": "X X X",
        "short_name": "- V X",
        "synonymous_letter_symbol": "R R R",
        "unit_of_measure": "RV RV X",
        "value_format": "- X X",
        "version_released_on": "- V X",
    },
    "C": _OF_BOTH
    | {
        "applicable_data_element_type": "V V X",
        "coded_name": "- V X",
        "definition": "- RX X",
        "drawing_reference": "- V V",
        "preferred_name": "- RV X",
        "superclass": "V V V",
    },
}
_TABLE_NAMES = {"P": "D.1", "C": "D.2"}
_QUESTIONS = {
    ("definition", "modify"): "Is the edit editorial, or does it touch the meaning? (footnote c)",
    ("note", "modify"): "Is the edit editorial?",
    ("note", "delete"): "Does the definition still cover the meaning without it? (footnote d)",
    ("preferred_name", "modify"): "Is the edit editorial? (footnote b)",
    ("depends_on", "add"): "Is the new condition optional? (footnote e)",
    **{
        ("applicable_class", each): "Does this extend the definition? (footnote a)"
        for each in ("add", "modify")
    },
}
_TRANSLATED = ("preferred_name", "short_name", "definition", "note", "remark")


@dataclass(frozen=True)
class Demand:
    """The steps that a change demands: none if the tables say nothing, several if a person has to choose."""

    steps: tuple[Step, ...] = ()
    reason: str | None = None


def _demand(kind: str, letters: str, reason: str | None = None) -> Demand:
    steps = tuple(_STEP_OF[each] for each in letters.strip("-"))
    reason = reason or ("The table allows either." if len(steps) > 1 else None)
    return (
        Demand(steps, " ".join(filter(None, (f"Table {_TABLE_NAMES[kind]}.", reason)))) if steps else Demand()
    )


def demand_of(
    change: Difference, old: Element, new: Element, operation: str, loses_inherited: bool
) -> Demand:
    kind, name = old.identity.kind, change.attribute
    if kind not in _TABLES:
        return Demand()
    if _is_of_translation(change, old, new):
        return Demand((), "Only a translation changed, which the tables do not cover.")
    if kind == "P" and (special := _of_property(change, old, new)):
        return _demand(kind, *special)
    if name == "superclass" and operation == "modify" and loses_inherited:
        return _demand(kind, "X", "A new superclass may not take away what was inherited (footnote a).")
    if change.of_value or name not in _TABLES[kind]:
        return Demand()
    letters = _TABLES[kind][name].split()[("add", "modify", "delete").index(operation)]
    return _demand(kind, letters, _QUESTIONS.get((name, operation)) if len(letters) > 1 else None)


def _is_of_translation(change: Difference, old: Element, new: Element) -> bool:
    """Whether a change touches only translations.

    Without a stated source language, only a language that comes or goes is known to be a translation.
    """
    if change.attribute not in _TRANSLATED:
        return False
    forms = (
        element.values[change.of_value] if change.of_value else element.attributes for element in (old, new)
    )
    before, after = ({tag for _, tag in form.get(change.attribute, ())} for form in forms)
    changed, source = (
        {tag for _, tag in change.lost | change.gained},
        {text for text, _ in old.attributes.get("source_language", ())},
    )
    if source and source <= before | after:
        return changed.isdisjoint(source)
    return bool(before & after) and changed.isdisjoint(before & after)


def _of_property(change: Difference, old: Element, new: Element) -> tuple[str, str] | None:
    """The cases that the footnotes of Table D.1 set apart."""
    lost, gained = (sorted(text for text, _ in each) for each in (change.lost, change.gained))
    if change.of_value:
        is_meaning = change.attribute in ("preferred_name", "definition") and change.operation == "modify"
        return ("RV", "Did the meaning of the value change? (footnote h)") if is_meaning else None
    match change.attribute, change.operation:
        case "values", "add" if old.values:
            return "V", "Values may be added to an enumeration (footnote b)."
        case "values", "modify" if _names(old, lost) <= _names(new, gained):
            return "VX", "Does the new code for a value make a new property? (footnote h)"
        case "values", _:
            return "X", "The only change that a data type allows is to add values to its list (footnote b)."
        case "depends_on", "add" | "modify" if "depends_on" not in old.attributes:
            return "X", "A property without conditions may not get one (footnote e)."
        case "value_format", "modify":
            is_longer = len(lost) == len(gained) == 1 and _is_extended(lost[0], gained[0])
            return "V" if is_longer else "X", "Only the length of a format may grow (footnote f)."
        case "referenced_class_identifier", "modify":
            is_same = [each.rpartition(" v")[0] or each for each in lost] == [
                each.rpartition(" v")[0] or each for each in gained
            ]
            return "V" if is_same else "X", "Only the version of the class may change (footnote g)."
    return None


def _names(element: Element, codes: list[str]) -> set[object]:
    return {element.values[each].get("preferred_name") or each for each in codes}


def _is_extended(old: str, new: str) -> bool:
    try:
        before, after = ValueFormat.parse(old), ValueFormat.parse(new)
    except ValueError:
        return False
    is_alike = replace(before, text="", lengths=()) == replace(after, text="", lengths=())
    pairs = list(zip(before.lengths, after.lengths, strict=False))
    return (
        is_alike and len(before.lengths) == len(after.lengths) and all(one <= other for one, other in pairs)
    )


def step_taken(old: Element, new: Element) -> Step:
    if _order(new.version) > _order(old.version) and old.version:
        return "version"
    return "revision" if _order(new.revision) > _order(old.revision) and old.revision else "nothing"


def numbering_faults(old: Element, new: Element) -> Iterator[tuple[Difference, Demand]]:
    """Finds numbers that went down or went away. A revision may start again with a new version."""
    if old.identity.kind not in _TABLES:
        return
    numbers = [("version_number", old.version, new.version)]
    if step_taken(old, new) != "version" or not new.revision:
        numbers.append(("revision_number", old.revision, new.revision))
    for name, before, after in numbers:
        if before and _order(after) < _order(before):
            change = Difference(name, frozenset([(before, "")]), frozenset([(after, "")] if after else []))
            yield change, _demand(old.identity.kind, "X", "The number may only go up.")


def _order(number: str | None) -> tuple[int, str]:
    if not number:
        return -1, ""
    digits = number.lstrip("0")
    return len(digits), digits
