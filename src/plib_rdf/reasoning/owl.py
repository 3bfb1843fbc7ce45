"""Runs owlrl on the axioms of the ontology and on just the triples that they touch."""

import owlrl
import rdflib
from pyoxigraph import NamedNode, Quad
from rdflib import OWL, RDF, RDFS, URIRef
from rdflib.collection import Collection

from plib_rdf import resources
from plib_rdf.graph import vocabulary
from plib_rdf.graph.terms import PLIB
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph, text_of

# Stands for a faulty literal where a node belongs, since owlrl would compare literals by value.
_LITERAL = "urn:plib-rdf:literal:"


def derive_by_owlrl(graph: WorkingGraph, wanted: frozenset[str]) -> None:
    """Add the triples with the `wanted` predicates, and supertypes. All else that owlrl infers is dropped."""
    closure, premises = _axioms(wanted)
    stand_ins = {}
    for predicate in premises:
        for quad in graph.store.quads_for_pattern(None, NamedNode(predicate), None, ASSERTED):
            is_node = isinstance(quad.object, NamedNode)
            value = text_of(quad.object) if is_node else _LITERAL + str(quad.object).encode().hex()
            if predicate != RDF.type or value.startswith(PLIB):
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
