"""What a dictionary says of a property's numbers beyond their type, as far as reading them needs it."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, text_of
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.value_formats import ValueFormat

# The rounding of a converted number, and of a bound such as π/2, is smaller than this.
_ROUNDING = 1e-12
_DIFFERENCE = r"(?:rise|difference|differential|increase|drop|deviation|hysteresis|tolerance)"
_THEN = r"(?:$| (?:of|at|on|in|per|for|between|above|below|over|across|max\w*|min\w*)\b|[,(]| \()"
_NAME_OF_A_DIFFERENCE = re.compile(
    rf"temperature {_DIFFERENCE}{_THEN}|{_DIFFERENCE} (?:in|of) (?:the )?(?:\w+ )?temperature$"
    r"|differential temperature$|^(?:delta[ _-]?|δ ?|∆ ?)[tθϑ]\w{0,3}$"
    r"|temperatur-?(?:differenz|unterschied|erhöhung|anstieg|abfall|hub|abweichung|hysterese|toleranz)\b"
    r"|(?:différence|écart|élévation) de température|^échauffement"
)
_LINKS_TO_NUMBERS = ("minValue", "maxValue", "subset", "nomValue", "typValue", "memberValue", "assignedValue")
_DEEPEST_NUMBER = 3


@dataclass(frozen=True)
class NumberFacts:
    format: ValueFormat | None = None
    # Whether a temperature is a difference, to which the zero points of the scales do not apply.
    is_difference: bool = False
    # The numbers that constraints, constants and value lists compare a value with.
    bounds: tuple[Decimal, ...] = ()

    def snapped(self, converted: Fraction) -> Fraction | Decimal:
        """A converted number that misses a bound only by rounding is that bound."""
        if converted.denominator == 1:
            return converted
        nearest = float(converted)
        near = [bound for bound in self.bounds if math.isclose(nearest, bound, rel_tol=_ROUNDING)]
        return near[0] if near and converted not in near else converted


def number_facts(graph: Graph, property: NamedNode, type: ValueType) -> NumberFacts:
    inner = type.innermost
    return NumberFacts(_format(graph, inner), _is_difference(graph, property), _bounds(graph, property, type))


def _format(graph: Graph, type: ValueType) -> ValueFormat | None:
    try:
        format = ValueFormat.parse((graph.text(type.node, "valueFormat") if type.node else None) or "")
    except ValueError:
        return None
    return format if format.kind.startswith("NR") else None


def _is_difference(graph: Graph, property: NamedNode) -> bool:
    """The schema has no attribute for it, but a name or a symbol such as ΔT shows it."""
    links = ("skos:prefLabel", "skos:altLabel", "shortName", "preferredSymbol")
    names = (" ".join(name.lower().split()) for link in links for name in graph.texts(property, link))
    return any(_NAME_OF_A_DIFFERENCE.search(name) for name in names)


def _bounds(graph: Graph, property: NamedNode, type: ValueType) -> tuple[Decimal, ...]:
    nodes = graph.subjects("superClassDefinedProperty", property)
    for constraint in graph.subjects("constrainedProperty", property):
        nodes += graph.nodes(constraint, "redefinedDomain")
    texts: set[str] = set()
    part: ValueType | None = type
    while part:
        nodes += part.constraints
        if part.choices:
            texts.update(code for code in part.choices.codes.values() if code)
        part = part.member
    for _ in range(_DEEPEST_NUMBER):
        values = [
            value for node in nodes for link in _LINKS_TO_NUMBERS for value in graph.objects(node, link)
        ]
        nodes = [value for value in values if isinstance(value, NamedNode)]
        texts.update(text_of(value) for value in values if not isinstance(value, NamedNode))
    return tuple(sorted(number for text in texts if (number := number_or_none(text)) is not None))


def number_or_none(text: str) -> Decimal | None:
    try:
        number = Decimal(text)
    except InvalidOperation:
        return None
    return number if number.is_finite() and math.isfinite(number) else None
