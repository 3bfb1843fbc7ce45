"""Every value of one product, however deep in blocks, lists and levels it lies."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, Term, named
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.model.products import LEVELS, MAX_NESTING


class Step(NamedTuple):
    """The property that holds a block, or an aspect. `position` counts from 1, and is 0 for the only one."""

    node: NamedNode
    position: int


@dataclass(frozen=True)
class ProductValue:
    path: tuple[Step, ...]
    property: NamedNode
    level: str = ""
    # Several for a collection, or for a text in several languages.
    terms: tuple[Term, ...] = ()


def values_of(graph: Graph, holder: NamedNode, path: tuple[Step, ...] = ()) -> Iterator[ProductValue]:
    given: dict[NamedNode, list[Term]] = {}
    for quad in graph.match(holder, None, None):
        given.setdefault(quad.predicate, []).append(quad.object)
    for predicate in sorted(given, key=str):
        if "/P_" in predicate.value and owner_iri(predicate.value) == predicate.value:
            terms = sorted(set(given[predicate]), key=_in_order)
            yield from _unfolded(graph, holder, ProductValue(path, predicate), terms)
    yield from _under_conditions(graph, holder, given, path)
    for aspect in sorted(given.get(named("aspect"), ()), key=_in_order):
        if isinstance(aspect, NamedNode) and _is_part(aspect, holder) and len(path) < MAX_NESTING:
            titles = [aspect] if graph.has(aspect, "skos:prefLabel") else graph.nodes(aspect, "classDef")
            yield from values_of(graph, aspect, (*path, *(Step(title, 0) for title in titles[:1])))


def _under_conditions(
    graph: Graph, holder: NamedNode, given: dict[NamedNode, list[Term]], path: tuple[Step, ...]
) -> Iterator[ProductValue]:
    """The conditions that the holder lacks itself. Of several values, each comes again with its own."""
    by_property: dict[NamedNode, list[NamedNode]] = {}
    for stated in sorted(given.get(named("statedValue"), ()), key=_in_order):
        if isinstance(stated, NamedNode) and _is_part(stated, holder) and len(path) < MAX_NESTING:
            for property in graph.nodes(stated, "ofProperty"):
                by_property.setdefault(property, []).append(stated)
    for property, own in by_property.items():
        for position, stated in enumerate(own, 1):
            within = (*path, Step(property, position if len(own) > 1 else 0))
            conditions = [each for each in values_of(graph, stated, within) if each.property not in given]
            if conditions and len(own) > 1:
                yield from _unfolded(
                    graph, holder, ProductValue(within, property), graph.objects(stated, "rdf:value")
                )
            yield from conditions


def _in_order(term: Term) -> tuple[int, str]:
    """The tenth block comes after the ninth."""
    return len(str(term)), str(term)


def _is_part(node: NamedNode, holder: NamedNode) -> bool:
    return node.value.startswith(f"{holder.value}.")


def _members(graph: Graph, holder: NamedNode, terms: list[Term]) -> Iterator[Term]:
    for term in terms:
        if isinstance(term, NamedNode) and _is_part(term, holder) and graph.is_a(term, "CollectionValue"):
            yield from _members(graph, term, graph.ordered(term, "memberValue"))
        else:
            yield term


def _unfolded(
    graph: Graph, holder: NamedNode, value: ProductValue, terms: list[Term]
) -> Iterator[ProductValue]:
    by_level: dict[str, list[Term]] = {level: [] for level in ("", *LEVELS)}
    blocks = []
    for term in _members(graph, holder, terms):
        if not (isinstance(term, NamedNode) and _is_part(term, holder)):
            by_level[""].append(term)
        elif graph.is_a(term, "LevelValue"):
            for level in LEVELS:
                by_level[level] += graph.objects(term, f"{level}Value")
        elif len(value.path) < MAX_NESTING:
            blocks.append(term)
    yield from (replace(value, level=level, terms=tuple(own)) for level, own in by_level.items() if own)
    for position, block in enumerate(blocks, 1):
        step = Step(value.property, position if len(blocks) > 1 else 0)
        yield from values_of(graph, block, (*value.path, step))
