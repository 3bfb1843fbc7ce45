"""Validates the products in one graph."""

from collections.abc import Container
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode, RdfFormat, parse

from plib_rdf.graph.terms import inner
from plib_rdf.graph.working import DERIVED, Term, WorkingGraph, text_of
from plib_rdf.mapping.products.cells import Cells
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import Piece
from plib_rdf.validation import Result
from plib_rdf.validation.paths import first_predicate
from plib_rdf.validation.product_shapes.document import InUse, product_shapes
from plib_rdf.validation.products.remarks import cell_name
from plib_rdf.validation.products.usage import Usage
from plib_rdf.validation.products.wording import ProductWording
from plib_rdf.validation.results import is_about_products
from plib_rdf.validation.run import findings, shacl_fields, validate
from plib_rdf.validation.screen.table import Table
from plib_rdf.validation.shapes import Shapes, severity_of

if TYPE_CHECKING:
    from plib_rdf.validation.engine import Finding

_LEADS = {
    "product.readable": "Cause:",
    "product.unique_id": "It is first used at",
    "product.value_id": "Here",
    "template.near_miss": "Cause:",
}
_RULES_FOR_TEXT_THAT_STAYED = ("product.data_type", "product.unit")


@dataclass
class ProductResults:
    results: list[Result]
    usage: Usage


def add_triples(graph: WorkingGraph, triples: TriplesByGraph) -> None:
    for name, graph_triples in triples.by_graph().items():
        graph.add(graph_triples, name)


def graph_of(piece: Piece, index: Index) -> WorkingGraph:
    """A new graph for one piece. No store is reused, since Oxigraph keeps in memory what is removed."""
    graph = WorkingGraph(index.graph.base)
    add_triples(graph, piece)
    predicates = {predicate for _, predicate, _ in piece.derived}
    graph.add(index.context(piece.concepts | {NamedNode(each[1:-1]) for each in predicates}), DERIVED)
    return graph


class ProductValidator:
    def __init__(
        self, index: Index, ignored: Container[str], exhaustive: bool, own_shapes: Shapes | None = None
    ) -> None:
        self.index, self._ignored, self._exhaustive, self._own_shapes = index, ignored, exhaustive, own_shapes
        self._latest: tuple[InUse, Shapes] | None = None
        self._prepared: tuple[InUse, Shapes] | None = None

    def check(self, graph: WorkingGraph, cells: Cells) -> ProductResults:
        table = Table(graph)
        usage = Usage.of(graph, table)
        shapes, wording = self._shapes(usage.in_use(self.index)), ProductWording(graph, self.index.graph)
        found = findings(graph, shapes, self._ignored, self._exhaustive, wording.value, table)
        results = [with_cell(_result(graph, shapes, wording, finding), cells, wording) for finding in found]
        if self._own_shapes and graph is not self.index.graph:
            own = validate(graph, self._own_shapes, self._ignored, self._exhaustive)
            results += [with_cell(result, cells, wording) for result in own if is_about_products(result)]
        return ProductResults(list(dict.fromkeys(results)), usage)

    def _shapes(self, in_use: InUse) -> Shapes:
        """The shapes for what is in use. The latest are kept, since the next piece most likely needs them."""
        for known in (self._prepared, self._latest):
            if known and known[0].covers(in_use):
                return known[1]
        self._latest = in_use, self._generated(in_use)
        return self._latest[1]

    def prepare(self, in_use: InUse) -> Shapes:
        """The shapes for a whole part of a catalogue. They are kept, and serve its suspects too."""
        self._prepared = in_use, self._generated(in_use)
        return self._prepared[1]

    def active(self, shapes: Shapes) -> list[Term]:
        return [shape for shape in shapes.targeted if shapes.rule_id(shape) not in self._ignored]

    def _generated(self, in_use: InUse) -> Shapes:
        quads = parse(product_shapes(self.index, in_use), RdfFormat.TURTLE)
        return Shapes({"the generated product shapes": quads})


def _result(graph: WorkingGraph, shapes: Shapes, wording: ProductWording, finding: "Finding") -> Result:
    focus, shape = finding.focus, finding.shape
    assert isinstance(focus, NamedNode)
    rule, trail = shapes.rule_id(shape), wording.trail(focus)
    about = shapes.one(shape, "about") or (finding.path and first_predicate(shapes, finding.path))
    is_about_a_property = rule not in _LEADS and not rule.startswith("template.")
    property = about if isinstance(about, NamedNode) and is_about_a_property else None
    values = [] if finding.value is None or finding.value == focus else [finding.value]
    shown = shapes.one(shape, "shows") or property
    if not values and isinstance(shown, NamedNode):
        values = graph.objects(focus, shown)
    product = trail[0][0]
    within = [wording.concept(link) for _, link in trail[1:] if link and graph.is_a(link, "PropertyBSU")]
    if rule == "product.value_id":
        within += map(wording.concept, graph.nodes(focus, "ofProperty"))
    where = ": ".join([" > ".join([wording.product(product), *within]), *graph.texts(focus, "idShortPath")])
    demand = shapes.text(shape, "sh:message") or finding.message
    message = f"{where}: {wording.with_names_of_values(demand, property)}"
    if place := shapes.one(shape, "aboutPlace"):
        message += "".join(
            f" {hint}." for hint in graph.texts(focus, NamedNode(inner(str(place), "hint")[1:-1]))
        )
    if values and rule in _LEADS:
        message += f" {_LEADS[rule]} {text_of(values[0]).rstrip('.?')}."
    elif values:
        message += f" Given: {wording.values(values, shown)}."
    if property and rule in _RULES_FOR_TEXT_THAT_STAYED:
        message += _causes(graph, focus, property, values)
    lines = [graph.text(focus, NamedNode(inner(str(property), "line")[1:-1]))] if property else []
    lines += [graph.text(node, "sourceLine") for node, _ in reversed(trail)]
    line = next(filter(None, lines), None)
    files = [name for file in graph.nodes(product, "sourceFile") for name in graph.texts(file, "fileName")]
    return Result(
        rule=rule,
        severity=severity_of(text_of(finding.severity)),
        focus=focus.value,
        code=graph.text(product, "code"),
        name=wording.name(product),
        value=text_of(values[0]) if values else None,
        message=message,
        file=next(iter(files), None),
        line=int(line) if line and line.isdecimal() else None,
        property=property.value if property else None,
        _shacl=shacl_fields(shapes, finding),
    )


def _causes(graph: WorkingGraph, holder: NamedNode, property: NamedNode, values: list[Term]) -> str:
    """Why the value was not read, as the mapper noted it. Among several, those that quote the value count."""
    causes = graph.texts(holder, NamedNode(inner(str(property), "unread")[1:-1]))
    quoting = [cause for cause in causes if any(repr(text_of(value)) in cause for value in values)]
    return "".join(f" Cause: {cause}." for cause in quoting or causes)


def with_cell(result: Result, cells: Cells, wording: ProductWording) -> Result:
    if result.line is None:
        return result
    nodes = [str(node) for node, _ in wording.trail(NamedNode(result.focus))]
    columns: list[int] = []
    for node in reversed(nodes):
        columns = columns or cells.of_value(node, result.property or "", result.value)
    is_about_the_class = result.rule in ("product.readable", "product.deprecated")
    columns = columns or cells.of_product(nodes[0], prefers_class=is_about_the_class)
    if not columns:
        return result
    places = tuple((result.line, column) for column in columns)
    return replace(result, cell=cell_name(*places[0]), _cells=places)
