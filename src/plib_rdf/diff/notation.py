"""Data types and constraints of the graph in the notations of IEC 61360-1, 10.4 and 22.4."""

import re
from collections.abc import Callable, Iterable

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.contribution import ENTITY_OF_TYPE
from plib_rdf.graph.working import Graph, Term, text_of
from plib_rdf.model.data_types import type_name
from plib_rdf.model.products import LEVELS, MAX_NESTING
from plib_rdf.schema import Entity


def leaf_entities(graph: Graph, node: NamedNode) -> list[Entity]:
    entities = [
        entity for type in graph.objects(node, "rdf:type") if (entity := ENTITY_OF_TYPE.get(str(type)))
    ]
    above = {ancestor for entity in entities for ancestor in entity.lineage[:-1]}
    return [entity for entity in entities if entity not in above]


def quoted(text: str) -> str:
    """Quotes a text, if that is needed for a member of a set or an argument of a formula."""
    return (
        text
        if re.fullmatch(r"""[^\s,(){}\[\]"']+(?: +[^\s,(){}\[\]"']+)*""", text)
        else '"' + text.replace('"', '""') + '"'
    )


def braced(members: Iterable[str]) -> str:
    inside = ",".join(members)
    return inside and f"{{{inside}}}"


def type_notation(
    graph: Graph, type: NamedNode, single: Callable[[NamedNode, str], str], depth: int = 0
) -> str:
    """The notation of a data type. `single` writes the innermost type, given that type and its name."""
    entities = leaf_entities(graph, type)
    members = graph.nodes(type, "valueType") if depth < MAX_NESTING else []
    held = type_notation(graph, members[0], single, depth + 1) if members else "?"
    if structure := next((each for each in entities if each.is_a("aggregate_type")), None):
        bounds = [graph.text(type, "bound1") or "0", graph.text(type, "bound2") or "?"]
        if structure.name == "set_with_subset_constraint_type":
            bounds += [graph.text(type, link) or "?" for link in ("cardinalMin", "cardinalMax")]
        marks = [
            word
            for link, word in (("uniqueness", "UNIQUE_"), ("areOptional", "OPTIONAL_"))
            if graph.text(type, link) == "true"
        ]
        return f"{''.join(marks)}{type_name(structure.name)}({','.join(bounds)}) OF {held}"
    if graph.is_a(type, "LevelType"):
        return (
            f"LEVEL({','.join(level.upper() for level in LEVELS if level in graph.texts(type, 'level'))}) OF "
            f"{held}"
        )
    entity = next((each for each in entities if each.is_a("data_type")), None)
    if entity is None or entity.name == "unreadable_type":
        return graph.text(type, "writtenType") or "?"
    name = type_name(entity.name)
    return single(
        type, name.replace("REFERENCE", "INSTANCE") if graph.text(type, "isOwned") == "true" else name
    )


def formula(graph: Graph, limit: NamedNode, cite: Callable[[NamedNode], str]) -> str | None:
    """The formula of a constraint, or None for an enumeration of values with parts, which has none."""

    def call(name: str, arguments: Iterable[str]) -> str:
        return f"{name}_constraint({','.join(arguments)})"

    def bounds(*links: str) -> list[str]:
        return [graph.text(limit, each) or "?" for each in links]

    if graph.is_a(limit, "RangeConstraint"):
        flags = [str(graph.text(limit, each) != "false").upper() for each in ("minInclusive", "maxInclusive")]
        if graph.text(limit, "complement") == "true":
            flags.append("TRUE")
        return call("range", bounds("minValue", "maxValue") + (flags if flags != ["TRUE"] * 2 else []))
    if graph.is_a(limit, "StringSizeConstraint"):
        return call("string_range", bounds("minLength", "maxLength"))
    if graph.is_a(limit, "CardinalityConstraint"):
        return call("cardinality", bounds("bound1", "bound2"))
    if pattern := graph.text(limit, "pattern"):
        return call("string_pattern", ['"' + pattern.replace('"', '""') + '"'])
    if classes := graph.nodes(limit, "allowedSubclass"):
        return call("subclass", (quoted(cite(each)) for each in classes))
    if names := graph.texts(limit, "subtypeName"):
        return call("subtype", map(quoted, names))
    subset: list[Term] = graph.ordered(limit, "subset")
    if subset and all(isinstance(each, Literal) for each in subset):
        return call("enum", (quoted(text_of(each)) for each in subset))
    return None
