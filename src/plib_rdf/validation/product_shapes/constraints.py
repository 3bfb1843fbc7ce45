"""The domain constraints of IEC 61360-2, 7.3.9 to 7.3.16, as SHACL."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import inner, literal
from plib_rdf.graph.working import text_of
from plib_rdf.mapping.products.value_types import ValueType
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.support.text import first_few
from plib_rdf.validation.product_shapes.bounds import Bound, equal_to, exact_number, number_in, within
from plib_rdf.validation.product_shapes.fixed_values import fixed_value, words_for
from plib_rdf.validation.product_shapes.moments import one_of_moments
from plib_rdf.validation.product_shapes.patterns import one_of_texts, translate
from plib_rdf.validation.product_shapes.writer import Writer, any_of, either, one_of, only_if, path, step_into

_MOST_LISTED = 12


@dataclass(frozen=True)
class Restriction:
    """`demand` holds for each value that `steps` lead to from a value of the property."""

    rule: str
    steps: tuple[str, ...]
    demand: str
    words: str
    # Engines respell dates and times, so these are judged as written wherever that is known.
    is_on_spelling: bool = False

    def bodies(
        self, property: NamedNode, before: Sequence[str] = (), is_condition: bool = False
    ) -> list[list[str]]:
        """The shapes for a node that has the property. `before` leads on to the values that are restricted.

        A condition may also stand beside one of the node's values.
        """

        def start(predicate: str) -> str:
            return either(predicate, f"( plib:statedValue {predicate} )") if is_condition else predicate

        on_values = [path([start(str(property)), *before, *self.steps]), self.demand]
        if not self.is_on_spelling:
            return [on_values]
        written = path([start(inner(str(property), "written"))])
        return [[written, self.demand], [any_of(f"{written} ; sh:minCount 1", " ; ".join(on_values))]]


def restriction(
    writer: Writer, constraint: NamedNode, property: NamedNode, type: ValueType
) -> Restriction | None:
    """What a domain constraint demands of the values of a property.

    It is None if the constraint does not suit the type, which the rules for dictionaries report.
    """
    graph, steps = writer.graph, []
    if graph.is_a(constraint, "CardinalityConstraint"):
        low, high = graph.number(constraint, "bound1"), graph.number(constraint, "bound2")
        return (
            Restriction("cardinality_constraint", (), *size_between(low, high))
            if type.kind == "aggregate"
            else None
        )
    has_levels = any(
        isinstance(each, NamedNode) and graph.is_a(each, "LevelSpecValue")
        for each in graph.objects(constraint, "subset")
    )
    while type.member and not (has_levels and type.kind == "level"):
        steps.append(step_into(type))
        type = type.member
    for name, (rule, make) in _MAKERS.items():
        if graph.is_a(constraint, name) and (made := make(_Maker(writer, constraint, property, type))):
            return Restriction(rule, tuple(steps), *made, is_on_spelling=type.kind in MOMENT_PATTERNS)
    return None


def size_between(low: float | None, high: float | None) -> tuple[str, str]:
    counts = [f"sh:minCount {int(low or 0)}"]
    if high is not None:
        counts.append(f"sh:maxCount {int(high)}")
    demand = f"sh:node [ sh:property [ sh:path plib:memberValueEntry ; {' ; '.join(counts)} ] ]"
    return only_if("sh:class plib:CollectionValue", demand), f"have {_between(low, high)} members"


def _between(low: float | None, high: float | None) -> str:
    if high is None:
        return f"at least {low or 0:.0f}"
    if low == high:
        return f"{high:.0f}"
    return f"{low:.0f} to {high:.0f}" if low else f"at most {high:.0f}"


@dataclass
class _Maker:
    writer: Writer
    node: NamedNode
    property: NamedNode
    type: ValueType

    def _on_codes(self, passes: Callable[[str], object]) -> str:
        assert self.type.choices
        allowed = [term for term, code in self.type.choices.codes.items() if code is None or passes(code)]
        return only_if(self.writer.listed_in(self.type.choices), one_of(allowed))

    def _on_texts(self, demand: str) -> str:
        language = self.writer.graph.text(self.property, "sourceLanguage") or "en"
        is_judged = any_of(
            "sh:not [ sh:datatype rdf:langString ]",
            f"sh:languageIn ( {literal(language.partition('-')[0])} )",
        )
        return only_if(f"sh:nodeKind sh:Literal ; {is_judged}", demand)

    def _with_unit(self, words: str) -> str:
        unit = self.type.innermost.unit
        return f"{words} {unit.text}" if unit else words

    def enumeration(self) -> tuple[str, str] | None:
        graph, kind = self.writer.graph, self.type.kind
        # The order serves only the message, and would cost a store a lookup for each of ETIM's many values.
        is_etim = self.writer.index.etim.defines(self.property)
        members = graph.objects(self.node, "subset") if is_etim else graph.ordered(self.node, "subset")
        if kind == "level":
            return self._levels([member for member in members if isinstance(member, NamedNode)])
        values = [
            value
            for member in members
            for value in (graph.objects(member, "stringValue") if isinstance(member, NamedNode) else [member])
        ]
        texts = [text_of(value) for value in values]
        words = self._with_unit(f"be one of {first_few([*map(words_for, values)], _MOST_LISTED)}")
        if not values:
            return None
        if self.type.is_coded:
            return self._on_codes(set(texts).__contains__), words
        if kind in ("integer", "real"):
            numbers = [number for number in map(exact_number, values) if number is not None]
            return only_if("sh:node shape:is-number", any_of(*map(equal_to, numbers))), words
        if kind == "boolean":
            return only_if("sh:datatype xsd:boolean", one_of(values)), words
        if kind in MOMENT_PATTERNS:
            return self._on_texts(one_of_moments(texts, kind)), words
        return self._on_texts(one_of_texts(texts).shacl()), words

    def _levels(self, members: list[NamedNode]) -> tuple[str, str]:
        rows = [row for member in members if (row := fixed_value(self.writer.graph, member, self.type))]
        demand = only_if("sh:class plib:LevelValue", any_of(*(row.demand for row in rows)))
        return demand, self._with_unit(f"be one of {first_few([row.words for row in rows])}")

    def range(self) -> tuple[str, str] | None:
        graph = self.writer.graph
        bounds = [
            Bound(side, number, graph.text(self.node, f"{side}Inclusive") != "false")
            for side in ("min", "max")
            if (number := number_in(graph.text(self.node, f"{side}Value") or "")) is not None
        ]
        if not bounds or self.type.kind not in ("integer", "real"):
            return None
        is_inverted = graph.text(self.node, "complement") == "true"
        verb = "not be" if is_inverted else "be"
        words = self._with_unit(f"{verb} {' and '.join(bound.words() for bound in bounds)}")
        if self.type.is_coded:

            def passes(code: str) -> bool:
                if not re.fullmatch(r"[+-]?[0-9]{1,4000}", code):
                    return True
                return all(bound.allows(int(code)) for bound in bounds) != is_inverted

            return self._on_codes(passes), words
        demand = within(bounds)
        return only_if("sh:node shape:is-number", f"sh:not [ {demand} ]" if is_inverted else demand), words

    def string_size(self) -> tuple[str, str] | None:
        low, high = (self.writer.graph.number(self.node, each) for each in ("minLength", "maxLength"))
        words = f"have {_between(low, high)} characters"
        if self.type.is_coded:
            return self._on_codes(
                lambda code: (low or 0) <= len(code) and (high is None or len(code) <= high)
            ), words
        longest = "" if high is None else f" ; sh:maxLength {int(high)}"
        return self._on_texts(f"sh:minLength {int(low or 0)}{longest}"), words

    def string_pattern(self) -> tuple[str, str] | None:
        graph = self.writer.graph
        pattern = graph.text(self.node, "pattern")
        if pattern is None or graph.has(self.node, "patternFault"):
            return None
        translated, words = translate(pattern), f"match the pattern {pattern}"
        if self.type.is_coded:
            return self._on_codes(translated.matches), words
        return self._on_texts(translated.shacl()), words

    def subclass(self) -> tuple[str, str] | None:
        if not (classes := self.writer.graph.nodes(self.node, "allowedSubclass")):
            return None
        words = f"belong to {' or '.join(map(self.writer.name, classes))}"
        return only_if("sh:nodeKind sh:IRI", any_of(*map(self.writer.member_of, classes))), words

    def entity_subtype(self) -> tuple[str, str] | None:
        demand = instance_of(self.writer.graph.texts(self.node, "subtypeName"))
        return demand and (demand[0], f"be {demand[1]}")


def instance_of(type_names: list[str]) -> tuple[str, str] | None:
    """The SHACL and the words that demand an instance of all these entities.

    A value passes if its file format does not name its entity.
    """
    if not (names := sorted({each.rpartition(".")[2].upper() for each in type_names})):
        return None
    demand = " ; ".join(
        f"sh:property [ sh:path plib:instanceOf ; sh:hasValue {literal(each)} ]" for each in names
    )
    return any_of(demand, "sh:path plib:instanceOf ; sh:maxCount 0"), f"an instance of {' and '.join(names)}"


_MAKERS: dict[str, tuple[str, Callable[[_Maker], tuple[str, str] | None]]] = {
    "EnumerationConstraint": ("enumeration_constraint", _Maker.enumeration),
    "RangeConstraint": ("range_constraint", _Maker.range),
    "StringSizeConstraint": ("string_size_constraint", _Maker.string_size),
    "StringPatternConstraint": ("string_pattern_constraint", _Maker.string_pattern),
    "SubclassConstraint": ("subclass_constraint", _Maker.subclass),
    "EntitySubtypeConstraint": ("entity_subtype_constraint", _Maker.entity_subtype),
}
