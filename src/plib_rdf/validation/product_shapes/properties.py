"""The shapes that hold wherever a property is used."""

from collections.abc import Iterator

from pyoxigraph import NamedNode

from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.validation.product_shapes.values import PropertyShapes
from plib_rdf.validation.product_shapes.writer import (
    NOTHING,
    UNKNOWN_CLASS,
    Writer,
    any_of,
    either,
    only_if,
    path,
    select,
)

_UNKNOWN_OWNER = f"{UNKNOWN_CLASS} ; sh:not shape:is-section"


def property_shapes(writer: Writer, property: NamedNode) -> None:
    graph, shapes = writer.graph, PropertyShapes(writer, property)
    type = writer.index.types.of(property)
    classes = [f"sh:class {of_class}" for of_class in writer.classes_listing(property)]
    # Beyond its class, a section of technical properties may hold only what no dictionary defines.
    excuse = (
        any_of(UNKNOWN_CLASS, "sh:node shape:is-section") if shapes.has_dialect("aas") else _UNKNOWN_OWNER
    )
    # Always a choice, so that a result names the same component whichever classes are in use.
    shapes.add(
        "applicable",
        [any_of(*classes or [NOTHING], excuse)],
        "be applicable to the class, but is not among its properties",
    )
    shapes.of_type(type, [str(property)])
    shapes.significant_digits()
    if graph.text(property, "isDeprecated") == "true":
        shapes.add(
            "deprecated", [path([str(property)]), NOTHING], "not be used, since it is deprecated", True
        )
    _single_value(shapes, type)
    _conditions(shapes)
    members = [str(property)]
    if type.kind == "aggregate":
        members.append("plib:memberValue")
    _cardinality(shapes, members)
    _polymorphism(shapes, members)


def _on_stated_value(property: NamedNode, demand: str) -> str:
    is_of_property = f"sh:property [ sh:path plib:ofProperty ; sh:hasValue {property} ]"
    return (
        f"sh:path plib:statedValue ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShape [ {is_of_property} ; "
        f"{demand} ]"
    )


def _single_value(shapes: PropertyShapes, type: ValueType) -> None:
    graph, property = shapes.writer.graph, shapes.property
    is_multivalent = graph.text(property, "isMultivalent")
    is_unsaid = is_multivalent is None and (shapes.has_dialect("aas") or shapes.has_dialect("eclass"))
    if is_multivalent == "true" or is_unsaid or graph.has(property, "countedBy"):
        return
    options = [
        f"sh:path {property} ; sh:maxCount 1",
        _on_stated_value(property, "sh:class plib:QualifiedValue"),
    ]
    if type.kind == "string" and not type.is_coded:
        untagged = "sh:qualifiedValueShape [ sh:not [ sh:datatype rdf:langString ] ] ; sh:qualifiedMaxCount 1"
        options.append(f"sh:path {property} ; sh:uniqueLang true ; {untagged}")
    shapes.add("single_value", [any_of(*options)], "have only one value")


def _conditions(shapes: PropertyShapes) -> None:
    """Ask for each condition of the property, either beside the value or on the product as a whole."""
    graph, property = shapes.writer.graph, shapes.property
    if graph.has(property, "blockClass") or graph.has(property, "blockChoice"):
        return
    for condition in graph.nodes(property, "dependsOn"):
        given = f"sh:path {condition} ; sh:minCount 1"
        options = [given, _on_stated_value(property, f"sh:property [ {given} ]"), "sh:class plib:StatedValue"]
        shapes.add(
            "condition_missing",
            [any_of(*options)],
            f"come with its condition {shapes.writer.name(condition)}",
            True,
        )


def _cardinality(shapes: PropertyShapes, members: list[str]) -> None:
    for counter in shapes.writer.graph.nodes(shapes.property, "countedBy"):
        query = (
            f"SELECT $this ?value WHERE {{ $this {counter} ?value . FILTER (isNumeric(?value)) "
            f"$this {'/'.join(members)} ?block }} GROUP BY $this ?value HAVING (COUNT(DISTINCT ?block) "
            "!= ?value)"
        )
        shapes.add("cardinality", [select(query)], f"be given as often as {shapes.writer.name(counter)} says")


def _polymorphism(shapes: PropertyShapes, members: list[str]) -> None:
    """Demand the class of block that the controlling value selects, which stands beside or within it."""
    writer, property = shapes.writer, shapes.property
    for_products = []
    for condition, value, selected in _selections(shapes):
        has_value = f"sh:path {condition} ; sh:hasValue {value}"
        beside = f"( [ sh:inversePath {property} ] {condition} )"
        if len(members) > 1:
            beside = f"( [ sh:inversePath {members[1]} ] {beside[2:]}"
        is_chosen = f"sh:path {either(str(condition), beside)} ; sh:hasValue {value}"
        classes = [*map(writer.member_of, selected)]
        demand = any_of(*classes, f"sh:not [ {is_chosen} ]", f"sh:class plib:Item ; sh:not [ {has_value} ]")
        words = f"be a block of {writer.name(selected[0])}, which {writer.name(condition)} selects"
        shapes.add("polymorphism", [path(members), demand], words)
        of_products = f"sh:property [ {path(members)} ; {any_of(*classes, 'sh:not [ sh:class plib:Item ]')} ]"
        for_products.append((only_if(has_value, of_products), words))
    # Many may refer to one product, so the way back from it does not lead to one controlling value.
    for demand, words in for_products:
        shapes.add("polymorphism", [demand], words)


def _selections(shapes: PropertyShapes) -> Iterator[tuple[NamedNode, NamedNode, list[NamedNode]]]:
    """Each controlling property and value, with the classes that it selects."""
    graph = shapes.writer.graph
    choices = graph.nodes(shapes.property, "blockChoice")
    for condition in graph.nodes(shapes.property, "chosenBy"):
        values = shapes.writer.index.types.of(condition).innermost.choices
        for value in values.codes if values else ():
            if selected := [each for each in graph.nodes(value, "selectsBlock") if each in choices]:
                yield condition, value, selected
