"""The shapes graph, held in Oxigraph so that a clean run never has to build it in rdflib."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TypeAlias

from pyoxigraph import BlankNode, NamedNode, Quad, RdfFormat, parse

from plib_rdf import resources
from plib_rdf.graph.terms import expand
from plib_rdf.graph.working import Term, text_of
from plib_rdf.validation.results import Severity

Node: TypeAlias = NamedNode | BlankNode

TARGETS = ("sh:targetClass", "sh:targetNode", "sh:targetSubjectsOf", "sh:targetObjectsOf")
_SEVERITY_OF: dict[str, Severity] = {expand("sh:Warning"): "warning", expand("sh:Info"): "info"}


@dataclass(frozen=True)
class Rule:
    """What a rule id stands for. `reading` says where the printed text is not followed to the letter."""

    id: str
    clause: str | None
    severity: Severity
    description: str | None
    reading: str | None
    # The rule that states the same condition, and under which people see both.
    same_as: str | None


def severity_of(iri: str | None) -> Severity:
    return _SEVERITY_OF.get(iri or "", "violation")


class Shapes:
    def __init__(self, quads: Iterable[Quad]) -> None:
        self.index: dict[Term, dict[str, list[Term]]] = {}
        for quad in quads:
            values = self.index.setdefault(quad.subject, {}).setdefault(quad.predicate.value, [])
            if quad.object not in values:
                values.append(quad.object)

    def objects(self, node: Term, predicate: str) -> list[Term]:
        return self.index.get(node, {}).get(expand(predicate), [])

    def one(self, node: Term, predicate: str) -> Term | None:
        return next(iter(self.objects(node, predicate)), None)

    def text(self, node: Term, predicate: str) -> str | None:
        value = self.one(node, predicate)
        return None if value is None else text_of(value)

    def items(self, head: Term | None) -> list[Term]:
        """The members of an RDF list."""
        members: dict[Term, Term] = {}
        while head is not None and head not in members and (first := self.one(head, "rdf:first")) is not None:
            members[head] = first
            head = self.one(head, "rdf:rest")
        return list(members.values())

    def is_a(self, node: Term, *types: str) -> bool:
        return any(NamedNode(expand(each)) in self.objects(node, "rdf:type") for each in types)

    def target_classes(self, shape: Term) -> list[Term]:
        is_implicit = self.is_a(shape, "rdfs:Class") and self.is_a(shape, "sh:NodeShape", "sh:PropertyShape")
        return self.objects(shape, "sh:targetClass") + [shape] * is_implicit

    @cached_property
    def targeted(self) -> list[Node]:
        """The shapes that validation starts from."""
        return [
            node
            for node in self.index
            if isinstance(node, NamedNode | BlankNode)
            and (self.target_classes(node) or any(self.objects(node, target) for target in TARGETS))
            and self.text(node, "sh:deactivated") != "true"
        ]

    def rule_id(self, shape: Term) -> str:
        """A shape without an id of its own goes by the end of its IRI."""
        local = text_of(shape).replace("#", "/").rpartition("/")[2] if isinstance(shape, NamedNode) else ""
        return self.text(shape, "rule") or local or "unnamed_shape"

    @cached_property
    def rules(self) -> dict[str, Rule]:
        rules: dict[str, Rule] = {}
        # Of the shapes that share an id, the one with a description speaks for the rule.
        for shape in sorted(self.targeted, key=lambda each: not self.objects(each, "sh:description")):
            rule = Rule(
                self.rule_id(shape),
                self.text(shape, "clause"),
                severity_of(self.text(shape, "sh:severity")),
                self.text(shape, "sh:description"),
                self.text(shape, "reading"),
                next(map(self.rule_id, self.objects(shape, "sameConditionAs")), None),
            )
            rules.setdefault(rule.id, rule)
        return rules

    def closure(self, roots: Iterable[Term]) -> Iterator[tuple[Term, NamedNode, Term]]:
        """All triples that can be reached from the roots."""
        waiting = list(roots)
        seen = set(waiting)
        while waiting:
            node = waiting.pop()
            for predicate, values in self.index.get(node, {}).items():
                for value in values:
                    yield node, NamedNode(predicate), value
                    if value not in seen:
                        seen.add(value)
                        waiting.append(value)


@cache
def builtin_shapes() -> Shapes:
    paths = sorted(resources.SHAPES.glob("*.ttl"))
    return Shapes(
        quad for path in paths for quad in parse(path=path, format=RdfFormat.TURTLE, rename_blank_nodes=True)
    )
