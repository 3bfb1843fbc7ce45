"""Runs owlrl on the axioms of the ontology and on just the triples that they touch."""

from collections.abc import Iterable

import owlrl
import rdflib
from pyoxigraph import NamedNode, Quad
from rdflib import OWL, RDF, RDFS, URIRef
from rdflib.collection import Collection

from plib_rdf.graph import vocabulary
from plib_rdf.graph.contribution import ENTITY_OF_TYPE
from plib_rdf.graph.terms import PLIB
from plib_rdf.graph.working import ASSERTED, DERIVED, Term, WorkingGraph, named, text_of
from plib_rdf.support import resources

# Stands for a faulty literal where a node belongs, since owlrl would compare literals by value.
_LITERAL = "urn:plib-rdf:literal:"


def derive_by_owlrl(graph: WorkingGraph, wanted: frozenset[str]) -> None:
    """Add the triples with the `wanted` predicates, and supertypes. All else that owlrl infers is dropped."""
    closure, premises = _axioms(wanted)
    stand_ins = {}
    for predicate in premises:
        for quad in graph.store.quads_for_pattern(None, NamedNode(predicate), None, ASSERTED):
            value = _stand_in(quad.object)
            if predicate != RDF.type or str(quad.object) in ENTITY_OF_TYPE:
                stand_ins[value] = quad.object
                closure.add((URIRef(text_of(quad.subject)), predicate, URIRef(value)))
    given = set(closure)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics, improved_datatypes=False).expand(closure)
    graph.store.extend(
        Quad(
            NamedNode(str(subject)),
            NamedNode(str(predicate)),
            stand_ins.get(str(value)) or NamedNode(str(value)),
            DERIVED,
        )
        for subject, predicate, value in closure
        if (str(predicate) in wanted or (predicate == RDF.type and str(value).startswith(PLIB)))
        and (subject, predicate, value) not in given
    )


def _axioms(wanted: frozenset[str]) -> tuple[rdflib.Graph, set[URIRef]]:
    """The axioms that lead to the wanted predicates, and the predicates that they start from."""
    every = rdflib.Graph().parse(resources.ONTOLOGY / "derivation.ttl")
    axioms, premises = rdflib.Graph(), {RDF.type}
    for predicate in map(URIRef, wanted):
        for narrower in every.subjects(RDFS.subPropertyOf, predicate):
            axioms.add((narrower, RDFS.subPropertyOf, predicate))
            premises.add(URIRef(str(narrower)))
        for chain in every.objects(predicate, OWL.propertyChainAxiom):
            axioms.add((predicate, OWL.propertyChainAxiom, chain))
            axioms += every.cbd(chain)
            premises.update(URIRef(str(link)) for link in Collection(every, chain))
    for quad in vocabulary.statements("rdfs:subClassOf"):
        axioms.add((URIRef(text_of(quad.subject)), RDFS.subClassOf, URIRef(text_of(quad.object))))
    return axioms, premises


def derive_members_by_owlrl(graph: WorkingGraph) -> None:
    """Derive the superclasses and constant values of products and blocks."""
    store, closure = graph.store, rdflib.Graph()
    stand_ins: dict[str, Term] = {}

    def add(quads: Iterable[Quad], predicate: URIRef) -> None:
        for quad in quads:
            value = _stand_in(quad.object)
            stand_ins[value] = quad.object
            closure.add((URIRef(text_of(quad.subject)), predicate, URIRef(value)))

    for name, predicate in (
        ("rdfs:subClassOf", RDFS.subClassOf),
        ("owl:onProperty", OWL.onProperty),
        ("owl:hasValue", OWL.hasValue),
    ):
        add(store.quads_for_pattern(None, named(name), None), predicate)
    members = [node for kind in ("Item", "Block") for node in graph.subjects("rdf:type", named(kind))]
    for member in members:
        add(store.quads_for_pattern(member, named("classDef"), None), RDF.type)
    superclasses = {quad.object for quad in store.quads_for_pattern(None, named("rdfs:subClassOf"), None)}
    restrictions = list(store.quads_for_pattern(None, named("owl:onProperty"), None))
    superclasses -= {quad.subject for quad in restrictions}
    fixed = {quad.object for quad in restrictions}
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics, improved_datatypes=False).expand(closure)
    quads = []
    for member in members:
        for iri, inferred in closure.predicate_objects(URIRef(member.value)):
            link, value = NamedNode(str(iri)), stand_ins.get(str(inferred))
            is_wanted = value in superclasses if iri == RDF.type else link in fixed
            is_stated = any(store.quads_for_pattern(member, link, value if iri == RDF.type else None))
            if value is not None and is_wanted and not is_stated:
                quads.append(Quad(member, link, value, DERIVED))
    store.extend(quads)


def _stand_in(value: Term) -> str:
    return value.value if isinstance(value, NamedNode) else _LITERAL + str(value).encode().hex()
