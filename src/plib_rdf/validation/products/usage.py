"""Counts what products use. That picks their shapes, and gives completeness and what stays unchecked."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from itertools import chain

from pyoxigraph import NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import ASSERTED, WorkingGraph, named
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.coverage import Completeness, ValueCounts
from plib_rdf.support.text import counted, first_few
from plib_rdf.validation import Result
from plib_rdf.validation.product_shapes.document import InUse
from plib_rdf.validation.products.submodels import SubmodelUsage
from plib_rdf.validation.screen.table import Table


@dataclass
class Usage:
    """Counts of products by class, and of values by class and property.

    The keys are IRIs as text, so that they can travel between processes. The class '' stands for no class.
    """

    products: Counter[str] = field(default_factory=Counter)
    values: Counter[tuple[str, str]] = field(default_factory=Counter)

    # The IRDI of each property and class in use, by IRI, since the dictionary may not know them.
    properties: dict[str, str] = field(default_factory=dict)
    class_names: dict[str, str] = field(default_factory=dict)
    submodels: SubmodelUsage = field(default_factory=SubmodelUsage)

    @classmethod
    def of(cls, graph: WorkingGraph, table: Table) -> "Usage":
        usage, classes = cls(), table.values(named("classDef"))
        items, *others = (table.instances(named(kind), False) for kind in ("Item", "Block", "QualifiedValue"))
        holders = items.union(*others)
        for cell in {cell for node in holders & classes.keys() for cell in classes[node] if cell[0] == "<"}:
            usage.class_names[cell[1:-1]] = graph.text(NamedNode(cell[1:-1]), "irdi") or cell[1:-1]

        def by_class(nodes: Iterable[str]) -> Counter[str]:
            counts = Counter(chain.from_iterable(classes.get(node, ("<>",)) for node in nodes))
            return Counter({cell[1:-1]: count for cell, count in counts.items()})

        usage.products, usage.submodels = by_class(items), SubmodelUsage.of(graph, items)
        sections = table.values(named("sectionOf"))
        for property in graph.subjects("rdf:type", named("PropertyBSU")):
            if not graph.has(None, property):
                continue
            users = table.values(property).keys()
            if not holders.isdisjoint(users):
                usage.properties[property.value] = graph.text(property, "irdi") or property.value
                owners = (items & users).union(*(sections[section] for section in sections.keys() & users))
                usage.values.update({(iri, property.value): count for iri, count in by_class(owners).items()})
        usage._count_dashes(table, items)
        return usage

    def _count_dashes(self, table: Table, items: frozenset[str]) -> None:
        """A feature that is answered with a dash counts as answered, but only once."""
        dashes = table.values(named("noValue"))
        if not dashes:
            return
        classes, properties = table.values(named("classDef")), table.values(named("ofProperty"))
        for item in items & dashes.keys():
            for property in {each[1:-1] for dash in dashes[item] for each in properties.get(dash, ())}:
                if item not in table.values(NamedNode(property)):
                    self.values.update((of_class[1:-1], property) for of_class in classes.get(item, ()))

    def add(self, other: "Usage") -> None:
        self.products.update(other.products)
        self.values.update(other.values)
        self.properties |= other.properties
        self.class_names |= other.class_names
        self.submodels.add(other.submodels)

    def in_use(self, index: Index) -> InUse:
        own = [NamedNode(iri) for iri in self.class_names]
        above = (superclass for node in own for superclass in index.graph.nodes(node, "knownSuperclass"))
        templates = frozenset(map(NamedNode, self.submodels.checked))
        return InUse(frozenset([*own, *above]), frozenset(map(NamedNode, self.properties)), templates)

    def completeness(self, index: Index) -> list[Completeness]:
        labels, found = Labels(index.graph), []
        code_of = cache(labels.code)
        for iri, products in sorted(self.products.items()):
            if iri and index.is_complete(node := NamedNode(iri)):
                counts = {each: self.values[iri, each.value] for each in index.applicable((node,))}
                never = sorted(code_of(each) or each.value for each, count in counts.items() if not count)
                code = labels.code(node) or iri
                found.append(
                    Completeness(
                        iri,
                        code,
                        labels.name(node),
                        products,
                        len(counts),
                        sum(counts.values()),
                        tuple(never),
                    )
                )
        return found

    def unchecked(self, index: Index, file: str | None) -> list[Result]:
        # A template, and no dictionary, says what a submodel of its kind holds.
        classes = sorted(
            name
            for iri, name in self.class_names.items()
            if not index.is_complete(NamedNode(iri)) and not index.templates.claiming(name)
        )
        properties = sorted(
            name
            for iri, name in self.properties.items()
            if not index.graph.is_a(NamedNode(iri), "PropertyDET")
        )
        parts = []
        if properties:
            parts.append(
                f"the values of {counted(len(properties), 'property', 'properties')} "
                f"({first_few(properties, 3)})"
            )
        if classes:
            parts.append(
                f"what applies in {counted(len(classes), 'class', 'classes')} ({first_few(classes, 3)})"
            )
        if without := self.products[""]:
            parts.append(f"what applies to {counted(without, 'product')} without a class")
        if not parts:
            return []
        message = f"Not checked: {'; '.join(parts)}."
        if classes or properties:
            message += " Load their dictionaries too."
        return [
            Result(
                "product.unchecked",
                "info",
                index.graph.base,
                None,
                None,
                " ".join(classes + properties) or None,
                message,
                file,
                None,
            )
        ]


def values_in_graph(graph: WorkingGraph) -> ValueCounts:
    """Count the values that the products in a graph state, by whether their property is loaded."""
    if not graph.has(None, "rdf:type", named("Item")):
        return ValueCounts(0, 0)
    checked = unchecked = 0
    for property in graph.subjects("rdf:type", named("PropertyBSU")):
        quads = graph.store.quads_for_pattern(None, property, None, ASSERTED)
        holders = {
            quad.subject
            for quad in quads
            if not (isinstance(quad.object, NamedNode) and graph.is_a(quad.object, "Block"))
        }
        if graph.is_a(property, "PropertyDET"):
            checked += len(holders)
        else:
            unchecked += len(holders)
    return ValueCounts(checked, unchecked)
