"""SHACL for the products of a dictionary.

Shapes belong to a property, a constraint or a value list, and reach subclasses through `sh:targetClass`.
So their number grows with the dictionary, and not with what its classes inherit.
"""

from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.graph.rdf_output import declared, shortened, supplier_prefixes
from plib_rdf.graph.terms import PREFIXES, SH, SHAPES
from plib_rdf.graph.working import Graph, named
from plib_rdf.mapping.products.index import Index
from plib_rdf.support import resources
from plib_rdf.support.output import SIGNATURE
from plib_rdf.validation.product_shapes.classes import class_shapes
from plib_rdf.validation.product_shapes.properties import property_shapes
from plib_rdf.validation.product_shapes.templates import template_shapes
from plib_rdf.validation.product_shapes.writer import Writer


@dataclass(frozen=True)
class InUse:
    """The classes and properties that some products use. The classes include all their superclasses."""

    classes: frozenset[NamedNode]
    properties: frozenset[NamedNode]
    templates: frozenset[NamedNode] = frozenset()

    @classmethod
    def by_members_of(cls, of_class: NamedNode, graph: Graph) -> "InUse":
        """What the products of one class can use, in their blocks too."""
        classes, properties = [of_class], dict[NamedNode, None]()
        for node in classes:
            own = graph.nodes(node, "knownApplicableProperty")
            properties |= dict.fromkeys(own)
            blocks = (block for each in own for block in graph.nodes(each, "knownBlock"))
            reached = dict.fromkeys([*graph.nodes(node, "knownSuperclass"), *blocks])
            classes += [each for each in reached if each not in classes]
        return cls(frozenset(classes), frozenset(properties))

    def covers(self, other: "InUse") -> bool:
        return (
            self.classes >= other.classes
            and self.properties >= other.properties
            and self.templates >= other.templates
        )


def product_shapes(index: Index, in_use: InUse | None = None, is_exhaustive: bool = True) -> str:
    """The product shapes in Turtle. With `in_use`, only those that can apply to the products it describes.

    `is_exhaustive` says that the products are known to have no other properties, and to refer to
    products of no other classes.
    """
    graph = index.graph
    writer = (
        Writer(index, in_use.classes, in_use.properties, is_exhaustive)
        if in_use
        else Writer(index, None, None)
    )
    properties = (
        sorted(in_use.properties, key=str) if in_use else graph.subjects("rdf:type", named("PropertyDET"))
    )
    for property in properties:
        if graph.is_a(property, "PropertyDET"):
            property_shapes(writer, property)
    if in_use and is_exhaustive and all(graph.is_a(each, "PropertyDET") for each in properties):
        # This shape is only for undescribed properties, and has to look at every triple of every product.
        writer.statements.append("\nshape:product.applicable sh:deactivated true .\n")
    class_shapes(
        writer, sorted(in_use.classes, key=str) if in_use else graph.subjects("rdf:type", named("Class"))
    )
    template_shapes(
        writer, [each for each in index.templates.all if not in_use or each.node in in_use.templates]
    )
    prefixes = PREFIXES | {"sh": SH, "shape": SHAPES} | supplier_prefixes(graph)
    common = (resources.SHAPES / "products" / "common.ttl").read_text(encoding="utf-8")
    return (
        f"# Shapes for the products of a dictionary. {SIGNATURE}.\n\n"
        + declared(prefixes)
        + common[common.index("\n", common.rindex("@prefix")) + 1 :]
        + shortened("".join(writer.statements), prefixes)
    )
