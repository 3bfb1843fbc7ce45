"""The shapes graph, held in Oxigraph so that a clean run never has to build it in rdflib."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import TypeAlias

from pyoxigraph import BlankNode, NamedNode, Quad

from plib_rdf.graph.terms import expand
from plib_rdf.graph.working import Term, text_of
from plib_rdf.validation.results import Severity

Node: TypeAlias = NamedNode | BlankNode

TARGETS = ("sh:targetClass", "sh:targetNode", "sh:targetSubjectsOf", "sh:targetObjectsOf")
_SEVERITY_OF: dict[str, Severity] = {expand("sh:Warning"): "warning", expand("sh:Info"): "info"}


def severity_of(iri: str | None) -> Severity:
    return _SEVERITY_OF.get(iri or "", "violation")


class Shapes:
    def __init__(self, files: Mapping[str, Iterable[Quad]]) -> None:
        self.index: dict[Term, dict[str, list[Term]]] = {}
        # The name of the first file that says something about a node.
        self.file_of: dict[Term, str] = {}
        self._lists: dict[Term | None, list[Term]] = {}
        self._having: dict[frozenset[str], list[Term]] = {}
        for name, quads in files.items():
            for quad in quads:
                self.file_of.setdefault(quad.subject, name)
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
        if head not in self._lists:
            self._lists[head] = self._members(head)
        return self._lists[head]

    def _members(self, head: Term | None) -> list[Term]:
        members: dict[Term, Term] = {}
        while head is not None and head not in members and (first := self.one(head, "rdf:first")) is not None:
            members[head] = first
            head = self.one(head, "rdf:rest")
        return list(members.values())

    def is_a(self, node: Term, *types: str) -> bool:
        return any(NamedNode(expand(each)) in self.objects(node, "rdf:type") for each in types)

    def target_classes(self, shape: Term) -> list[Term]:
        classes = list(self.objects(shape, "sh:targetClass"))
        # A shape that is also a class has that class as an implicit target.
        if self.is_a(shape, "rdfs:Class") and self.is_a(shape, "sh:NodeShape", "sh:PropertyShape"):
            classes.append(shape)
        return classes

    def having(self, *predicates: str) -> list[Term]:
        wanted = frozenset(map(expand, predicates))
        if wanted not in self._having:
            self._having[wanted] = [node for node, own in self.index.items() if not wanted.isdisjoint(own)]
        return self._having[wanted]

    @cached_property
    def targeted(self) -> list[Node]:
        """The shapes that validation starts from."""
        return [
            node
            for node in self.having("rdf:type", *TARGETS)
            if isinstance(node, NamedNode | BlankNode)
            and (self.target_classes(node) or any(self.objects(node, target) for target in TARGETS))
            and self.text(node, "sh:deactivated") != "true"
        ]

    def rule_id(self, shape: Term) -> str:
        """The id of a shape's rule. A shape without an id of its own goes by the end of its IRI."""
        local = text_of(shape).replace("#", "/").rpartition("/")[2] if isinstance(shape, NamedNode) else ""
        return self.text(shape, "rule") or local or "unnamed_shape"

    def prefixes(self, constraint: Term) -> str:
        """The PREFIX lines that a SPARQL constraint declares."""
        return "".join(
            f"PREFIX {self.text(declared, 'sh:prefix')}: <{self.text(declared, 'sh:namespace')}> "
            for holder in self.objects(constraint, "sh:prefixes")
            for declared in self.objects(holder, "sh:declare")
        )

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
