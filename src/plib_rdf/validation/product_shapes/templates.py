"""The shapes that follow from a submodel template.

A place is the predicate from an element to the children that stand in it, so each shape takes one step.
"""

from collections import defaultdict
from collections.abc import Iterable

from plib_rdf.graph.terms import literal
from plib_rdf.mapping.products.templates import LoadedPlace
from plib_rdf.model.intervals import Interval
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.model.submodels import PROPERTY
from plib_rdf.support.text import first_few
from plib_rdf.validation.product_shapes.bounds import Bound, equal_to, number_in, within
from plib_rdf.validation.product_shapes.patterns import translate
from plib_rdf.validation.product_shapes.writer import Writer, any_of, either, one_of, only_if

_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_REAL = f"^({_DECIMAL}([eE][+-]?[0-9]+)?|[+-]?INF|NaN)$"
_NUMBER_FORMS = {
    **dict.fromkeys(("integer", "long", "int", "short", "byte"), "^[+-]?[0-9]+$"),
    **dict.fromkeys(("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"), r"^\+?[0-9]+$"),
    "nonNegativeInteger": r"^(\+?[0-9]+|-0+)$",
    "positiveInteger": r"^\+?0*[1-9][0-9]*$",
    "nonPositiveInteger": r"^(-[0-9]+|\+?0+)$",
    "negativeInteger": "^-0*[1-9][0-9]*$",
    "decimal": f"^{_DECIMAL}$",
    "double": _REAL,
    "float": _REAL,
}
_LEXICAL_FORMS = {**_NUMBER_FORMS, **MOMENT_PATTERNS, "boolean": "^(true|false|0|1)$"}
_KINDS_WITH_A_TEXT = (PROPERTY, "MultiLanguageProperty", "Range", "File")
_BOOLEAN_TWINS = {"true": "1", "1": "true", "false": "0", "0": "false"}
_IS_BLANK = "sh:maxLength 0"
_MOST_VALUES_NAMED = 12


def template_shapes(writer: Writer, templates: Iterable[LoadedPlace]) -> None:
    """`templates` are those in use. The drop-ins that they use get their shapes too."""
    places = [place for template in templates for place in template.and_all_within()]
    known = set(places)
    for place in places:
        within_drop_in = [each for each in place.content.and_all_within() if each not in known]
        places += within_drop_in
        known.update(within_drop_in)
    users: defaultdict[LoadedPlace, list[LoadedPlace]] = defaultdict(list)
    for place in places:
        users[place.content].append(place)
    for holder in places:
        if holder.children and not holder.is_wildcard:
            _Holder(writer, holder, users[holder]).shapes()


def _with_article(word: str) -> str:
    return f"{'an' if word[:1] in 'AEIOU' else 'a'} {word}"


def _title(place: LoadedPlace) -> str:
    if place.is_wildcard:
        return "An element of any meaning"
    name = place.name or f"The member {place.kind}"
    return f"{name} ({place.semantic_id.strip()})" if place.semantic_id else name


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


