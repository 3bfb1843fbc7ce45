"""Writes the elements of a submodel that stand in the places of its template."""

import re
from decimal import Decimal

from plib_rdf.graph.terms import inner, literal, term
from plib_rdf.mapping.products.amounts import number_term
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.mapping.products.places import Placed, cites_other_version, placed_in_template
from plib_rdf.mapping.products.templates import LoadedPlace, Templates
from plib_rdf.model.submodels import Element, step_into

_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,300}\.?[0-9]{0,300}|\.[0-9]{1,300})(?:[eE][+-]?[0-9]{1,3})?")
_LARGEST = Decimal("1e308")


def map_outline(item: str, submodel: Element, templates: Templates, out: TriplesByGraph) -> None:
    if submodel.semantic_id:
        out.asserted.append((item, term("semanticId"), literal(submodel.semantic_id)))
    if placed := placed_in_template(submodel, templates):
        out.asserted.append((item, term("followsTemplate"), placed.place.predicate))
        _Writer(item, out).element(item, placed, submodel.id_short or "submodel")


class _Writer:
    def __init__(self, item: str, out: TriplesByGraph) -> None:
        self._item, self._out = item, out
        self._count = 0

    def _node(self, holder: str, predicate: str, element: Element, path: str) -> str:
        node = inner(self._item, f"element-{self._count}")
        self._count += 1
        self._out.asserted += [(holder, predicate, node), (node, term("idShortPath"), literal(path))]
        self._out.source.append((node, term("sourceLine"), literal(element.line)))
        return node

    def element(self, holder: str, placed: Placed, path: str) -> None:
        element, place, asserted = placed.element, placed.place, self._out.asserted
        node = self._node(holder, place.predicate, element, path)
        asserted.append((node, term("elementKind"), literal(element.kind)))
        if element.value_type:
            asserted.append((node, term("xsdType"), literal(element.value_type)))
        if element.member_kind:
            asserted.append((node, term("memberKind"), literal(element.member_kind)))
        if place.needs_values:
            asserted += [(node, term("elementValue"), literal(value)) for value in element.values]
        if place.has_value_limits:
            asserted += [(node, term("elementNumber"), _number(value)) for value in element.values if value]
        if place.drop_in == "use" and not place.content.children and element.children:
            asserted.append((self._item, term("lacksDropIn"), literal(place.semantic_id or path)))
        for child in placed.children:
            self.element(node, child, step_into(path, element.kind, child.element.id_short, child.index))
        for index, child_element, resembled in placed.near_misses:
            own_path = step_into(path, element.kind, child_element.id_short, index)
            self._near_miss(node, child_element, own_path, resembled, resembled in placed.missing())

    def _near_miss(
        self, holder: str, element: Element, path: str, place: LoadedPlace, is_missing: bool
    ) -> None:
        """If the place is left empty, this explains that result. Else it is a result of its own."""
        if cites_other_version(element, place):
            cause = f"cites another version, {element.semantic_id}"
        elif element.semantic_id:
            cause = f"has another semantic id, {element.semantic_id}"
        else:
            cause = "has no semantic id"
        if is_missing:
            self._out.source.append((holder, inner(place.predicate, "hint"), literal(f"{path} {cause}")))
        elif element.semantic_id:
            node = self._node(holder, term("unplacedElement"), element, path)
            text = f"it {cause}, where the template has {place.semantic_id}"
            self._out.asserted.append((node, term("nearMiss"), literal(text)))


def _number(text: str) -> str:
    """The text as a number that can be held against a range. Any other text stays one."""
    if not _NUMBER.fullmatch(text) or abs(number := Decimal(text)) > _LARGEST:
        return literal(text)
    return number_term(number, is_whole=abs(number) < 2**53)[0]
