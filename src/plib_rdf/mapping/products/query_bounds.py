"""Reads the bounds of a query, such as `4.7 nF`, as a product table would read them."""

from collections.abc import Mapping
from contextlib import suppress

from plib_rdf.errors import PlibError
from plib_rdf.graph.working import Graph
from plib_rdf.mapping.products.amounts import OtherUnitError, read_amount
from plib_rdf.mapping.products.number_facts import NumberFacts, number_facts
from plib_rdf.mapping.products.units import Units
from plib_rdf.mapping.products.value_types import ValueType, ValueTypes
from plib_rdf.model.numbers import NumberStyle, UnreadableError
from plib_rdf.model.products import Notation, Text
from plib_rdf.queries import find


def with_bounds_as_numbers(
    graph: Graph, arguments: Mapping[str, str | float | None], style: NumberStyle
) -> dict[str, str | float | None]:
    """The arguments, with `min` and `max` in the unit of `property`."""
    converted = dict(arguments)
    for name in ("min", "max"):
        if isinstance(text := arguments.get(name), str):
            converted[name] = _number(graph, name, text, arguments.get("property"), style)
    return converted


def _number(graph: Graph, name: str, text: str, property: object, style: NumberStyle) -> float:
    if style.decimal_mark == ".":
        with suppress(ValueError):
            return float(text)
    types, type, facts = ValueTypes(graph), ValueType("real"), NumberFacts()
    if property is not None:
        node = find(graph, str(property), "P")
        type, facts = types.of(node).innermost, number_facts(graph, node, types.of(node))
    notation = Notation(decimal_mark=style.decimal_mark, is_mark_stated=style.is_stated)
    try:
        return float(read_amount(Text(text), type, facts, notation, Units(types, lambda _: [])).number)
    except OtherUnitError as error:
        cause = error.cause or f"{error.unit} does not convert to {type.unit and type.unit.text}"
    except UnreadableError as error:
        cause = error.cause or "write a number, with or without a unit, such as 4.7 nF"
    raise PlibError(f"--{name} {text!r} cannot be read: {cause}")
