"""The shapes that hold for the members of a class and of all classes beneath it."""

from collections.abc import Iterator

from pyoxigraph import NamedNode

from plib_rdf.graph.working import text_of
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.support.text import first_few
from plib_rdf.validation.product_shapes.constraints import Restriction, restriction
from plib_rdf.validation.product_shapes.fixed_values import fixed_value
from plib_rdf.validation.product_shapes.moments import one_of_moments
from plib_rdf.validation.product_shapes.writer import (
    NOTHING,
    Writer,
    all_of,
    any_of,
    one_of,
    only_if,
    path,
    select,
)


def class_shapes(writer: Writer, classes: list[NamedNode]) -> None:
    graph = writer.graph
    # Classes that state or import the same constraint share its shapes.
    users: dict[NamedNode, list[NamedNode]] = {}
    for of_class in classes:
        links = ("propertyConstraint", "constraint", "importedConstraint", "classConstantValue")
        linked = (node for link in links for node in graph.nodes(of_class, link))
        for node in dict.fromkeys(linked):
            users.setdefault(node, []).append(of_class)
        _Scope(writer, of_class, [of_class]).advice()
    for node, holders in users.items():
        scope = _Scope(writer, node, holders)
        scope.constant()
        scope.integrity()
        scope.context_restriction()
        if graph.is_a(node, "ConfigurationControlConstraint"):
            scope.configuration_control()