class _Holder:
    """Writes the shapes for the places directly within one place."""

    def __init__(self, writer: Writer, holder: LoadedPlace, users: list[LoadedPlace]) -> None:
        self._writer, self._graph, self._holder = writer, writer.graph, holder
        self._target = f"sh:targetObjectsOf {', '.join(user.predicate for user in users)}"
        self._kinds = sorted({user.kind for user in users})
        self._template = f"the template {self._graph.text(holder.template, 'skos:prefLabel')}"

    def shapes(self) -> None:
        groups: defaultdict[str, list[LoadedPlace]] = defaultdict(list)
        for place in self._holder.children:
            if place.either_or:
                groups[place.either_or].append(place)
        for place in self._holder.children:
            self._cardinality(place, is_alternative=len(groups.get(place.either_or or "", ())) > 1)
            if not place.is_wildcard:
                self._kind(place)
                self._values(place)
        for alternatives in groups.values():
            if len(alternatives) > 1:
                self._either_or(alternatives)

    def _on_holder(self, rule: str, place: LoadedPlace, body: list[str], message: str) -> None:
        # An element of another kind is reported as that, and is not looked into.
        is_of_kind = f"sh:path plib:elementKind ; {one_of(map(literal, self._kinds))}"
        body = [only_if(is_of_kind, " ; ".join(body)), f"plib:aboutPlace {place.predicate}"]
        self._writer.shape(f"template.{rule}", place.node, self._target, body, message, None)

    def _on_element(
        self, rule: str, place: LoadedPlace, body: list[str], message: str, is_warning: bool = False
    ) -> None:
        target = f"sh:targetObjectsOf {place.predicate}"
        self._writer.shape(f"template.{rule}", place.node, target, body, message, None, is_warning)

    def _cardinality(self, place: LoadedPlace, is_alternative: bool) -> None:
        if place.least and not is_alternative:
            # Wildcards beside each other take their elements from one pool.
            pool = (
                [each for each in self._holder.children if each.is_wildcard] if place.is_wildcard else [place]
            )
            fault = "is missing" if place.least == 1 else "is given too seldom"
            bound = "exactly" if place.least == place.most else "at least"
            message = f"{_title(place)} {fault}; {self._template} demands it {bound} {_times(place.least)}."
            self._on_holder("cardinality", place, [_any_place(pool), f"sh:minCount {place.least}"], message)
        if place.most is not None and not place.is_wildcard:
            allowed = f"allows it at most {_times(place.most)}" if place.most else "does not allow it"
            message = f"{_title(place)} is given too often; {self._template} {allowed}."
            self._on_holder("cardinality", place, [_any_place([place]), f"sh:maxCount {place.most}"], message)

    def _either_or(self, alternatives: list[LoadedPlace]) -> None:
        names = ", ".join(place.name or place.kind for place in alternatives)
        first = alternatives[0]
        alone = (
            f"{_any_place([other for other in alternatives if other is not place])} ; sh:maxCount 0"
            for place in alternatives
        )
        message = f"More than one of {names} is given; {self._template} allows only one of them."
        self._on_holder("either_or", first, [any_of(*alone)], message)
        if any(place.least for place in alternatives):
            enough = (f"{_any_place([place])} ; sh:minCount {place.least or 1}" for place in alternatives)
            message = f"None of {names} is given in full; {self._template} demands one of them."
            self._on_holder("either_or", first, [any_of(*enough)], message)

    def _kind(self, place: LoadedPlace) -> None:
        def demand(rule: str, predicate: str, wanted: str, words: str) -> None:
            body = [f"sh:path plib:{predicate}", one_of([literal(wanted)])]
            self._on_element(rule, place, body, f"It must {words} in {self._template}.")

        demand("kind", "elementKind", place.kind, f"be {_with_article(place.kind)}")
        if place.member_kind:
            demand("kind", "memberKind", place.member_kind, f"be a list of {place.member_kind}")
        if place.value_type:
            demand("value_type", "xsdType", place.value_type, f"have the valueType {place.value_type}")

    def _values(self, place: LoadedPlace) -> None:
        is_of_kind = f"sh:path plib:elementKind ; sh:hasValue {literal(place.kind)}"
        if place.demands_value:
            body = [only_if(is_of_kind, "sh:path plib:elementValue ; sh:minCount 1")]
            self._on_element("value", place, body, f"It has no value, though {self._template} demands it.")
        if place.least and place.kind in _KINDS_WITH_A_TEXT:
            body = [only_if(is_of_kind, "sh:path plib:elementValue ; sh:minLength 1")]
            self._on_element("value", place, body, f"It is empty, though {self._template} demands it.", True)
        type_name = (place.value_type or "").removeprefix("xs:")
        if form := _LEXICAL_FORMS.get(type_name):
            is_of_type = f"sh:path plib:xsdType ; sh:hasValue {literal(place.value_type or '')}"
            demand = f"sh:path plib:elementValue ; {any_of(f'sh:pattern {literal(form)}', _IS_BLANK)}"
            body = [only_if(is_of_type, demand), "plib:shows plib:elementValue"]
            self._on_element("value", place, body, f"Its value should be written as an xs:{type_name}.", True)
        if place.has_value_limits:
            self._allowed_values(place, type_name in _NUMBER_FORMS)
            self._allowed_pattern(place)
            self._allowed_ranges(place)

    def _allowed_values(self, place: LoadedPlace, is_numeric: bool) -> None:
        values = self._graph.texts(place.node, "allowedValue")
        if not values:
            return
        numbers = [number for number in map(number_in, values) if number is not None]
        if is_numeric and len(numbers) == len(values):
            demand = f"sh:node shape:is-number ; {any_of(*map(equal_to, numbers))}"
            body = ["sh:path plib:elementNumber", f"sh:node [ {demand} ]"]
        else:
            twins = [_BOOLEAN_TWINS[value] for value in values if value in _BOOLEAN_TWINS]
            spellings = [*values, *twins, ""] if place.value_type == "xs:boolean" else [*values, ""]
            body = ["sh:path plib:elementValue", one_of(map(literal, dict.fromkeys(spellings)))]
        message = f"Its value must be one of {first_few(values, _MOST_VALUES_NAMED)} in {self._template}."
        self._on_element("allowed_value", place, body, message)

    def _allowed_pattern(self, place: LoadedPlace) -> None:
        for written in self._graph.texts(place.node, "allowedPattern"):
            try:
                pattern = translate(written)
            except ValueError:
                continue  # Only edited RDF has a pattern that is none.
            body = ["sh:path plib:elementValue", any_of(pattern.shacl(), _IS_BLANK)]
            self._on_element(
                "allowed_value", place, body, f"Its value must match {written} in {self._template}."
            )

    def _allowed_ranges(self, place: LoadedPlace) -> None:
        written = self._graph.texts(place.node, "allowedRange")
        bounds = [_bounds(interval) for interval in map(Interval.parse, written) if interval]
        if bounds and all(bounds):
            demand = f"sh:node [ sh:node shape:is-number ; {any_of(*map(within, bounds))} ]"
            message = f"Its value must be within {' or '.join(written)} in {self._template}."
            self._on_element("allowed_range", place, ["sh:path plib:elementNumber", demand], message)


def _any_place(places: list[LoadedPlace]) -> str:
    predicates = [place.predicate for place in places]
    return f"sh:path {either(*predicates) if len(predicates) > 1 else predicates[0]}"


def _bounds(interval: Interval) -> list[Bound]:
    ends = (("min", interval.low, interval.has_low), ("max", interval.high, interval.has_high))
    return [Bound(side, number, is_inclusive) for side, number, is_inclusive in ends if number is not None]
