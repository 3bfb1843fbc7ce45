"""Finds the products of a class that meet conditions such as `capacitance >= 1 µF`."""

import operator
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import IdentifierError, PlibError
from plib_rdf.graph.working import Graph, Term, text_of
from plib_rdf.mapping.products.query_bounds import read_bound
from plib_rdf.mapping.products.value_types import ValueTypes
from plib_rdf.model.numbers import NumberStyle, UnreadableError
from plib_rdf.model.products import LEVELS
from plib_rdf.model.quantities import written_unit
from plib_rdf.queries.categories import further_sources, properties_at_hand
from plib_rdf.queries.features import unit_properties
from plib_rdf.queries.lookup import find, found_among
from plib_rdf.queries.running import QueryResult, cell_of
from plib_rdf.queries.wording import Wording, symbol_text
from plib_rdf.support.text import first_few, folded

_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    ">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt,
}  # fmt: skip
_SPELLINGS = {"≥": ">=", "≤": "<=", "≠": "!=", "==": "=", "<>": "!="}
# A lone > also leads into a block, so it is the comparison only if there is no other.
_COMPARISONS = (re.compile(r"(.+?)(>=|<=|!=|==|<>|[=<≥≤≠])(.+)", re.DOTALL), re.compile(r"(.+)(>)(.+)"))
_LEVEL = re.compile(rf"(.+?)\s*\(({'|'.join(LEVELS)})\)", re.IGNORECASE)
_ITEM = re.compile(r".*/I_[^/.]*(?:\.duplicate-[0-9]+)?")
_TRUTH = {"true": "true", "yes": "true", "1": "true", "false": "false", "no": "false", "0": "false"}
_VALUES = """SELECT ?holder ?part ?found ?code {{
  ?holder {property} ?given .
  OPTIONAL {{
    ?given ?part ?inner .
    FILTER (?part IN (plib:minValue, plib:nomValue, plib:typValue, plib:maxValue, plib:memberValue))
  }}
  BIND (COALESCE(?inner, ?given) AS ?found)
  OPTIONAL {{ ?found plib:valueCode ?code }}
}}"""


@dataclass(frozen=True)
class Condition:
    text: str
    # The names of the blocks, and last that of the property.
    steps: list[str]
    level: str
    comparison: str
    value: str

    @classmethod
    def parse(cls, text: str) -> "Condition":
        match = next(filter(None, (pattern.fullmatch(text.strip()) for pattern in _COMPARISONS)), None)
        if not match or not match[3].strip(" =<>"):
            raise PlibError(
                f"the condition {text!r} cannot be read; write a property, one of = != < <= > >=, and a "
                "value, as in 'capacitance >= 1 µF'"
            )
        level = _LEVEL.fullmatch(match[1].strip())
        steps = [step.strip() for step in (level[1] if level else match[1]).split(" > ")]
        comparison = _SPELLINGS.get(match[2], match[2])
        return cls(text, steps, level[2].lower() if level else "", comparison, match[3].strip())


def narrowed(
    graph: Graph,
    products: QueryResult,
    of_class: NamedNode,
    conditions: list[Condition],
    style: NumberStyle,
    language: str,
) -> QueryResult:
    """The rows of the query `products` that meet all conditions, with a column for each value in question."""
    search = _Search(graph, {text_of(row[-1]) for row in products._terms if row[-1]}, style, language)
    scope = properties_at_hand(graph, [of_class, *search.own_classes()])
    meeting = set(search.items)
    for condition in conditions:
        meeting &= search.meeting(condition, scope, of_class)
    columns = {
        header: cells for header, cells in search.columns.items() if not meeting or meeting & cells.keys()
    }
    rows = [
        (*row[:-1], *(_one_term(cells.get(text_of(item), [])) for cells in columns.values()), item)
        for row in products._terms
        if (item := row[-1]) and text_of(item) in meeting
    ]
    return QueryResult((*products.columns[:-1], *columns, products.columns[-1]), rows)


def _one_term(terms: list[Term]) -> Term | None:
    distinct = list(dict.fromkeys(terms))
    if len(distinct) > 1:
        return Literal(" | ".join(sorted(map(text_of, distinct), key=lambda text: (len(text), text))))
    return next(iter(distinct), None)


