"""The shapes that follow from the data type of a property."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import inner, literal
from plib_rdf.mapping.products.value_types import Choices, ValueType
from plib_rdf.model.etim import ETIM
from plib_rdf.model.format_patterns import number_pattern, repertoire_pattern, significant_digits_pattern
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.model.products import LEVELS
from plib_rdf.model.value_formats import ValueFormat
from plib_rdf.support.text import first_few
from plib_rdf.validation.product_shapes.bounds import equal_to, number_in
from plib_rdf.validation.product_shapes.constraints import instance_of, restriction, size_between
from plib_rdf.validation.product_shapes.moments import is_moment
from plib_rdf.validation.product_shapes.writer import Writer, any_of, one_of, only_if, path, select, step_into

_PLAIN = {
    "integer": ("sh:datatype xsd:integer", "a whole number"),
    "real": ("sh:node shape:is-number", "a number"),
    "boolean": ("sh:datatype xsd:boolean", "true or false"),
    "uri": ("sh:node shape:is-uri", "a URI, such as https://example.com/data%20sheet.pdf"),
    "aggregate": ("sh:class plib:CollectionValue", "a collection"),
}
_MOMENT_WORDS = {
    "date": "a date, such as 2024-03-09",
    "time": "a time, such as 14:30:00",
    "dateTime": "a date and time, such as 2024-03-09T14:30:00",
}
_UNCONVERTED = "sh:datatype plib:unconverted"
_MOST_SIGNIFICANT_DIGITS = 40


@dataclass
class PropertyShapes:
    """Writes the shapes that target every node with a value of one property."""

    writer: Writer
    property: NamedNode

    def add(
        self, rule: str, body: Sequence[str], words: str, is_warning: bool = False, verb: str = "must"
    ) -> None:
        verb = "should" if is_warning else verb
        message = f"{self.writer.name(self.property)} {verb} {words}."
        target = f"sh:targetSubjectsOf {self.property}"
        self.writer.shape(rule, self.property, target, body, message, self.property, is_warning)

    def has_dialect(self, name: str) -> bool:
        return name in self.writer.graph.texts(self.property, "dialect")

    def is_open(self) -> bool:
        return self.writer.graph.text(self.property, "suggestedValueList") == "true"

    def _is_type_disputed(self, type: ValueType) -> bool:
        return any(
            rival.kind not in ("unknown", type.innermost.kind)
            for rival in self.writer.index.rival_types(self.property)
        )

    def of_type(self, type: ValueType, steps: list[str]) -> None:
        if type.node is None:
            return
        self._kind(type, type.node, steps)
        if type.choices:
            self._choices(type, type.choices, steps)
        if type.kind in ("integer", "real") and not type.is_coded:
            words = (
                f"be in {type.unit.text}, or in a unit that converts to it" if type.unit else "have no unit"
            )
            is_doubtful = self.has_dialect("aas") if type.unit is None else type.unit.size is None
            is_doubtful |= any(rival.unit for rival in self.writer.index.rival_types(self.property))
            self.add("unit", [path(steps), f"sh:not [ {_UNCONVERTED} ]"], words, is_doubtful)
        elif type.kind == "level":
            self._levels(type, steps)
        elif type.kind == "aggregate":
            self._aggregate(type.node, steps)
        for constraint in type.constraints:
            if made := restriction(self.writer, constraint, self.property, type):
                is_suggestion = self.is_open() and made.rule == "enumeration_constraint"
                for body in made.bodies(self.property, steps[1:]):
                    self.add(made.rule, body, made.words, is_suggestion)
        if not type.is_coded:
            self._format(type, type.node, steps)
        if type.member:
            self.of_type(type.member, [*steps, step_into(type)])

    def _kind(self, type: ValueType, node: NamedNode, steps: list[str]) -> None:
        graph = self.writer.graph
        if type.kind == "unknown" or (type.is_coded and type.kind != "reference"):
            return
        if type.kind == "reference":
            self._reference(type, node, steps)
            return
        if type.kind == "string":
            is_plain = graph.is_a(node, "NonTranslatableStringType")
            options = ["sh:datatype xsd:string"]
            if not is_plain:
                options.append("sh:datatype rdf:langString")
            # The formats that have a dialect offer terms for a property that has no list of its own.
            if graph.has(self.property, "dialect") or graph.has(node, "valueList"):
                options.append("sh:class plib:TermBSU")
            words = "a text without a language" if is_plain else "a text"
        elif type.kind == "level":
            options, words = ["sh:class plib:LevelValue"], f"given as the levels {', '.join(type.levels)}"
        elif type.kind == "entity":
            demand, words = instance_of(graph.texts(node, "typeName")) or (
                "sh:nodeKind sh:IRI",
                "an entity instance",
            )
            options = [f"sh:class plib:EntityValue ; {demand}"]
        elif type.kind in MOMENT_PATTERNS:
            options, words = [is_moment(self.writer, type.kind)], _MOMENT_WORDS[type.kind]
        else:
            demand, words = _PLAIN[type.kind]
            options = [demand]
            if type.kind in ("integer", "real"):
                options.append(_UNCONVERTED)
        # An AAS concept description seldom says that it is meant for a Range.
        if self.has_dialect("aas") and type.kind != "level":
            options.append("sh:class plib:LevelValue")
        # Tools give the description of a collection a data type too. The mapper warns of that once.
        if self.has_dialect("aas"):
            options.append("sh:class plib:Block")
        self.add(
            "data_type",
            [path(steps), any_of(*options)],
            f"be {words}" if len(steps) == 1 else f"hold only values that are {words}",
            self._is_type_disputed(type),
        )

    def _reference(self, type: ValueType, node: NamedNode, steps: list[str]) -> None:
        writer, graph = self.writer, self.writer.graph
        classes = graph.nodes(node, "domainClass") or graph.nodes(self.property, "blockChoice")
        if classes:
            demand = f"sh:nodeKind sh:IRI ; {any_of(*map(writer.member_of, classes))}"
            is_chosen = [writer.listed_in(type.choices)] if type.choices else []
            words = f"be a block or product of {' or '.join(map(writer.name, classes))}"
            self.add("class_reference", [path(steps), any_of(demand, *is_chosen)], words)

    def _choices(self, type: ValueType, choices: Choices, steps: list[str]) -> None:
        graph = self.writer.graph
        codes = [code for code in choices.codes.values() if code is not None]
        if not choices.codes or type.kind == "reference":
            return
        if type.is_coded:
            allowed = [self.writer.listed_in(choices)]
            if len(codes) < len(choices.codes):
                # A text may be the code of a term that is not loaded.
                allowed.append("sh:nodeKind sh:Literal")
            demand = any_of(*allowed)
        elif type.kind in ("integer", "real"):
            numbers = [number for number in map(number_in, codes) if number is not None]
            if len(numbers) < len(choices.codes):
                return
            demand = only_if("sh:node shape:is-number", any_of(*map(equal_to, numbers)))
        else:
            return
        rule = "suggested_value" if self.is_open() else "value_list"
        self.add(
            rule,
            [path(steps), demand],
            f"be one of {first_few(codes, 12) or 'the terms of its list'}",
            self.is_open() or self.writer.index.is_list_an_extract(self.property),
        )
        if self.has_dialect(ETIM):
            return
        if deprecated := [each for each in choices.codes if graph.text(each, "isDeprecated") == "true"]:
            self.add(
                "deprecated",
                [path(steps), f"sh:not [ {one_of(deprecated)} ]"],
                "not have a deprecated value",
                True,
            )

    def _levels(self, type: ValueType, steps: list[str]) -> None:
        def on_levels(*demands: str) -> list[str]:
            shapes = " ; ".join(f"sh:property [ sh:path {each} ]" for each in demands)
            return [path(steps), only_if("sh:class plib:LevelValue", shapes)]

        names = ", ".join(type.levels)
        counts = [f"plib:{level}Value ; sh:maxCount {1 if level in type.levels else 0}" for level in LEVELS]
        self.add(
            "levels",
            on_levels(*counts, f"{step_into(type)} ; sh:minCount 1"),
            f"have only the levels {names}",
        )
        if len(type.levels) > 1:
            present = (f"plib:{level}Value ; sh:minCount 1" for level in type.levels)
            self.add("level_missing", on_levels(*present), f"have all the levels {names}", True)
            order = [
                _not_falling(f"plib:{low}Value", f"plib:{high}Value")
                for low, high in (
                    ("min", "nom"),
                    ("min", "typ"),
                    ("min", "max"),
                    ("nom", "max"),
                    ("typ", "max"),
                )
                if low in type.levels and high in type.levels
            ]
            are_numbers = (
                f"sh:class plib:LevelValue ; sh:property [ sh:path {step_into(type)} ; sh:node "
                "shape:is-number ]"
            )
            if order:
                self.add(
                    "level_order",
                    [path(steps), only_if(are_numbers, " ; ".join(order))],
                    "have its levels in rising order",
                )

    def _aggregate(self, node: NamedNode, steps: list[str]) -> None:
        graph = self.writer.graph
        low, high = graph.number(node, "bound1"), graph.number(node, "bound2")
        if graph.is_a(node, "ArrayType") and low is not None and high is not None:
            low = high = max(high - low + 1, 0)
        if low or high is not None:
            demand, words = size_between(low, high)
            self.add("aggregate_bounds", [path(steps), demand], words)
        if graph.text(node, "areOptional") != "true":
            filled = (
                "sh:property [ sh:path plib:memberValueEntry ; sh:property [ sh:path plib:member ; "
                "sh:minCount 1 ] ]"
            )
            self.add("aggregate_bounds", [path(steps), f"sh:node [ {filled} ]"], "have no empty place")
        is_set = graph.is_a(node, "SetType") or graph.is_a(node, "SetWithSubsetConstraintType")
        if is_set or graph.text(node, "uniqueness") == "true":
            query = (
                f"SELECT DISTINCT $this ?value WHERE {{ $this {'/'.join(steps)} ?value . FILTER EXISTS {{ "
                "?value plib:memberValueEntry ?one, ?other FILTER (?one != ?other && EXISTS { "
                "?one plib:member ?member FILTER EXISTS { ?other plib:member ?member } }) } }"
            )
            self.add("aggregate_unique", [select(query)], "have no member twice")

    def _format(self, type: ValueType, node: NamedNode, steps: list[str]) -> None:
        try:
            format = ValueFormat.parse(self.writer.graph.text(node, "valueFormat") or "")
        except ValueError:
            return
        if type.kind in ("integer", "real") and format.kind.startswith("NR"):
            # The mapper notes a spelling here only if no spelling of its number is in the format.
            words = f"fit the format {format.text}, but the value cannot be written in it"
            self._on_spelling("value_format", "misfit", number_pattern(format), words)
        elif type.kind == "string" and len(format.kind) == 1:
            (length,) = format.lengths
            sized = f"sh:maxLength {length}"
            if not format.variable:
                sized += f" ; sh:minLength {length}"
            if format.multiple:
                sized = (
                    "sh:minLength 1" if format.variable else f"sh:pattern {literal(f'^(.{{{length}}})+$')}"
                )
            letters = any_of(
                f"sh:pattern {literal(repertoire_pattern(format))}", "sh:datatype rdf:langString"
            )
            # A text in a known language may have the letters of that language.
            demand = (
                sized if self.writer.graph.is_a(node, "TranslatableStringType") else f"{sized} ; {letters}"
            )
            words = f"be written in the format {format.text}"
            self.add("value_format", [path(steps), only_if("sh:nodeKind sh:Literal", demand)], words, True)

    def significant_digits(self) -> None:
        count = int(self.writer.graph.number(self.property, "significantDigits") or 0)
        if 0 < count <= _MOST_SIGNIFICANT_DIGITS:
            words = f"have {count} significant digits"
            self._on_spelling("significant_digits", "written", significant_digits_pattern(count), words)

    def _on_spelling(self, rule: str, note: str, pattern: str, words: str) -> None:
        self.add(
            rule,
            [path([inner(str(self.property), note)]), f"sh:pattern {literal(pattern)}"],
            words,
            True,
        )


def _not_falling(low: str, high: str) -> str:
    """pySHACL breaks off at sh:lessThanOrEquals between two values in a unit that was not converted."""
    return (
        f"sh:not [ sh:property [ sh:path {low} ; sh:minCount 1 ] , "
        f"[ sh:path {high} ; sh:minCount 1 ; sh:lessThan {low} ] ]"
    )
