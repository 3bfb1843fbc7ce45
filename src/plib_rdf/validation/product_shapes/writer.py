"""Collects generated shapes, and has the pieces of Turtle that they are made of."""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable, Sequence
from functools import cached_property
from itertools import product

from pyoxigraph import NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import inner, literal
from plib_rdf.graph.working import Term
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import Choices, ValueType
from plib_rdf.model.products import LEVELS
from plib_rdf.validation.rule_list import product_rules

NOTHING = "sh:in ()"
UNKNOWN_CLASS = "sh:node shape:class-is-unknown"


def any_of(*options: str) -> str:
    return options[0] if len(options) == 1 else f"sh:or ( {' '.join(f'[ {each} ]' for each in options)} )"


def all_of(*parts: str) -> str:
    return parts[0] if len(parts) == 1 else f"sh:and ( {' '.join(f'[ {part} ]' for part in parts)} )"


def one_of(members: Iterable[object]) -> str:
    return f"sh:in ( {' '.join(map(str, members))} )"


def only_if(guard: str, demand: str) -> str:
    """Apply the demand only to values that pass the guard. The others are another rule's business."""
    return any_of(demand, f"sh:not [ {guard} ]")


def path(steps: Sequence[str]) -> str:
    return f"sh:path {steps[0]}" if len(steps) == 1 else f"sh:path ( {' '.join(steps)} )"


def either(*paths: str) -> str:
    return f"[ sh:alternativePath ( {' '.join(paths)} ) ]"


def step_into(type: ValueType) -> str:
    """The SHACL path from a level or collection value to what it holds."""
    return either(*(f"plib:{level}Value" for level in LEVELS)) if type.kind == "level" else "plib:memberValue"


def select(query: str) -> str:
    return f"sh:sparql [ sh:prefixes shape:product-prefixes ; sh:select {literal(query)} ]"


_LISTINGS = ("describedBy", "referencedProperty", "usedCondition")


class Writer:
    def __init__(
        self,
        index: Index,
        classes: Collection[NamedNode] | None,
        properties: Container[NamedNode] | None,
        is_exhaustive: bool = True,
    ) -> None:
        self._is_exhaustive = is_exhaustive
        self.index, self.graph = index, index.graph
        self._classes, self._properties = classes, properties
        self._labels = Labels(index.graph)
        self._names: dict[Term, str] = {}
        self._numbers: Counter[str] = Counter()
        self._shared: set[str] = set()
        self.statements: list[str] = []

    def wants(self, property: NamedNode) -> bool:
        return self._properties is None or property in self._properties

    def classes_listing(self, property: NamedNode) -> list[NamedNode]:
        """Where only some classes are in use, it starts from these, since thousands may list a property."""
        if self._classes is None:
            found = {of_class for link in _LISTINGS for of_class in self.graph.subjects(link, property)}
        else:
            found = self._classes_in_use[property]
        return sorted(found, key=str)

    @cached_property
    def _classes_in_use(self) -> defaultdict[NamedNode, set[NamedNode]]:
        """By the properties that they list."""
        found = defaultdict(set)
        for of_class, link in product(self._classes or (), _LISTINGS):
            for property in self.graph.nodes(of_class, link):
                found[property].add(of_class)
        return found

    def name(self, node: Term) -> str:
        if node not in self._names:
            self._names[node] = self._labels.describe(node)
        return self._names[node]

    def shape(
        self,
        rule: str,
        owner: NamedNode,
        target: str,
        body: Sequence[str],
        message: str,
        about: NamedNode | None,
        is_warning: bool = False,
    ) -> None:
        """Add a shape. It is named after its owner, so it has the same IRI whatever else is generated.

        A `rule` without a dot is one for products.
        """
        rule_id = rule if "." in rule else f"product.{rule}"
        node = inner(str(owner), f"shape-{rule.rpartition('.')[2]}")
        self._numbers[node] += 1
        node = node if self._numbers[node] == 1 else f"{node[:-1]}-{self._numbers[node]}>"
        severity = "warning" if is_warning else product_rules()[rule_id].severity
        statements = [
            f"a sh:{'Property' if body[0].startswith('sh:path') else 'Node'}Shape",
            f'plib:rule "{rule_id}"',
            *([f"plib:about {about}"] if about else []),
            f"sh:severity sh:{severity.capitalize()}",
            target,
            *body,
            # Engines would take {?x} in a name for a placeholder.
            f"sh:message {literal(message.replace('{?', '{ ?').replace('{$', '{ $'))}",
        ]
        self.statements.append(f"\n{node} " + " ;\n    ".join(statements) + " .\n")

    def shared(self, owner: NamedNode, step: str, body: str) -> str:
        """A constraint to conform to a shape that is written only once."""
        node = inner(str(owner), f"shape-{step}")
        if node not in self._shared:
            self._shared.add(node)
            self.statements.append(f"\n{node} a sh:NodeShape ;\n    {body} .\n")
        return f"sh:node {node}"

    def listed_in(self, choices: Choices) -> str:
        return self.shared(choices.node, "terms", one_of(choices.codes))

    def member_of(self, of_class: NamedNode) -> str:
        """A constraint to be a member of the class, or of a case of it."""
        if self._classes is None or not self._is_exhaustive:
            found = self.index.with_cases(of_class)
        else:
            cases = (
                each for each in self._classes if each != of_class and self.index.is_case_of(each, of_class)
            )
            found = [of_class, *sorted(cases, key=str)]
        return self.shared(of_class, "member", any_of(*(f"sh:class {each}" for each in found), UNKNOWN_CLASS))
