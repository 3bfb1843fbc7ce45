"""Finds the attributes in which two forms of one element differ."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from plib_rdf.diff.outline import Attributes, Element, Fact, Outline

Operation: TypeAlias = Literal["add", "modify", "delete"]

_UNIT_LINKS = {"unit_of_measure": "unit", "alternative_unit": "alternativeUnit"}


@dataclass(frozen=True)
class Difference:
    """`lost` and `gained` are the values that only the old and only the new form has."""

    attribute: str
    lost: frozenset[Fact]
    gained: frozenset[Fact]
    # The code of the listed value, if the attribute belongs to a value and not to the element.
    of_value: str | None = None

    @property
    def operation(self) -> Operation:
        return "modify" if self.lost and self.gained else "add" if self.gained else "delete"


def differences(before: Outline, old: Element, after: Outline, new: Element) -> Iterator[Difference]:
    for difference in _of_attributes(old.attributes, new.attributes):
        link = _UNIT_LINKS.get(difference.attribute)
        if not (link and before.same_units(old, link) == after.same_units(new, link) != set()):
            yield difference
    lost, gained = (
        frozenset((code, "") for code in one.values.keys() - other.values.keys())
        for one, other in ((old, new), (new, old))
    )
    if lost or gained:
        yield Difference("values", lost, gained)
    for code in sorted(old.values.keys() & new.values.keys()):
        yield from _of_attributes(old.values[code], new.values[code], code)


def _of_attributes(old: Attributes, new: Attributes, of_value: str | None = None) -> Iterator[Difference]:
    for name in sorted(old.keys() | new.keys()):
        one, other = old.get(name, frozenset()), new.get(name, frozenset())
        if one != other:
            lost, gained = _unmatched(one, other), _unmatched(other, one)
            if lost or gained:
                yield Difference(name, lost, gained, of_value)


def _unmatched(facts: frozenset[Fact], others: frozenset[Fact]) -> frozenset[Fact]:
    """The facts that `others` lacks. A text without a language matches that text in any language."""
    texts = {text for text, _ in others}
    return frozenset(
        (text, tag) for text, tag in facts - others if (text, "") not in others and (tag or text not in texts)
    )