class _Scope:
    """One constraint, constant or class, with the classes in which it holds."""

    def __init__(self, writer: Writer, node: NamedNode, classes: list[NamedNode]) -> None:
        self._writer, self._graph, self._node = writer, writer.graph, node
        self._target = f"sh:targetClass {', '.join(map(str, classes))}"

    def _add(
        self, rule: str, property: NamedNode, body: list[str], words: str, is_warning: bool = False
    ) -> None:
        message = f"{self._writer.name(property)} {'should' if is_warning else 'must'} {words} in this class."
        self._writer.shape(rule, self._node, self._target, body, message, property, is_warning)

    def _properties(self, link: str) -> list[NamedNode]:
        return [each for each in self._graph.nodes(self._node, link) if self._writer.wants(each)]

    def advice(self) -> None:
        writer, graph = self._writer, self._graph
        if graph.text(self._node, "isDeprecated") == "true":
            message = f"The class {writer.name(self._node)} should not be used, since it is deprecated."
            writer.shape("deprecated", self._node, self._target, [NOTHING], message, None)
        for property in self._properties("deprecatedProperty"):
            self._add(
                "deprecated",
                property,
                [path([str(property)]), NOTHING],
                "not be used, since it is deprecated",
                True,
            )
        for suggestion in graph.nodes(self._node, "valueSuggestion"):
            for property in filter(writer.wants, graph.nodes(suggestion, "suggestedFor")):
                if writer.index.types.of(property).kind == "string":
                    choices = writer.index.types.choices(suggestion)
                    words = f"be one of {first_few([*map(writer.name, choices.codes)])}"
                    self._add(
                        "suggested_value",
                        property,
                        [path([str(property)]), writer.listed_in(choices)],
                        words,
                        True,
                    )

    def constant(self) -> None:
        graph = self._graph
        # This is the value as a product inherits it: a term for a code, or a time as the store spells it.
        inherited = graph.objects(self._node, "owl:hasValue")
        for property in self._properties("superClassDefinedProperty"):
            type = self._writer.index.types.of(property)
            assigned = graph.objects(self._node, "assignedValue")
            values = [fixed for value in assigned if (fixed := fixed_value(graph, value, type))]
            if not values:
                continue
            demands = [fixed.demand for fixed in values]
            if type.kind in MOMENT_PATTERNS and inherited:
                demands = [one_of_moments(map(text_of, [*assigned, *inherited]), type.kind)]
            elif inherited:
                demands.insert(0, one_of(inherited))
            words = f"be {' or '.join(fixed.words for fixed in values)}"
            if unit := type.innermost.unit:
                words += f" {unit.text}"
            # Within sh:node, a value that differs in several parts gives one result.
            demand = f"sh:node [ {any_of(*demands)} ]"
            made = Restriction("class_constant", (), demand, words, type.kind in MOMENT_PATTERNS)
            for body in made.bodies(property):
                self._add(made.rule, property, body, words)

    def integrity(self) -> None:
        for property in self._properties("constrainedProperty"):
            is_condition = self._graph.is_a(property, "ConditionDET")
            for domain in self._graph.nodes(self._node, "redefinedDomain"):
                if made := restriction(self._writer, domain, property, self._writer.index.types.of(property)):
                    is_open = (
                        self._graph.text(property, "suggestedValueList") == "true"
                        and made.rule == "enumeration_constraint"
                    )
                    for body in made.bodies(property, is_condition=is_condition):
                        self._add(made.rule, property, body, made.words, is_open)

    def context_restriction(self) -> None:
        writer, graph, rule = self._writer, self._graph, "context_restriction_constraint"
        for property in self._properties("constrainedProperty"):
            for inner in graph.nodes(self._node, "contextParameterConstraint"):
                pairs = zip(
                    graph.nodes(inner, "constrainedProperty"),
                    graph.nodes(inner, "redefinedDomain"),
                    strict=False,
                )
                for condition, domain in pairs:
                    made = restriction(writer, domain, condition, writer.index.types.of(condition))
                    if not made:
                        continue
                    demand = all_of(*(" ; ".join(body) for body in made.bodies(condition)))
                    words = f"be given only where {writer.name(condition)} {_stated(made.words)}"
                    is_of_property = f"sh:path plib:ofProperty ; sh:hasValue {property}"
                    self._add(
                        rule, property, [path(["plib:statedValue"]), only_if(is_of_property, demand)], words
                    )
                    # The product's own condition counts, unless the value has one beside it.
                    overridden = f"sh:property [ {is_of_property} ], [ sh:path {condition} ; sh:minCount 1 ]"
                    beside = (
                        "sh:path plib:statedValue ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShape [ "
                        f"{overridden} ]"
                    )
                    body = [
                        any_of(f"sh:path {property} ; sh:maxCount 0", demand, beside),
                        f"plib:shows {condition}",
                    ]
                    self._add(rule, property, body, words)

    def configuration_control(self) -> None:
        writer, graph = self._writer, self._graph
        references = [*graph.subjects("blockClass"), *graph.subjects("blockChoice")]
        chain = "|".join(["plib:aspect", "plib:memberValue", *dict.fromkeys(map(str, references))])
        before = "".join(
            f"FILTER EXISTS {{ $this {property} ?before{number} FILTER (?before{number} IN ({allowed})) }} "
            for number, (property, allowed, _) in enumerate(self._filters("precondition"))
        )
        for property, allowed, codes in self._filters("postcondition"):
            query = (
                f"SELECT DISTINCT $this ?value WHERE {{ $this ({chain})+ ?value . {before}"
                f"FILTER EXISTS {{ ?value {property} ?after FILTER (?after NOT IN ({allowed})) }} }}"
            )
            message = (
                f"{writer.name(property)} must be one of {codes} in all that a product of this class "
                "refers to."
            )
            writer.shape(
                "configuration_control_constraint",
                self._node,
                self._target,
                [select(query)],
                message,
                property,
            )

    def _filters(self, link: str) -> Iterator[tuple[NamedNode, str, str]]:
        """Each property that a linked filter restricts, with its allowed values in SPARQL and in words."""
        graph = self._graph
        for filter_node in graph.nodes(self._node, link):
            values = [
                value
                for domain in graph.nodes(filter_node, "filterDomain")
                for value in graph.objects(domain, "subset")
            ]
            codes = [text_of(value) for value in values]
            for property in graph.nodes(filter_node, "filteredProperty"):
                choices = self._writer.index.types.of(property).choices
                terms = [term for term, code in choices.codes.items() if code in codes] if choices else values
                yield property, ", ".join(map(str, terms)), ", ".join(codes)


def _stated(words: str) -> str:
    """Turn the words of a demand into a statement: `be one of` becomes `is one of`."""
    for demanded, stated in {
        "not be ": "is not ",
        "be ": "is ",
        "have ": "has ",
        "match ": "matches ",
        "belong ": "belongs ",
    }.items():
        if words.startswith(demanded):
            return stated + words.removeprefix(demanded)
    return words
