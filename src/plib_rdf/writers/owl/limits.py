"""The ranges of properties, and constraints as OWL can say them. None is stricter than its shape."""

import math
import sys
from collections.abc import Iterator
from decimal import Decimal

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import literal, term
from plib_rdf.graph.working import Term, text_of
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.validation.product_shapes.bounds import number_in
from plib_rdf.writers.owl import expressions as owl
from plib_rdf.writers.owl.forms import Form, Forms

_RANGES = {
    "integer": "xsd:integer", "real": "xsd:double", "boolean": "xsd:boolean", "uri": "xsd:anyURI",
    "dateTime": "xsd:dateTime", "date": "xsd:string", "time": "xsd:string",
}  # fmt: skip


class Limits:
    def __init__(self, index: Index, forms: Forms) -> None:
        self._index, self._graph, self._forms = index, index.graph, forms
        # The constraints that OWL cannot say.
        self.left_out: set[NamedNode] = set()

    def ranges(self, property: NamedNode) -> Iterator[str]:
        """A value is in all of them."""
        form = self._forms.of(property)
        if of_type := self._of_type(form.type, form):
            yield of_type
        part: ValueType | None = self._index.types.of(property)
        while part and form.type.node:
            yield from filter(None, (self.of_constraint(each, property) for each in part.constraints))
            part = part.member

    def _of_type(self, type: ValueType, form: Form) -> str | None:
        if type.kind == "level" and type.member:
            return self._on_levels(type, self._of_type(type.member, form), term("LevelValue"))
        if type.kind == "reference":
            classes = self._graph.nodes(type.node, "domainClass") if type.node and not type.choices else []
            return self._members_of(classes)
        if type.choices and not form.is_open:
            if type.is_coded:
                return str(type.choices.node) if type.choices.codes else None
            if listed := self._numbers([Literal(code or "") for code in type.choices.codes.values()], type):
                return listed
        if type.kind == "string" and not type.is_coded:
            return "xsd:string" if self._has_no_language(type) else "rdf:PlainLiteral"
        return None if type.is_coded else _RANGES.get(type.kind)

    def _on_levels(self, type: ValueType, each_level: str | None, *also: str) -> str | None:
        is_number = (
            type.member is not None and type.member.kind in ("integer", "real") and not type.member.is_coded
        )
        levels = [
            owl.only(term(f"{level}Value"), each_level) for level in type.levels if each_level and is_number
        ]
        return owl.all_of([*also, *levels]) if also or levels else None

    def _members_of(self, classes: list[NamedNode]) -> str | None:
        accepted = dict.fromkeys(case for each in classes for case in self._index.with_cases(each))
        return owl.any_of([*accepted]) if accepted else None

    def _has_no_language(self, type: ValueType) -> bool:
        return type.node is not None and self._graph.is_a(type.node, "NonTranslatableStringType")

    def of_constraint(self, constraint: NamedNode, property: NamedNode) -> str | None:
        form = self._forms.of(property)
        if form.is_open and self._graph.is_a(constraint, "EnumerationConstraint"):
            return None
        if form.type.kind == "level" and form.type.member:
            expression = self._on_levels(form.type, self._on_values(constraint, form.type.member, form))
        else:
            expression = self._on_values(constraint, form.type, form)
        if expression is None:
            self.left_out.add(constraint)
        return expression

    def _on_values(self, constraint: NamedNode, type: ValueType, form: Form) -> str | None:
        graph = self._graph
        if graph.is_a(constraint, "CardinalityConstraint"):
            return None
        if type.kind == "reference":
            return None if type.choices else self._members_of(graph.nodes(constraint, "allowedSubclass"))
        subset = [
            value
            for member in graph.ordered(constraint, "subset")
            for value in (graph.objects(member, "stringValue") if isinstance(member, NamedNode) else [member])
        ]
        if type.is_coded and type.choices:
            allowed, excluded = set(map(text_of, subset)), graph.texts(constraint, "excludedValue")
            codes = type.choices.codes.items()
            terms = [node for node, code in codes if (code in allowed if subset else code not in excluded)]
            return None if form.is_open else owl.one_of_individuals(terms)
        if type.kind in ("integer", "real"):
            return self._numbers(subset, type) if subset else self._between(constraint, type)
        if type.kind == "boolean":
            truths = [text for value in subset if (text := self._forms.literal(value, type))]
            return owl.one_of_literals(truths) if truths else None
        return self._texts(constraint, subset, type) if type.kind == "string" else None

    def _numbers(self, values: list[Term], type: ValueType) -> str | None:
        numbers = [number for value in values if (number := number_in(text_of(value))) is not None]
        if type.kind not in ("integer", "real") or not numbers or len(numbers) < len(values):
            return None
        if type.kind == "integer":
            whole = [literal(int(number)) for number in numbers if number == int(number)]
            return owl.one_of_literals(whole) if whole else None
        return owl.one_of_literals(map(_double, numbers))

    def _between(self, constraint: NamedNode, type: ValueType) -> str | None:
        graph, facets = self._graph, []
        for side in ("min", "max"):
            if (number := number_in(graph.text(constraint, f"{side}Value") or "")) is None:
                continue
            is_inclusive = graph.text(constraint, f"{side}Inclusive") != "false"
            if type.kind == "real":
                bound = _double(number)
            elif number == int(number):
                bound = literal(int(number))
            else:
                bound, is_inclusive = (
                    literal(math.ceil(number) if side == "min" else math.floor(number)),
                    True,
                )
            facets.append((f"{side}{'In' if is_inclusive else 'Ex'}clusive", bound))
        if not facets:
            return None
        inside = owl.with_facets(_RANGES[type.kind], facets)
        return owl.outside(inside) if graph.text(constraint, "complement") == "true" else inside

    def _texts(self, constraint: NamedNode, subset: list[Term], type: ValueType) -> str | None:
        graph = self._graph
        lengths = ((name, graph.number(constraint, name)) for name in ("minLength", "maxLength"))
        facets = [
            (name, literal(int(length))) for name, length in lengths if length is not None and length >= 0
        ]
        if (pattern := graph.text(constraint, "pattern")) and not graph.has(constraint, "patternFault"):
            facets.append(("pattern", literal(pattern)))
        if subset:
            texts = owl.one_of_literals(literal(text_of(value)) for value in subset)
        elif facets:
            texts = owl.with_facets("xsd:string", facets)
        else:
            return None
        # A constraint does not bind the translations of a text.
        return texts if self._has_no_language(type) else owl.either_range(texts, owl.outside("xsd:string"))


def _double(number: Decimal) -> str:
    return literal(max(-sys.float_info.max, min(float(number), sys.float_info.max)))
