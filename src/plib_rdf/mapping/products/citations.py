"""The node for each concept that one piece of a catalogue cites. One that is not loaded gets a bare node."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import TYPE, TextTriple, literal, term
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.identifiers import SUPPLIER, Identity, Irdi
from plib_rdf.model.products import Citation
from plib_rdf.readers.building import UNKNOWN_SUPPLIER
from plib_rdf.readers.products.headers import is_irdi
from plib_rdf.support.text import first_few

_TYPES = {"C": "ClassBSU", "P": "PropertyBSU", "V": "TermBSU", SUPPLIER: "SupplierBSU"}
_WORDS = {"C": "class", "P": "property", "V": "value"}


@dataclass
class TriplesByGraph:
    asserted: list[TextTriple] = field(default_factory=list)
    derived: list[TextTriple] = field(default_factory=list)
    source: list[TextTriple] = field(default_factory=list)

    def by_graph(
        self, graphs: Sequence[NamedNode] = (ASSERTED, DERIVED, SOURCE)
    ) -> dict[NamedNode, list[TextTriple]]:
        triples = {ASSERTED: self.asserted, DERIVED: self.derived, SOURCE: self.source}
        return {name: triples[name] for name in graphs}


class Citations:
    def __init__(self, index: Index, out: TriplesByGraph) -> None:
        self._index, self._out = index, out
        self._found: dict[tuple[str, Citation, tuple[NamedNode, ...], bool], NamedNode | str] = {}
        self._known_names: dict[tuple[object, ...], Citation] = {}
        self._best_described: dict[tuple[object, ...], Citation | None] = {}
        self._bare: set[NamedNode] = set()
        self.used: set[NamedNode] = set()

    def node(
        self,
        kind: str,
        cited: Citation,
        classes: tuple[NamedNode, ...] = (),
        name: str | None = None,
        must_be_known: bool = False,
    ) -> NamedNode | str:
        """The node, or else why there is none. `must_be_known` refuses a code or name that is not loaded."""
        key = kind, cited, classes, must_be_known
        if (found := self._found.get(key)) is None:
            found = self._found[key] = self._look_up(kind, cited, classes, name, must_be_known)
            if isinstance(found, NamedNode):
                self.used.add(found)
        return found

    def known_name(self, first: Citation, others: Sequence[str], classes: tuple[NamedNode, ...]) -> Citation:
        """The first name of a property, unless it names none that is loaded and the others agree on one."""
        if not others:
            return first
        key = (first, *others, classes)
        if key not in self._known_names:
            names = {node: name for name in others for node in self._index.find("P", name, classes)}
            is_better = len(names) == 1 and not self._index.find("P", first, classes)
            self._known_names[key] = names.popitem()[1] if is_better else first
        return self._known_names[key]

    def best_described(
        self, candidates: tuple[Citation, ...], classes: tuple[NamedNode, ...]
    ) -> Citation | None:
        """Of the ids of an AAS element, the first that a dictionary defines, or else a file describes."""
        key = (*candidates, classes)
        if key not in self._best_described:
            ranks = {cited: self._how_well_described(cited, classes) for cited in candidates}
            best = max(ranks, key=ranks.__getitem__)
            self._best_described[key] = best if ranks[best] else None
        return self._best_described[key]

    def _how_well_described(self, cited: Citation, classes: tuple[NamedNode, ...]) -> int:
        index, found = self._index, self._index.find("P", cited, classes)
        if len(found) != 1 or not index.graph.is_a(found[0], "PropertyDET"):
            return 0
        if not index.is_quotation(found[0]):
            return 3
        return 2 if index.graph.has(found[0], "domain") else 1

    def _look_up(
        self,
        kind: str,
        cited: Citation,
        classes: tuple[NamedNode, ...],
        name: str | None,
        must_be_known: bool,
    ) -> NamedNode | str:
        graph, rivals = self._index.graph, self._index.find(kind, cited, classes)
        if len(rivals) == 1:
            return rivals[0]
        text = cited if isinstance(cited, str) else cited.code
        if rivals:
            listed = first_few(
                [f"{graph.text(each, 'irdi')} ({Labels(graph).name(each)})" for each in rivals], 3
            )
            return f"{text!r} fits more than one {_WORDS[kind]}: {listed}"
        irdi = cited if isinstance(cited, Irdi) else Irdi.parse(cited) if is_irdi(cited) else None
        if irdi is None and must_be_known:
            return f"no {_WORDS[kind]} is known as {text!r}{self._index.nearest(kind, text)}"
        irdi = irdi or Irdi(UNKNOWN_SUPPLIER, text)
        if isinstance(cited, Irdi) and irdi.version:
            text = f"{irdi.supplier}#{irdi.space + '-' if irdi.space else ''}{irdi.code}#{irdi.version}"
        return self._bare_node(Identity.from_irdi(kind, irdi), text, irdi, name)

    def _bare_node(self, identity: Identity, spelling: str, irdi: Irdi, name: str | None) -> NamedNode:
        node = NamedNode(identity.iri(self._index.graph.base))
        if node in self._bare or self._index.graph.has(node, "irdi"):
            return node
        self._bare.add(node)
        facts = {
            "irdi": literal(spelling),
            "code": literal(spelling if identity.kind == SUPPLIER else _code(irdi.code, name)),
        }
        if identity.kind != SUPPLIER:
            if irdi.version:
                facts["version"] = literal(irdi.version)
            if name:
                facts["rdfs:label"] = literal(name)
        if identity.kind == "C":
            facts["definedBy"] = str(
                self._bare_node(Identity.of(SUPPLIER, irdi.supplier), irdi.supplier, irdi, None)
            )
        out, subject = self._out, str(node)
        out.asserted += [
            (subject, TYPE, term(_TYPES[identity.kind])),
            *((subject, term(predicate), value) for predicate, value in facts.items()),
        ]
        out.derived.append((subject, TYPE, term("BasicSemanticUnit")))
        out.source.append((subject, term("citedByProduct"), literal(True)))
        return node


def _code(written: str, name: str | None) -> str:
    """A well-formed code, so that a name or address cited in place of one is not reported for its form."""
    if re.fullmatch(r"[\w.-]{1,35}", written, re.ASCII):
        return written
    return (
        re.sub(r"\W+", "_", name or written.rstrip("/0123456789").rpartition("/")[2], flags=re.ASCII)[:35]
        or "_"
    )
