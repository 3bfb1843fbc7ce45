"""Reads the bounds of a query, such as `4.7 nF`, as a product table would read them."""

from collections.abc import Mapping
from contextlib import suppress

from pyoxigraph import NamedNode

from plib_rdf.errors import PlibError, option
from plib_rdf.graph.working import Graph
from plib_rdf.mapping.products.amounts import OtherUnitError, read_amount
from plib_rdf.mapping.products.number_facts import NumberFacts, number_facts
from plib_rdf.mapping.products.units import Units
from plib_rdf.mapping.products.value_types import ValueType, ValueTypes
from plib_rdf.model.numbers import NumberStyle, UnreadableError
from plib_rdf.model.products import Notation, Text
from plib_rdf.model.quantities import written_unit
from plib_rdf.queries import find
from plib_rdf.queries.features import unit_properties


def with_bounds_as_numbers(
    graph: Graph, arguments: Mapping[str, str | float | None], style: NumberStyle
) -> dict[str, str | float | None]:
    """The arguments, with `min` and `max` in the unit of `property`."""
    converted = dict(arguments)
    for name in ("min", "max"):
        if isinstance(text := arguments.get(name), str):
            converted[name] = _number(graph, name, text, arguments.get("property"), style)
    return converted


def in_each_unit(
    graph: Graph, arguments: Mapping[str, str | float | None], style: NumberStyle
) -> list[dict[str, str | float | None]]:
    """As `with_bounds_as_numbers`, but for an ETIM feature once for each unit in which products give it."""
    cited = arguments.get("property")
    feature = None if cited is None else find(graph, str(cited), "P")
    if feature is None or not (properties := unit_properties(graph, feature)):
        return [with_bounds_as_numbers(graph, arguments, style)]
    used = [property for property in (*properties, feature) if graph.has(None, property)] or properties[:1]
    bounds = [str(bound) for name in ("min", "max") if (bound := arguments.get(name)) is not None]
    if len(used) > 1 and not all(map(written_unit, bounds)):
        units = ", ".join(graph.text(property, "unitSymbol") or "no unit" for property in used)
        raise PlibError(f"products give {cited} in several units ({units}); give each bound with its unit")
    runs, errors = [], []
    for property in used:
        try:
            runs.append(with_bounds_as_numbers(graph, {**arguments, "property": property.value}, style))
        except PlibError as error:  # a bound in litres says nothing of the classes that have microfarads
            errors.append(error)
    if not runs:
        raise errors[0]
    return runs


def _number(graph: Graph, name: str, text: str, property: object, style: NumberStyle) -> float:
    try:
        return read_bound(graph, text, None if property is None else find(graph, str(property), "P"), style)
    except UnreadableError as error:
        raise PlibError(f"{option(name)} {text!r} cannot be read: {error.cause}") from None


def read_bound(graph: Graph, text: str, property: NamedNode | None, style: NumberStyle) -> float:
    """The number in the unit of the property. Raises UnreadableError, with a cause."""
    if style.decimal_mark == ".":
        with suppress(ValueError):
            return float(text)
    types, type, facts = ValueTypes(graph), ValueType("real"), NumberFacts()
    if property is not None:
        type, facts = types.of(property).innermost, number_facts(graph, property, types.of(property))
    notation = Notation(decimal_mark=style.decimal_mark, is_mark_stated=style.is_stated)
    try:
        return float(read_amount(Text(text), type, facts, notation, Units(types, lambda _: [])).number)
    except OtherUnitError as error:
        cause = error.cause or f"{error.unit} does not convert to {type.unit and type.unit.text}"
    except UnreadableError as error:
        cause = error.cause or "write a number, with or without a unit, such as 4.7 nF"
    raise UnreadableError(cause)
