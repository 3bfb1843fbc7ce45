"""The named data types that a class must list in Part 21 and in a parcel, though ECLASS lists none."""

from collections import defaultdict

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, named
from plib_rdf.writers.notes import Notes


def types_to_list(graph: Graph, notes: Notes) -> dict[NamedNode, list[NamedNode]]:
    """What to add to the defined types of each class, to meet allowed_named_type_usage_rule.WR1."""
    lacking: defaultdict[NamedNode, set[NamedNode]] = defaultdict(set)
    for class_ in graph.subjects("rdf:type", named("Class")):
        if graph.text(class_, "dialect") == "eclass":
            lacking[class_] = _types_in_use(graph, class_) - {*graph.nodes(class_, "knownApplicableDataType")}
    added = {}
    for class_, types in list(lacking.items()):
        above = set(graph.nodes(class_, "knownSuperclass")) - {class_}
        inherited = {type for superclass in above for type in lacking[superclass]}
        if own := sorted(types - inherited, key=str):
            added[class_] = own
            notes.add(
                "the named data types of its properties were added to the defined types of a class",
                graph.text(class_, "code"),
            )
    return added


def _types_in_use(graph: Graph, class_: NamedNode) -> set[NamedNode]:
    return {
        type
        for property in graph.nodes(class_, "describedBy")
        for domain in graph.nodes(property, "domain")
        for type in graph.nodes(domain, "referredType")
    }
