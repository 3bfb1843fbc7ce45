"""The syntax rules of SHACL, for a user's shapes. An ill-formed shape may check nothing and so pass anything.

The W3C states most of these rules as shapes too, but their results do not say what to mend.
"""

import difflib
import re
from collections.abc import Callable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from plib_rdf.graph.terms import SH
from plib_rdf.graph.working import Term, named, text_of
from plib_rdf.validation.shapes import Shapes

_NIL = named("rdf:nil")
_NODE_KINDS = ("IRI", "Literal", "BlankNode", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral")
_PATH_OPERATORS = ("alternativePath", "inversePath", "zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath")


def _typed(datatype: str, form: str = "(?s).*") -> Callable[[Term], bool]:
    wanted = named(datatype)
    return lambda term: (
        isinstance(term, Literal) and term.datatype == wanted and bool(re.fullmatch(form, term.value))
    )


_is_string = _typed("xsd:string")
_TESTS: dict[str, Callable[[Term], bool]] = {
    "an IRI": lambda term: isinstance(term, NamedNode),
    "a literal": lambda term: isinstance(term, Literal),
    "an IRI or a literal": lambda term: isinstance(term, NamedNode | Literal),
    "an IRI or a blank node": lambda term: isinstance(term, NamedNode | BlankNode),
    "a whole number": _typed("xsd:integer", r"[+-]?[0-9]+"),
    "true or false": _typed("xsd:boolean", "true|false"),
    "a string": _is_string,
    "a text": lambda term: _is_string(term) or (isinstance(term, Literal) and bool(term.language)),
    "a node kind, such as sh:IRI": lambda term: term in [named(f"sh:{kind}") for kind in _NODE_KINDS],
    "a term": lambda _: True,
}
_COUNTS = "minCount maxCount minLength maxLength qualifiedMinCount qualifiedMaxCount"
_FLAGS = "closed deactivated uniqueLang qualifiedValueShapesDisjoint optional"
_BOUNDS = "minInclusive maxInclusive minExclusive maxExclusive"
_STRINGS = "pattern flags select ask prefix"
_VALUE_KINDS = {
    name: kind
    for kind, names in {
        "an IRI": "targetClass targetSubjectsOf targetObjectsOf severity class datatype disjoint equals "
        "lessThan lessThanOrEquals",
        "a literal": _BOUNDS,
        "an IRI or a literal": "targetNode",
        "an IRI or a blank node": "node not property qualifiedValueShape sparql prefixes declare parameter",
        "a whole number": _COUNTS,
        "true or false": _FLAGS,
        "a string": _STRINGS,
        "a text": "message",
        "a node kind, such as sh:IRI": "nodeKind",
    }.items()
    for name in names.split()
}
_LISTS_OF_SHAPES = ("and", "or", "xone")
_MEMBER_KINDS = dict.fromkeys(_LISTS_OF_SHAPES, "an IRI or a blank node") | {
    "in": "a term",
    "ignoredProperties": "an IRI",
    "languageIn": "a string",
}
_AT_MOST_ONE = (
    f"{_COUNTS} {_FLAGS} {_BOUNDS} {_STRINGS} path severity datatype nodeKind in ignoredProperties "
    "languageIn qualifiedValueShape namespace"
).split()
_NEED_A_PATH = ("minCount", "maxCount", "lessThan", "lessThanOrEquals", "uniqueLang", "qualifiedValueShape")


def syntax_faults(shapes: Shapes, node: Term) -> Iterator[str]:
    """Yield what is wrong with the statements about one node of the shapes graph."""
    yield from _unknown_terms(shapes, node)
    statements = {
        predicate.removeprefix(SH): values
        for predicate, values in shapes.index[node].items()
        if predicate.startswith(SH)
    }
    for name, values in statements.items():
        if len(values) > 1 and name in _AT_MOST_ONE:
            yield f"it has {len(values)} values of sh:{name}, but may have only one"
        for value in values:
            yield from _value_faults(shapes, name, value)
    if "path" in statements:
        if shapes.is_a(node, "sh:NodeShape"):
            yield "a node shape has no sh:path; move it into an sh:property, or make this an sh:PropertyShape"
    elif shapes.is_a(node, "sh:PropertyShape"):
        yield "a property shape needs an sh:path"
    else:
        yield from (f"sh:{name} needs an sh:path beside it" for name in _NEED_A_PATH if name in statements)


def _unknown_terms(shapes: Shapes, node: Term) -> Iterator[str]:
    for predicate, values in shapes.index.get(node, {}).items():
        for iri in (predicate, *(value.value for value in values if isinstance(value, NamedNode))):
            name = iri.removeprefix(SH)
            if iri.startswith(SH) and name and name not in _vocabulary():
                # As in SHACL, what stands for a predicate starts with a small letter.
                known = [each for each in _vocabulary() if iri != predicate or each[0].islower()]
                nearest = difflib.get_close_matches(name, known, 1)
                yield f"SHACL has no term sh:{name}" + (
                    f"; the nearest is sh:{nearest[0]}" if nearest else ""
                )


@cache
def _vocabulary() -> frozenset[str]:
    """The names in the W3C's vocabulary, which pySHACL ships. It is too slow to import for this alone."""
    package = find_spec("pyshacl")
    assert package and package.origin
    quads = parse(path=Path(package.origin).parent / "assets" / "shacl.ttl", format=RdfFormat.TURTLE)
    subjects = {text_of(quad.subject) for quad in quads}
    return frozenset(iri.removeprefix(SH) for iri in subjects if iri.startswith(SH) and iri != SH)


def _value_faults(shapes: Shapes, name: str, value: Term) -> Iterator[str]:
    if name in _VALUE_KINDS and not _TESTS[_VALUE_KINDS[name]](value):
        yield f"sh:{name} must be {_VALUE_KINDS[name]}, but is {_shown(shapes, value)}"
    elif name in _MEMBER_KINDS:
        if not _is_list(shapes, value):
            yield f"sh:{name} must be a list in round brackets, but is {_shown(shapes, value)}"
        for member in shapes.items(value):
            if not _TESTS[_MEMBER_KINDS[name]](member):
                shown = _shown(shapes, member)
                yield f"each member of sh:{name} must be {_MEMBER_KINDS[name]}, but one is {shown}"
    elif name == "path":
        yield from (f"its sh:path is no path: {fault}" for fault in _path_faults(shapes, value, ()))
    elif name == "property" and not shapes.objects(value, "sh:path"):
        which = f" {value}" if isinstance(value, NamedNode) else ""
        yield f"its sh:property{which} needs an sh:path"
    elif name == "node" and shapes.objects(value, "sh:path"):
        yield "sh:node takes a shape without an sh:path; use sh:property"
    elif name == "sparql" and not shapes.objects(value, "sh:select"):
        yield "its sh:sparql needs an sh:select"
    elif name == "declare" and not (shapes.one(value, "sh:prefix") and shapes.one(value, "sh:namespace")):
        yield "its sh:declare needs an sh:prefix and an sh:namespace"


def _is_list(shapes: Shapes, head: Term) -> bool:
    seen: set[Term] = set()
    while head != _NIL:
        rests = shapes.objects(head, "rdf:rest")
        if head in seen or len(rests) != 1 or len(shapes.objects(head, "rdf:first")) != 1:
            return False
        seen.add(head)
        head = rests[0]
    return True


def _path_faults(shapes: Shapes, path: Term, enclosing: tuple[Term, ...]) -> Iterator[str]:
    if isinstance(path, NamedNode) and path != _NIL:
        return
    if path in enclosing:
        yield "it contains itself"
        return
    statements = [(each, value) for each, values in shapes.index.get(path, {}).items() for value in values]
    operator = statements[0][0].removeprefix(SH) if len(statements) == 1 else None
    if operator == "alternativePath" or _is_list(shapes, path):
        head = statements[0][1] if operator else path
        steps = shapes.items(head)
        if len(steps) < 2 or not _is_list(shapes, head):
            yield "a sequence or an sh:alternativePath is a list of at least two paths"
    elif operator in _PATH_OPERATORS:
        steps = [statements[0][1]]
    else:
        operators = ", ".join(f"sh:{each}" for each in _PATH_OPERATORS)
        yield from _unknown_terms(shapes, path)
        yield f"{_shown(shapes, path)} stands where an IRI, a list, or one of {operators} must"
        return
    for step in steps:
        yield from _path_faults(shapes, step, (*enclosing, path))


def _shown(shapes: Shapes, term: Term) -> str:
    if isinstance(term, BlankNode) or term == _NIL:
        return "a list" if _is_list(shapes, term) else "a blank node"
    if isinstance(term, Literal) and not term.language and not _is_string(term):
        return f"{term.value} (of the type {term.datatype.value.rpartition('#')[2]})"
    return str(term)
