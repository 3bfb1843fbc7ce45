"""SHACL Core as SPARQL conditions.

Every condition comes in two strengths. `loose` is true for at least the nodes that pySHACL would fail,
and its opposite for at most those; sh:not and upper counts need the opposite. Whatever is not understood
is loosely true, so it reaches pySHACL.
"""

import re
from collections.abc import Callable, Iterable
from itertools import combinations, count

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import SH, XSD, expand
from plib_rdf.graph.working import Term, text_of
from plib_rdf.validation.paths import sparql_path
from plib_rdf.validation.shapes import Shapes

_MAX_COUNT = 5
_NO_CONSTRAINT = frozenset(
    "path message severity name description order group defaultValue deactivated flags qualifiedMinCount "
    "qualifiedMaxCount targetClass targetNode targetSubjectsOf targetObjectsOf".split()
)
_COMPARISONS = {"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}
_PAIR_COMPARISONS = {"lessThan": "<", "lessThanOrEquals": "<="}
_NODE_KINDS = {"BlankNode": "isBlank", "IRI": "isIRI", "Literal": "isLiteral"}
# Python and Oxigraph have different regex engines. They agree on patterns without these.
_UNPORTABLE_PATTERN = re.compile(
    r"\\[^.()\[\]{}+*?|^$\\-]|\(\?|\[\[|\[:|&&|--|~~|\{,|[+*?}]\+|[\x00-\x1f\x7f\U00010000-\U0010ffff]"
)
_TEXT_TYPES = (expand("xsd:string"), expand("rdf:langString"))
# Oxigraph can cast these to themselves only if they are well formed, and then rdflib can read them too.
_WELL_FORMED = {
    XSD + "integer": "xsd:integer({0}) = {0}",
    XSD + "double": "xsd:double({0}) = {0}",
    XSD + "decimal": "xsd:decimal({0}) = {0}",
    XSD + "boolean": "xsd:boolean({0}) = {0}",
    XSD + "date": "YEAR({0}) > 0 && STRLEN(STR({0})) = 10",
    XSD + "dateTime": "YEAR({0}) > 0 && YEAR({0}) < 10000 && STRLEN(STR({0})) = 19",
} | dict.fromkeys((*_TEXT_TYPES, XSD + "anyURI", expand("unconverted")), "true")


def _join(operator: str, conditions: Iterable[str]) -> str:
    decisive, neutral = ("true", "false") if operator == "||" else ("false", "true")
    kept = [each for each in conditions if each != neutral]
    if decisive in kept:
        return decisive
    return f"({f' {operator} '.join(kept)})" if kept else neutral


def _not(condition: str) -> str:
    return {"true": "false", "false": "true"}.get(condition, f"!({condition})")


def _unless(passes: str) -> str:
    return f"!COALESCE({passes}, false)"


def _unsure(loose: bool) -> str:
    return "true" if loose else "false"


class Conditions:
    def __init__(self, shapes: Shapes, has_subclasses: Callable[[Term], bool]) -> None:
        self._shapes, self._has_subclasses = shapes, has_subclasses
        self._numbers = count()
        self._open: list[Term] = []
        self._custom_parameters = {
            shapes.text(parameter, "sh:path")
            for node in shapes.index
            for parameter in shapes.objects(node, "sh:parameter")
        }

    def fails(self, shape: Term, node: str, loose: bool = True, skip: tuple[str, ...] = ()) -> str:
        """The condition under which the node in the variable `node` does not conform."""
        if self._shapes.text(shape, "sh:deactivated") == "true":
            return "false"
        if shape in self._open:
            return _unsure(loose)
        self._open.append(shape)
        try:
            return _join("||", self._constraints(shape, node, loose, skip))
        finally:
            self._open.pop()

    def _constraints(self, shape: Term, node: str, loose: bool, skip: tuple[str, ...]) -> Iterable[str]:
        path_node = self._shapes.one(shape, "sh:path")
        path = None if path_node is None else sparql_path(self._shapes, path_node)
        if path and path_node and self._shapes.items(path_node):
            # Oxigraph splits a bare sequence into patterns, and may join them from the far end.
            path = f"({path}|rdf:nil)"
        value = self._variable() if path else node
        on_each_value = []
        for predicate, arguments in self._shapes.index.get(shape, {}).items():
            name = predicate.removeprefix(SH)
            if predicate in self._custom_parameters:
                yield _unsure(loose)
            elif predicate.startswith(SH) and name not in _NO_CONSTRAINT and name not in skip:
                for argument in arguments:
                    if (condition := self._on_value(shape, name, argument, value, loose)) is not None:
                        on_each_value.append(condition)
                    elif path:
                        yield self._on_all_values(shape, name, argument, f"{node} {path}", node, loose)
                    elif name == "hasValue":
                        yield self._not_among([argument], node, loose)
                    else:
                        yield _unsure(loose)
        condition = _join("||", on_each_value)
        yield (
            f"EXISTS {{ {node} {path} {value} FILTER ({condition}) }}"
            if path and condition != "false"
            else condition
        )

    def _on_value(self, shape: Term, name: str, argument: Term, value: str, loose: bool) -> str | None:
        """None for a constraint that does not look at values one by one."""
        match name:
            case "class" if not self._has_subclasses(argument):
                return f"NOT EXISTS {{ {value} a {argument} }}"
            case "class":
                return (
                    f"(NOT EXISTS {{ {value} a {argument} }} "
                    f"&& NOT EXISTS {{ {value} a/rdfs:subClassOf+ {argument} }})"
                )
            case "datatype" if (well_formed := _WELL_FORMED.get(text_of(argument))) is not None:
                same = f"DATATYPE({value}) = {argument}"
                return _unless(f"{same} && {well_formed.format(value)}" if loose else same)
            case "nodeKind":
                kinds = text_of(argument).removeprefix(SH).split("Or")
                return _not(
                    _join("||", (f"{_NODE_KINDS[kind]}({value})" for kind in kinds if kind in _NODE_KINDS))
                )
            case "in":
                return self._not_among(self._shapes.items(argument), value, loose)
            case "minLength" | "maxLength":
                operator = ">=" if name == "minLength" else "<="
                return _on_text(value, f"STRLEN(STR({value})) {operator} {argument}", loose)
            case "pattern" if not (
                self._shapes.objects(shape, "sh:flags") or _UNPORTABLE_PATTERN.search(text_of(argument))
            ):
                return _on_text(value, f"REGEX(STR({value}), {argument})", loose)
            case _ if name in _COMPARISONS and loose:
                return _unless(f"isNumeric({value}) && {value} {_COMPARISONS[name]} {argument}")
            case _ if name in _COMPARISONS:
                is_number = (
                    f"DATATYPE({value}) IN (xsd:double, xsd:integer) && {value} = {value} && "
                    f"isNumeric({argument})"
                )
                return f"COALESCE({is_number} && !({value} {_COMPARISONS[name]} {argument}), false)"
            case "languageIn":
                ranges = self._shapes.items(argument)
                matches = _join("||", (f"LANGMATCHES(LANG({value}), {each})" for each in ranges))
                # pySHACL has its own way with subtags and letter case.
                is_plain = all(re.fullmatch("[a-z]+", text_of(each)) for each in ranges)
                return _unless(matches) if is_plain else _unsure(loose)
            case "node" | "property":
                return self.fails(argument, value, loose)
            case "not":
                return _not(self.fails(argument, value, not loose))
            case "and" | "or":
                members = (self.fails(member, value, loose) for member in self._shapes.items(argument))
                return _join("||" if name == "and" else "&&", members)
            case "datatype" | "pattern" | "xone":
                return _unsure(loose)
        return None

    def _on_all_values(
        self, shape: Term, name: str, argument: Term, start: str, node: str, loose: bool
    ) -> str:
        one, other = self._variable(), self._variable()
        match name:
            case "minCount" | "maxCount":
                return self._count(name == "minCount", argument, start, lambda _: "true", loose)
            case "qualifiedValueShape":
                limits = [
                    (is_minimum, limit)
                    for is_minimum, keyword in (
                        (True, "sh:qualifiedMinCount"),
                        (False, "sh:qualifiedMaxCount"),
                    )
                    for limit in self._shapes.objects(shape, keyword)
                ]
                return _join("||", (self._qualified(*each, argument, start, loose) for each in limits))
            case "uniqueLang" if text_of(argument) == "true":
                same = f'LANG({one}) != "" && LANG({one}) = LANG({other}) && !sameTerm({one}, {other})'
                return f"EXISTS {{ {start} {one}, {other} FILTER ({same}) }}"
            case "hasValue" if _is_exact([argument]):
                return f"NOT EXISTS {{ {start} {argument} }}"
            case _ if name in _PAIR_COMPARISONS and loose:
                passes = f"isNumeric({one}) && {one} {_PAIR_COMPARISONS[name]} {other}"
                return f"EXISTS {{ {start} {one} . {node} {argument} {other} FILTER ({_unless(passes)}) }}"
        return _unsure(loose)

    def _qualified(self, is_minimum: bool, limit: Term, shape: Term, start: str, loose: bool) -> str:
        def conforms(value: str) -> str:
            return _not(self.fails(shape, value, loose == is_minimum))

        return self._count(is_minimum, limit, start, conforms, loose)

    def _count(
        self, is_minimum: bool, limit: Term, start: str, counts: Callable[[str], str], loose: bool
    ) -> str:
        """Too few or too many different values, of those for which `counts` holds."""
        if not text_of(limit).isdecimal() or (needed := int(text_of(limit)) + (not is_minimum)) > _MAX_COUNT:
            return _unsure(loose)
        if needed == 0:
            return "false"
        values = [self._variable() for _ in range(needed)]
        different = [f"!sameTerm({one}, {other})" for one, other in combinations(values, 2)]
        condition = _join("&&", [*map(counts, values), *different])
        return f"{'NOT ' * is_minimum}EXISTS {{ {start} {', '.join(values)} FILTER ({condition}) }}"

    @staticmethod
    def _not_among(members: list[Term], value: str, loose: bool) -> str:
        if not _is_exact(members):
            return _unsure(loose)
        if members and all(isinstance(each, NamedNode) for each in members):
            return _unless(f"{value} IN ({', '.join(map(str, members))})")
        return _not(_join("||", (f"sameTerm({value}, {member})" for member in members)))

    def _variable(self) -> str:
        return f"?v{next(self._numbers)}"


def _is_exact(terms: list[Term]) -> bool:
    """Whether rdflib and Oxigraph agree on what equals these terms. They normalise numbers differently."""
    exact_types = (*_TEXT_TYPES, XSD + "boolean")
    return all(
        isinstance(term, NamedNode) or (isinstance(term, Literal) and term.datatype.value in exact_types)
        for term in terms
    )


def _on_text(value: str, passes: str, loose: bool) -> str:
    """The two engines are sure to agree only on texts and integers without a line break."""
    is_plain = (
        f"COALESCE(DATATYPE({value}) IN (xsd:string, rdf:langString, xsd:integer) "
        f'&& !CONTAINS(STR({value}), "\\n") && !CONTAINS(STR({value}), "\\r"), false)'
    )
    return _unless(f"{is_plain} && {passes}") if loose else f"({is_plain} && COALESCE(!({passes}), false))"
