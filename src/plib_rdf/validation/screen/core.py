"""SHACL Core, on whole sets of nodes at once.

Every answer comes in two strengths. With `loose` it holds at least the nodes that pySHACL would fail, and
without it at most those; sh:not and upper counts need the opposite strength. A constraint that is not
understood fails all nodes in a loose answer, so that they reach pySHACL.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from itertools import chain, product
from typing import Any, TypeAlias

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import SH
from plib_rdf.graph.working import Term, text_of
from plib_rdf.validation.screen.table import Table, Values, language_of
from plib_rdf.validation.screen.value_tests import among, number_of, value_test
from plib_rdf.validation.shapes import Shapes

Nodes: TypeAlias = AbstractSet[str]

_NONE: Nodes = frozenset()
NO_CONSTRAINT = frozenset(
    "path message severity name description order group defaultValue deactivated flags qualifiedMinCount "
    "qualifiedMaxCount targetClass targetNode targetSubjectsOf targetObjectsOf".split()
)
# When a pair of numbers meets the constraint, and when it fails.
_PAIR_COMPARISONS = {"lessThan": (operator.lt, operator.ge), "lessThanOrEquals": (operator.le, operator.gt)}
# For each kind of repeated path: whether it may be taken no times, and whether many times.
_REPEATS = {
    "sh:zeroOrOnePath": (True, False),
    "sh:zeroOrMorePath": (True, True),
    "sh:oneOrMorePath": (False, True),
}


class Core:
    def __init__(self, shapes: Shapes, table: Table) -> None:
        self._shapes, self._table = shapes, table
        self._open: list[Term] = []
        self._custom_parameters = {
            shapes.text(parameter, "sh:path")
            for node in shapes.having("sh:parameter")
            for parameter in shapes.objects(node, "sh:parameter")
        }

    def failing(self, shape: Term, nodes: Nodes, loose: bool = True, skip: tuple[str, ...] = ()) -> Nodes:
        if not nodes or self._shapes.text(shape, "sh:deactivated") == "true":
            return _NONE
        if shape in self._open:
            return nodes if loose else _NONE
        self._open.append(shape)
        try:
            return set[str]().union(*self._by_constraint(shape, nodes, loose, skip))
        finally:
            self._open.pop()

    def _by_constraint(
        self, shape: Term, nodes: Nodes, loose: bool, skip: tuple[str, ...]
    ) -> Iterator[Nodes]:
        path, unsure = self._shapes.one(shape, "sh:path"), nodes if loose else _NONE
        values = None if path is None else self._follow(path, nodes)
        members = nodes if values is None else set(chain.from_iterable(values.values()))
        wrong: set[str] = set()
        for predicate, arguments in self._shapes.index.get(shape, {}).items():
            name = predicate.removeprefix(SH)
            if predicate in self._custom_parameters:
                yield unsure
            elif predicate.startswith(SH) and name not in NO_CONSTRAINT and name not in skip:
                for argument in arguments:
                    if (found := self._of_members(shape, name, argument, members, loose)) is not None:
                        wrong |= found
                    else:
                        own = {node: (node,) for node in nodes} if values is None else values
                        found = self._of_all_values(shape, name, argument, nodes, own, loose)
                        yield unsure if found is None else found
        if wrong:
            yield (
                wrong
                if values is None
                else {node for node, own in values.items() if not wrong.isdisjoint(own)}
            )

    def _of_members(
        self, shape: Term, name: str, argument: Term, members: Nodes, loose: bool
    ) -> Nodes | None:
        """The members that fail a constraint, or None if it does not look at values one by one."""
        match name:
            case "class":
                return members and members - self._table.instances(argument)
            case "node" | "property":
                return self.failing(argument, members, loose)
            case "not":
                return members - self.failing(argument, members, not loose)
            case "and":
                return set[str]().union(
                    *(self.failing(part, members, loose) for part in self._shapes.items(argument))
                )
            case "or":
                for option in self._shapes.items(argument):
                    members = self.failing(option, members, loose)
                return members
        if (test := value_test(self._shapes, shape, name, argument)) is None:
            return None
        if loose:
            return {member for member in members if not test(member)}
        return {member for member in members if test(member) is False}

    def _of_all_values(
        self, shape: Term, name: str, argument: Term, nodes: Nodes, values: Values, loose: bool
    ) -> Nodes | None:
        """The nodes whose values, taken together, fail a constraint, or None if the screen cannot tell."""
        match name:
            case "minCount" | "maxCount":
                return _miscounted(nodes, values, name == "minCount", argument)
            case "qualifiedValueShape":
                members, found = set(chain.from_iterable(values.values())), set[str]()
                for is_minimum, keyword in ((True, "sh:qualifiedMinCount"), (False, "sh:qualifiedMaxCount")):
                    for limit in self._shapes.objects(shape, keyword):
                        wrong = self.failing(argument, members, loose == is_minimum)
                        sound = {
                            node: kept
                            for node, own in values.items()
                            if (kept := [each for each in own if each not in wrong])
                        }
                        found |= _miscounted(nodes, sound, is_minimum, limit)
                return found
            case "uniqueLang" if text_of(argument) == "true":
                return {node for node, own in values.items() if len(own) > 1 and _repeats_a_language(own)}
            case "hasValue":
                test, passing = among([argument]), (True,) if loose else (True, None)
                return nodes - {
                    node for node, own in values.items() if any(test(each) in passing for each in own)
                }
            case _ if name in _PAIR_COMPARISONS:
                others, (meets, fails) = self._table.values(argument), _PAIR_COMPARISONS[name]
                return {
                    node
                    for node, own in values.items()
                    for pair in product(own, others.get(node, ()))
                    if (not _is_ordered(meets, *pair) if loose else _is_ordered(fails, *pair))
                }
        return None

    def _follow(self, path: Term, nodes: Nodes, is_inverse: bool = False) -> Values:
        """The distinct values that the path leads to, for each of the nodes that has any."""
        shapes = self._shapes
        if isinstance(path, NamedNode):
            table = self._table.values(path, is_inverse) if nodes else {}
            return {
                node: table[node]
                for node in (nodes if len(nodes) < len(table) else table)
                if node in table and node in nodes
            }
        if (inner := shapes.one(path, "sh:inversePath")) is not None:
            return self._follow(inner, nodes, not is_inverse)
        for keyword, (may_stay, repeats) in _REPEATS.items():
            if (inner := shapes.one(path, keyword)) is not None:
                return self._repeated(inner, nodes, is_inverse, may_stay, repeats)
        alternatives = shapes.one(path, "sh:alternativePath")
        if not (steps := shapes.items(path if alternatives is None else alternatives)):
            raise ValueError(f"{path} is not a property path")
        if alternatives is not None:
            return _merged([self._follow(each, nodes, is_inverse) for each in steps])
        first, *rest = reversed(steps) if is_inverse else steps
        values = self._follow(first, nodes, is_inverse)
        for step in rest:
            values = self._onward(values, step, is_inverse)
        return values

    def _onward(self, values: Values, step: Term, is_inverse: bool) -> Values:
        further = self._follow(step, set(chain.from_iterable(values.values())), is_inverse)
        if not further:
            return {}
        reached: dict[str, Sequence[str]] = {}
        for node, own in values.items():
            if len(own) == 1:
                found = further.get(own[0])
            else:
                found = [*{end for value in own for end in further.get(value, ())}]
            if found:
                reached[node] = found
        return reached

    def _repeated(self, step: Term, nodes: Nodes, is_inverse: bool, may_stay: bool, repeats: bool) -> Values:
        new = self._follow(step, nodes, is_inverse)
        reached = {node: set(own) for node, own in new.items()}
        while repeats and new:
            further = self._onward(new, step, is_inverse)
            new = {node: [*unseen] for node, own in further.items() if (unseen := set(own) - reached[node])}
            for node, own in new.items():
                reached[node].update(own)
        if may_stay:
            return {node: [*{node, *reached.get(node, ())}] for node in nodes}
        return {node: [*own] for node, own in reached.items()}


def _merged(parts: list[Values]) -> Values:
    merged: dict[str, Sequence[str]] = {}
    for part in parts:
        merged |= {**part, **{node: [*{*merged[node], *part[node]}] for node in merged.keys() & part.keys()}}
    return merged


def _miscounted(nodes: Nodes, values: Values, is_minimum: bool, limit: Term) -> Nodes:
    count = int(text_of(limit))
    if not is_minimum:
        is_within = max(map(len, values.values()), default=0) <= count
        return _NONE if is_within else {node for node, own in values.items() if len(own) > count}
    if count <= 1:
        return nodes - values.keys() if count == 1 and len(values) < len(nodes) else _NONE
    return nodes - {node for node, own in values.items() if len(own) >= count}


def _repeats_a_language(values: Sequence[str]) -> bool:
    languages = [*filter(None, map(language_of, values))]
    return len(set(languages)) < len(languages)


def _is_ordered(holds: Callable[[Any, Any], bool], one: str, other: str) -> bool:
    low, high = number_of(one), number_of(other)
    return low is not None and high is not None and holds(low, high)
