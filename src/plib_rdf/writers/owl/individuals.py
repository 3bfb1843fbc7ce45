"""Products, their blocks and their levels as individuals."""

import hashlib
from collections import Counter

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import inner, literal, term
from plib_rdf.graph.working import ASSERTED, Term, WorkingGraph, named
from plib_rdf.mapping.products.value_types import UNKNOWN, ValueType
from plib_rdf.model.products import LEVELS
from plib_rdf.writers.owl.annotations import annotations
from plib_rdf.writers.owl.forms import Form, Forms, single_values


class Individuals:
    """Only what a product states is written. What its class fixes is for the reasoner to find."""

    def __init__(self, graph: WorkingGraph, forms: Forms) -> None:
        self._graph, self._forms = graph, forms
        self._properties = set(graph.subjects("rdf:type", named("PropertyBSU")))
        # The statements of each individual.
        self.statements: dict[str, list[str]] = {}
        self.left_out: Counter[str] = Counter()

    def add_products(self) -> None:
        for kind in ("Item", "Block"):
            for node in self._graph.subjects("rdf:type", named(kind)):
                self._holder(node)
        if qualified := len(self._graph.subjects("rdf:type", named("QualifiedValue"))):
            self.left_out["conditions"] = qualified

    def add(self, node: NamedNode) -> str:
        if str(node) not in self.statements:
            self.statements[str(node)] = ["a owl:NamedIndividual", *annotations(self._graph, node)]
        return str(node)

    def _holder(self, node: NamedNode) -> None:
        graph, statements = self._graph, self.statements[self.add(node)]
        statements[0] = ", ".join([statements[0], *map(str, graph.nodes(node, "classDef"))])
        statements += [f"{term('aspect')} {self.add(aspect)}" for aspect in graph.nodes(node, "aspect")]
        for quad in sorted(graph.store.quads_for_pattern(node, None, None, ASSERTED), key=str):
            if quad.predicate not in self._properties:
                continue
            for value in single_values(graph, quad.object):
                if written := self.value(quad.predicate, value):
                    statements.append(f"{quad.predicate} {written}")
                else:
                    self.left_out["misfits"] += 1

    def value(self, property: NamedNode, value: Term) -> str | None:
        """The value as the view has it, or None if it is not of the form of its property."""
        form = self._forms.of(property)
        if not self._forms.fits(value, form):
            return None
        if form.kind == "DatatypeProperty" or (
            form.kind == "AnnotationProperty" and isinstance(value, Literal)
        ):
            return self._forms.literal(value, form.type)
        if isinstance(value, Literal):
            return self._unlisted(property, value, form)
        if not isinstance(value, NamedNode):
            return None
        if self._graph.is_a(value, "LevelValue"):
            self._levels(value, form.type.member or UNKNOWN)
        elif self._graph.is_a(value, "EntityValue"):
            self.left_out["entities"] += 1
        return self.add(value)

    def _unlisted(self, property: NamedNode, text: Literal, form: Form) -> str:
        """A text that is not in the list of its property becomes an individual, as the listed terms are."""
        node = inner(str(property), f"text-{hashlib.sha256(str(text).encode()).hexdigest()[:12]}")
        statements = ["a owl:NamedIndividual", f"rdfs:label {literal(text.value, text.language)}"]
        if form.type.choices and not form.is_open:
            statements.append(f"a [ a owl:Class ; owl:complementOf {form.type.choices.node} ]")
        self.statements.setdefault(node, statements)
        return node

    def _levels(self, node: NamedNode, type: ValueType) -> None:
        statements = self.statements[str(node)] = [f"a owl:NamedIndividual, {term('LevelValue')}"]
        for level in LEVELS:
            for number in self._graph.objects(node, f"{level}Value"):
                if written := self._forms.literal(number, type):
                    statements.append(f"{term(f'{level}Value')} {written}")
                else:
                    self.left_out["misfits"] += 1
