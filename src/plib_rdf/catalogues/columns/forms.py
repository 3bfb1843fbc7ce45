"""Gives each text of a cell its form: the pattern of its triples, and what goes into the holes."""

import re
from dataclasses import dataclass, replace

from plib_rdf.catalogues.columns.grid import JOINER, SAMPLE_TEXT, Sampler
from plib_rdf.catalogues.columns.groups import Group
from plib_rdf.catalogues.columns.patterns import NUMBERS, SPELLINGS, TEXT, Pattern, Patterns
from plib_rdf.graph.terms import XSD, literal, term
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ScalarCall, item_node
from plib_rdf.mapping.products.scalars import Scalar, scalar
from plib_rdf.model.quantities import is_no_value

_NUMBER = r"(-?[0-9]{1,20}(?:[.,][0-9]{1,20})?(?:[eE][+-]?[0-9]{1,2})?)"
_UNIT = r" ?[^\s0-9.,+±~…|;/\x1f-][^\s.,+±~…|;\x1f-]*"
# One number, or the two ends of a range. Each may have a unit.
_NUMBERS = re.compile(rf"{_NUMBER}({_UNIT})?(?:( ?\.\. ?|{JOINER}){_NUMBER}({_UNIT})?)?")
_NUMBER_TYPES = (f"{XSD}double>", f"{XSD}integer>")
_LARGEST_EXACT = 2**53
_SPELT = (".written>", term("originalValue"))

# The holes that a form may fill.
HOLES_OF_A_FORM = TEXT + NUMBERS + SPELLINGS
NO_FILLINGS = (None,) * len(HOLES_OF_A_FORM)


class OutOfSamples(Exception):
    """A sample costs several times what mapping a cell does, so only so many are made."""


@dataclass(slots=True, eq=False)
class Form:
    pattern: Pattern
    # What goes into each of HOLES_OF_A_FORM.
    fillings: tuple[str | None, ...] = NO_FILLINGS
    numbers: tuple[float, ...] = ()
    # The free text, or the spellings of the numbers.
    texts: tuple[str, ...] = ()

    @property
    def holes(self) -> dict[int, str]:
        """The fillings as a table for `str.translate`."""
        pairs = zip(HOLES_OF_A_FORM, self.fillings, strict=True)
        return {ord(hole): filling for hole, filling in pairs if filling is not None}


class Allowance:
    """How many samples may still be made. It grows with the cells that were seen."""

    def __init__(self, samples: float) -> None:
        self.samples = samples

    def spend(self) -> None:
        if self.samples < 1:
            raise OutOfSamples
        self.samples -= 1


def is_free(text: str) -> bool:
    """Whether the text is surely taken as it stands. One with a number sign may be an IRDI."""
    return bool(text) and not (is_no_value(text) or "#" in text or JOINER in text)


