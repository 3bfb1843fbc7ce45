"""Runs the stages of derivation in their order."""

from itertools import groupby
from pathlib import Path
from typing import Literal, TypeAlias

from pyoxigraph import NamedNode, Quad

from plib_rdf.graph import vocabulary
from plib_rdf.graph.terms import GRAPHS
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph, named
from plib_rdf.reasoning.members import derive_members
from plib_rdf.reasoning.ranges import withdraw_ranges
from plib_rdf.support import resources

Reasoner: TypeAlias = Literal["sparql", "owlrl"]
Derive: TypeAlias = Literal["default", "all"]

_HIERARCHY = NamedNode(GRAPHS + "hierarchy")


def reason(graph: WorkingGraph, reasoner: Reasoner, derive: Derive) -> None:
    _restate(graph, "link")
    if derive == "all":
        _restate(graph, "link/all")
    derive_attributes(graph, reasoner, derive)
    _restate(graph, "view")
    derive_members(graph, reasoner)
    if graph.has(None, "rdf:type", named("Item")):
        withdraw_ranges(graph)


def derive_attributes(graph: WorkingGraph, reasoner: Reasoner, derive: Derive) -> None:
    if reasoner == "owlrl":
        from plib_rdf.reasoning.owl import derive_by_owlrl  # brings in rdflib, which is slow to import

        origins = ("derived", "derived on request") if derive == "all" else ("derived",)
        derive_by_owlrl(graph, vocabulary.predicates_of_origin(*origins))
    else:
        _derive_by_sparql(graph, _rules("derive") + (_rules("derive/all") if derive == "all" else []))


def _rules(folder: str) -> list[Path]:
    return sorted((resources.QUERIES / folder).glob("*.rq"))


def _derive_by_sparql(graph: WorkingGraph, rules: list[Path]) -> None:
    hierarchy = vocabulary.statements("rdfs:subClassOf") + vocabulary.statements("expressName")
    graph.store.extend(Quad(quad.subject, quad.predicate, quad.object, _HIERARCHY) for quad in hierarchy)
    # Rules with the same number are independent of each other.
    for _, stage in groupby(rules, key=lambda rule: (rule.parent, rule.name.partition("-")[0])):
        graph.construct_together([rule.read_text(encoding="utf-8") for rule in stage], DERIVED)
    graph.store.remove_graph(_HIERARCHY)


def _restate(graph: WorkingGraph, folder: str) -> None:
    """Add what the folder's rules restate to the asserted graph, so that it alone is still an ontology."""
    for rule in _rules(folder):
        text = rule.read_text(encoding="utf-8")
        while graph.construct(text, ASSERTED) and rule.name.endswith(".repeat.rq"):
            pass