class _Search:
    def __init__(self, graph: Graph, items: set[str], style: NumberStyle, language: str) -> None:
        self._graph, self.items, self._style = graph, items, style
        self._wording, self._types = Wording(graph, language), ValueTypes(graph)
        # By header, the values of each product.
        self.columns: dict[str, dict[str, list[Term]]] = {}

    def own_classes(self) -> list[NamedNode]:
        """Those of the products and of their blocks."""
        rows = self._graph.select("SELECT ?holder ?class { ?holder plib:classDef ?class }")
        return list({node for holder, node in rows if self._item_of(holder)})

    def _item_of(self, holder: Term) -> str | None:
        match = _ITEM.match(text_of(holder))
        return match[0] if match and match[0] in self.items else None

    def meeting(self, condition: Condition, scope: set[NamedNode], of_class: NamedNode) -> set[str]:
        graph, blocks = self._graph, []
        for step in condition.steps[:-1]:
            if aspects := found_among(graph, step, "C", further_sources(graph, of_class)):
                scope = properties_at_hand(graph, aspects)
            else:
                blocks.append(self._properties(step, scope)[0])
                scope = properties_at_hand(graph, graph.nodes(blocks[-1], "blockClass")) or scope
        properties = self._properties(condition.steps[-1], scope)
        if len(properties) > 1 and not written_unit(condition.value):
            units = ", ".join(graph.text(property, "unitSymbol") or "no unit" for property in properties)
            raise PlibError(f"{condition.text!r}: the classes have several units ({units}); give one")
        found: set[str] = set()
        errors = []
        for property in properties:
            try:
                found |= self._meeting_in(condition, blocks, property)
            except UnreadableError as error:  # litres say nothing of the classes that have microfarads
                errors.append(error.cause)
        if len(errors) == len(properties):
            raise PlibError(f"the condition {condition.text!r} cannot be met: {errors[0]}")
        return found

    def _properties(self, name: str, scope: set[NamedNode]) -> list[NamedNode]:
        """Several only for a feature of ETIM, which has a property for each unit."""
        graph = self._graph
        found = found_among(graph, name, "P", scope)
        if len({next(iter(graph.nodes(node, "ofFeature")), node) for node in found}) > 1:
            raise IdentifierError(
                f"{name!r} fits more than one property of these products; give one of these:",
                [f"{graph.text(node, 'irdi')}  {self._wording.name(node)}" for node in found],
            )
        if found:
            return found
        property = find(graph, name, "P")
        return unit_properties(graph, property) or [property]

    def _meeting_in(self, condition: Condition, blocks: list[NamedNode], property: NamedNode) -> set[str]:
        levels = self._types.of(property).levels
        if condition.level and condition.level not in levels:
            others = f"only {', '.join(levels)}" if levels else "no levels"
            raise UnreadableError(f"{self._wording.describe(property)} has {others}")
        test = self._test(condition, property)
        given, passing = set(), set()
        columns: dict[str, dict[str, list[Term]]] = {}
        for item, level, found, shown in self._values(blocks, property):
            columns.setdefault(self._header(blocks, property, level), {}).setdefault(item, []).append(shown)
            if condition.level in ("", level):
                given.add(item)
                if test(found):
                    passing.add(item)
        self.columns |= {header: columns[header] for header in sorted(columns, key=_by_level)}
        return given - passing if condition.comparison == "!=" else passing

    def _values(self, blocks: list[NamedNode], property: NamedNode) -> Iterator[tuple[str, str, Term, Term]]:
        """The product, the level, the value, and what is shown for it."""
        steps = (re.escape(f".{block.value.rpartition('/')[2]}") + r"(?![^.-])" for block in blocks)
        within = re.compile(".*".join(steps))
        for holder, part, found, code in self._graph.select(_VALUES.format(property=property)):
            if (item := self._item_of(holder)) and within.search(holder.value, len(item)):
                level = part.value.rpartition("#")[2][:3] if part else ""
                yield item, level if level in LEVELS else "", found, code or found

    def _header(self, blocks: list[NamedNode], property: NamedNode, level: str) -> str:
        names = (self._wording.name(node) or self._wording.code(node) or "" for node in (*blocks, property))
        unit = symbol_text(self._graph.text(property, "unitSymbol") or "")
        header = " > ".join(names) + (f" ({level})" if level else "") + (f" [{unit}]" if unit else "")
        return f"{header} (value)" if header in ("id", "name", "ownClass", "item") else header

    def _test(self, condition: Condition, property: NamedNode) -> Callable[[Term], bool]:
        type = self._types.of(property).innermost
        order: Callable[[Any, Any], bool] = _ORDERS.get(condition.comparison) or operator.eq
        is_number = type.kind in ("integer", "real") and not type.is_coded
        if is_number or (type.kind == "unknown" and order is not operator.eq):
            bound = read_bound(self._graph, condition.value, property, self._style)
            return lambda found: _is_number(cell := cell_of(found)) and order(cell, bound)
        if type.kind in ("date", "time", "dateTime"):
            if not re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}:[0-9]{2}", condition.value):
                raise UnreadableError("write a date as 2024-12-31, and a time as 23:59")
            return lambda found: order(text_of(found)[: len(condition.value)], condition.value)
        if order is not operator.eq:
            raise UnreadableError(f"{self._wording.describe(property)} is no number or date; use = or !=")
        wanted = [each.strip() for each in condition.value.split("|")]
        if type.kind == "boolean":
            truths = {_TRUTH.get(each.lower()) for each in wanted}
            if None in truths:
                raise UnreadableError("write true or false")
            return lambda found: _TRUTH.get(text_of(found)) in truths
        terms = {type.choices.find(each) for each in wanted} if type.choices else set()
        is_open = self._graph.text(property, "suggestedValueList") == "true"
        if type.choices and None in terms and not is_open:
            raise UnreadableError(
                f"the values are {first_few([*filter(None, type.choices.codes.values())], 20)}"
            )
        texts = set(map(folded, wanted))
        return lambda found: found in terms or not texts.isdisjoint(map(folded, self._spellings(found)))

    def _spellings(self, found: Term) -> Iterable[str]:
        if not isinstance(found, NamedNode):
            return [text_of(found)]
        links = ("valueCode", "code", "skos:prefLabel", "rdfs:label")
        return [text for link in links for text in self._graph.texts(found, link)]


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _by_level(header: str) -> list[bool]:
    return [f"({level})" in header for level in reversed(LEVELS)]