class Forms:
    def __init__(self, index: Index, patterns: Patterns, allowance: Allowance) -> None:
        self._index, self._patterns, self._allowance = index, patterns, allowance
        self._known: dict[tuple[object, ...], Pattern | None] = {}
        # For each way of writing numbers in a group: how the mapper read each, and the text around it.
        self._calls: dict[tuple[object, ...], list[tuple[ScalarCall, str]] | None] = {}

    def __len__(self) -> int:
        return len(self._known)

    def of(self, sampler: Sampler, group: Group, text: str) -> Form | None:
        """None if the cell must go the long way. Raises OutOfSamples."""
        if group.varying in ("text", "link") and is_free(text):
            return self._free(sampler, group, text)
        match = _NUMBERS.fullmatch(text) if group.varying == "numbers" else None
        if match and (form := self._numeric(sampler, group, match)):
            return form
        if (key := (group.number, text)) not in self._known:
            self._known[key] = self._sample(sampler, group, text)
        pattern = self._known[key]
        return Form(pattern) if pattern else None

    def _sample(self, sampler: Sampler, group: Group, text: str) -> Pattern | None:
        self._allowance.spend()
        return self._patterns.of_cell(sampler, group.kind, group.slot, text)

    def _free(self, sampler: Sampler, group: Group, text: str) -> Form | None:
        if (key := (group.number,)) not in self._known:
            pattern = self._sample(sampler, group, SAMPLE_TEXT)
            if pattern and group.varying == "link":
                pattern.make_hole(item_node(self._index.graph.base, SAMPLE_TEXT, None), f"<{TEXT}>")
            elif pattern:
                pattern.make_hole(literal(SAMPLE_TEXT), f'"{TEXT}"')
            if pattern and SAMPLE_TEXT in f"{pattern.all_triples()}{pattern.account}":
                pattern = None
            self._known[key] = pattern
        if (pattern := self._known[key]) is None:
            return None
        if group.varying == "link":
            filling = item_node(self._index.graph.base, text, None)[1:-1]
        else:
            filling = literal(text)[1:-1]
        return Form(pattern, (filling, *NO_FILLINGS[1:]), texts=(text,))

    def _numeric(self, sampler: Sampler, group: Group, match: re.Match[str]) -> Form | None:
        written = [number for number in match.group(1, 4) if number]
        frame = (group.number, *match.group(2, 3, 5))
        pattern = None
        if frame not in self._calls:
            pattern = self._sample(sampler, group, match[0])
            self._calls[frame] = _calls_for(pattern.scalar_calls, written) if pattern else None
        if not (calls := self._calls[frame]):
            return None
        scalars = [
            scalar(
                replace(call.text, text=number + rest),
                call.type,
                call.facts,
                sampler.notation,
                self._index.units,
            )
            for (call, rest), number in zip(calls, written, strict=True)
        ]
        if not all(map(_is_plain_number, scalars)):
            return None
        terms = [found.term for found in scalars]
        texts = tuple(found.spelling or (found.original[0] if found.original else "") for found in scalars)
        numbers = tuple(float(found[1 : found.rindex('"')]) for found in terms)
        key = (*frame, *map(_traits, scalars), len(set(terms)), len(set(texts)))
        if key not in self._known:
            pattern = pattern or self._sample(sampler, group, match[0])
            self._known[key] = pattern if pattern and _with_holes(pattern, terms, texts) else None
        if (pattern := self._known[key]) is None:
            return None
        no_second = [None] * (len(NUMBERS) - len(terms))
        return Form(pattern, (None, *terms, *no_second, *texts, *no_second), numbers, texts)


def _calls_for(calls: list[ScalarCall], written: list[str]) -> list[tuple[ScalarCall, str]] | None:
    """None unless the mapper read just these numbers, in this order."""
    if len(calls) != len(written):
        return None
    pairs = list(zip(calls, written, strict=True))
    if any(
        call.text.doubt or call.text.shown or not call.text.text.startswith(number) for call, number in pairs
    ):
        return None
    return [(call, call.text.text[len(number) :]) for call, number in pairs]


def _is_plain_number(found: Scalar) -> bool:
    if (
        found.is_unread
        or found.misfit
        or found.cause
        or found.notice
        or not found.term.endswith(_NUMBER_TYPES)
    ):
        return False
    has_two_spellings = found.spelling and found.original and found.spelling != found.original[0]
    is_exact = (
        found.term.endswith("double>") or abs(int(found.term[1 : found.term.rindex('"')])) < _LARGEST_EXACT
    )
    return is_exact and not has_two_spellings


def _traits(found: Scalar) -> tuple[object, ...]:
    """All that decides which triples and remarks a number gives."""
    unit = found.original and (found.original[1],)
    return found.term.endswith("double>"), bool(found.spelling), unit, found.may_be_a_difference


def _with_holes(pattern: Pattern, terms: list[str], texts: tuple[str, ...]) -> bool:
    for hole, text in zip(SPELLINGS, texts, strict=False):
        if text:
            pattern.make_hole(literal(text), f'"{hole}"', _SPELT)
    predicates = (*map(str, pattern.stated), "Value>", term("rdf:value"))
    first_places = {found: terms.index(found) for found in terms}
    return all(pattern.make_hole(found, NUMBERS[at], predicates) for found, at in first_places.items())
