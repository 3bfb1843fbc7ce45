"""Remembers in which column of a table each value stood, so that a result can name its cell."""

from dataclasses import dataclass, field

from plib_rdf.graph.terms import text_of_literal
from plib_rdf.model.products import Product


@dataclass
class Cells:
    """It is kept beside the graph, where a triple for each cell would slow a large table down."""

    # The column and the term of each value, by the node that holds it and the IRI of its property.
    _values: dict[tuple[str, str], list[tuple[int, str]]] = field(default_factory=dict)
    # The columns of the id and of the class, by the node of the product.
    _products: dict[str, tuple[int | None, int | None]] = field(default_factory=dict)

    def add(self, holder: str, property: str, column: int, term: str) -> None:
        self._values.setdefault((holder, property), []).append((column, term))

    def add_product(self, node: str, product: Product) -> None:
        self._products[node] = product.id_column, product.class_column

    def update(self, other: "Cells") -> None:
        self._values |= other._values
        self._products |= other._products

    def of_value(self, holder: str, property: str, value: str | None) -> list[int]:
        """The columns that gave this value, or else all that gave the property a value."""
        cells = self._values.get((holder, property), [])
        matching = [column for column, term in cells if value is not None and _is_same(term, value)]
        return sorted(set(matching or [column for column, _ in cells]))

    def of_product(self, node: str, prefers_class: bool) -> list[int]:
        """The one column that stands for the whole row. There is none outside a table."""
        if node not in self._products:
            return []
        id_column, class_column = self._products[node]
        order = (class_column, id_column) if prefers_class else (id_column, class_column)
        return [next((column for column in order if column is not None), 0)]


def _is_same(term: str, value: str) -> bool:
    text = text_of_literal(term) if term.startswith('"') else term[1:-1]
    try:
        return text == value or float(text) == float(value)
    except ValueError:
        return False
