"""What the product shapes can tell apart, read mechanically from the shapes themselves.

Two values that agree in all of this get the same verdict, so one of them can be judged for both.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import PLIB, PREFIXES, SH, literal
from plib_rdf.graph.working import Term, named
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.validation.screen.core import NO_CONSTRAINT
from plib_rdf.validation.screen.table import cell_of
from plib_rdf.validation.screen.value_tests import Test, among, number_of, value_test
from plib_rdf.validation.shapes import Shapes

# These depend only on which triples there are, and on the types and languages of the values.
_ON_STRUCTURE = frozenset("datatype nodeKind minCount maxCount uniqueLang languageIn".split())
_ON_NUMBERS = ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")
_ON_TEXTS = ("minLength", "maxLength", "pattern")
_VOCABULARIES = (PLIB, PREFIXES["rdf"])


@dataclass
class _Sight:
    """What one shape looks at."""

    properties: set[str] = field(default_factory=set)
    is_understood: bool = True
    sees_value: bool = False
    sees_class: bool = False
    numbers: set[float] = field(default_factory=set)
    text_tests: list[Test] = field(default_factory=list)
    # The tests on how a value was spelt, which the mapper notes beside it.
    spelling_tests: list[Test] = field(default_factory=list)


@dataclass
class PropertyView:
    """What all shapes together look at in the values of one property."""

    shapes: list[Term] = field(default_factory=list)
    sights: list[_Sight] = field(default_factory=list)

    @cached_property
    def bounds(self) -> list[float]:
        return sorted({number for sight in self.sights for number in sight.numbers})

    @cached_property
    def text_tests(self) -> list[Test]:
        return [test for sight in self.sights for test in sight.text_tests]

    @cached_property
    def _all_tests(self) -> list[Test]:
        return self.text_tests + [test for sight in self.sights for test in sight.spelling_tests]

    @property
    def is_indifferent(self) -> bool:
        """Whether no number or text is better than another."""
        return not (self.bounds or self._all_tests)

    def signature(self, numbers: Sequence[float], texts: Sequence[str]) -> tuple[object, ...]:
        order = [numbers[0] < numbers[1], numbers[0] == numbers[1]] if len(numbers) > 1 else []
        places = [
            (bisect_left(self.bounds, number), number in self.bounds) for number in numbers if self.bounds
        ]
        tests = [test(literal(text).replace("\t", "\\t")) for test in self._all_tests for text in texts]
        # A shape sees a number as the store spells it, which is not known here.
        return *order, *places, *tests, *(numbers if self.text_tests else ())


class Discernment:
    def __init__(self, shapes: Shapes, active: Iterable[Term]) -> None:
        self._shapes = shapes
        # The shapes that may relate two cells of a product, so that no single cell can stand for them.
        self.beyond_one_cell: list[Term] = []
        # The view of None has the shapes that look at no property.
        self.views: defaultdict[NamedNode | None, PropertyView] = defaultdict(PropertyView)
        self._of_class: defaultdict[tuple[Term, NamedNode], list[Term]] = defaultdict(list)
        self._by_class_and_value: set[NamedNode] = set()
        for shape in active:
            self._add(shape)

    def scope(self, property: NamedNode, classes: Sequence[NamedNode]) -> frozenset[Term]:
        """What the verdict on a value depends on, of the classes that its product is a member of."""
        if property in self._by_class_and_value:
            return frozenset(classes)
        return frozenset(
            shape for of_class in classes for shape in self._of_class.get((of_class, property), ())
        )

    def _add(self, shape: Term) -> None:
        sight = _Sight()
        sight.properties.update(_properties(self._shapes.objects(shape, "sh:targetSubjectsOf")))
        self._look(shape, sight, is_at_focus=True, is_on_note=False)
        if not sight.is_understood or len(sight.properties) > 1:
            self.beyond_one_cell.append(shape)
            return
        if not sight.properties:
            self.views[None].shapes.append(shape)
        for property in map(NamedNode, sight.properties):
            self.views[property].shapes.append(shape)
            self.views[property].sights.append(sight)
            for of_class in self._shapes.target_classes(shape):
                self._of_class[of_class, property].append(shape)
            if sight.sees_class and sight.sees_value:
                self._by_class_and_value.add(property)

    def _look(self, shape: Term, sight: _Sight, is_at_focus: bool, is_on_note: bool) -> None:
        shapes = self._shapes
        if (path := shapes.one(shape, "sh:path")) is not None:
            steps = [*self._steps(path, sight)]
            properties = [*_properties(steps)]
            sight.properties.update(properties)
            sight.sees_value |= bool(properties) or (is_at_focus and named("statedValue") in steps)
            sight.sees_class |= is_at_focus and named("rdf:type") in steps
            is_at_focus = False
            is_on_note |= any(owner_iri(step.value) != step.value for step in steps)
        for predicate, arguments in shapes.index.get(shape, {}).items():
            name = predicate.removeprefix(SH)
            if name == predicate or name in NO_CONSTRAINT or name in _ON_STRUCTURE:
                continue
            for argument in arguments:
                if name in ("node", "property", "not", "qualifiedValueShape"):
                    self._look(argument, sight, is_at_focus, is_on_note)
                elif name in ("and", "or", "xone"):
                    for part in shapes.items(argument):
                        self._look(part, sight, is_at_focus, is_on_note)
                elif name == "class":
                    sight.sees_class |= is_at_focus and any(_properties([argument]))
                else:
                    self._test(
                        shape, name, argument, sight, sight.spelling_tests if is_on_note else sight.text_tests
                    )

    def _test(self, shape: Term, name: str, argument: Term, sight: _Sight, tests: list[Test]) -> None:
        if name in _ON_TEXTS and (test := value_test(self._shapes, shape, name, argument)):
            tests.append(test)
        elif name in (*_ON_NUMBERS, "in", "hasValue"):
            members = self._shapes.items(argument) if name == "in" else [argument]
            literals: list[Term] = [member for member in members if isinstance(member, Literal)]
            texts = [member for member in literals if not _add_number(member, sight)]
            if texts:
                tests.append(among(texts))
            sight.is_understood &= not (texts and name in _ON_NUMBERS)
        else:
            # Only the levels of one value are compared with each other.
            sight.is_understood &= name == "lessThan" and not any(_properties([argument]))

    def _steps(self, path: Term, sight: _Sight) -> Iterator[NamedNode]:
        if isinstance(path, NamedNode):
            yield path
            return
        parts = self._shapes.items(self._shapes.one(path, "sh:alternativePath") or path)
        sight.is_understood &= bool(parts)
        for part in parts:
            yield from self._steps(part, sight)


def _add_number(member: Term, sight: _Sight) -> bool:
    assert isinstance(member, Literal)
    is_double = member.datatype == named("xsd:double")
    if is_double or number_of(cell_of(member)) is not None:
        sight.numbers.add(float(member.value))
        return True
    return False


def _properties(nodes: Iterable[Term]) -> Iterator[str]:
    """The concepts of a dictionary among the nodes. A note on a value counts as its property."""
    for node in nodes:
        if isinstance(node, NamedNode) and not node.value.startswith(_VOCABULARIES):
            yield owner_iri(node.value)
