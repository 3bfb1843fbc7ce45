"""What the loaded ETIM release says of the products that cite it."""

from functools import cached_property

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.etim import is_etim_iri, is_etim_system, reason_in, release_in, supplier_iri
from plib_rdf.model.products import Given, Product, Text
from plib_rdf.model.quantities import is_no_value


class LoadedEtim:
    def __init__(self, graph: Graph) -> None:
        self._graph, self._supplier = graph, NamedNode(supplier_iri(graph.base))
        self._has_units: dict[NamedNode, bool] = {}

    @cached_property
    def is_loaded(self) -> bool:
        return self._graph.is_a(self._supplier, "SupplierElement")

    @cached_property
    def _releases(self) -> list[str]:
        return self._graph.texts(self._supplier, "release")

    def defines(self, node: NamedNode) -> bool:
        return self.is_loaded and is_etim_iri(node.value, self._graph.base)

    def system_of(self, product: Product) -> str | None:
        """The name by which the product cites ETIM, provided that ETIM is loaded."""
        systems = (text for kind, text, _ in product.facts if kind == "featureSystem")
        return next(filter(is_etim_system, systems), None) if self.is_loaded else None

    def other_release(self, system: str) -> str | None:
        """A warning, if the system is known to be another release than the loaded one."""
        cited = release_in(system)
        if not cited or not self._releases or cited in self._releases:
            return None
        return (
            f"The catalogue is for ETIM {cited}, and was checked against {' and '.join(self._releases)}. "
            "Its numbers were read in the units of that release"
        )

    def needs_class(self, property: NamedNode) -> bool:
        """Whether this is a feature whose numbers have the unit that a class gives them."""
        if property not in self._has_units:
            self._has_units[property] = self.defines(property) and self._graph.has(
                None, "ofFeature", property
            )
        return self._has_units[property]


def reason_for_no_value(given: Given, type: ValueType) -> str | None:
    """Why a cell of an ETIM feature has no value: "" for a bare dash, and None if it has a value."""
    if not isinstance(given.value, Text) or given.details:
        return None
    text = given.value.text
    reason = "" if is_no_value(text) else reason_in(text)
    return None if reason is None or (type.choices and type.choices.find(text)) else reason
