"""The SHACL that demands the very value that a dictionary gives, as in a class constant."""

from collections import Counter
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.mapping.products.value_types import UNKNOWN, ValueType
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.model.products import LEVELS, MAX_NESTING
from plib_rdf.support.text import first_few
from plib_rdf.validation.product_shapes.bounds import equal_to, exact_number, number_in, shown
from plib_rdf.validation.product_shapes.moments import one_of_moments
from plib_rdf.validation.product_shapes.patterns import one_of_texts
from plib_rdf.validation.product_shapes.writer import one_of

_UNORDERED = ("SetType", "BagType", "SetWithSubsetConstraintType")
_MOST_MEMBERS = 10


@dataclass(frozen=True)
class FixedValue:
    demand: str
    words: str


def fixed_value(graph: Graph, value: Term, type: ValueType, depth: int = 0) -> FixedValue | None:
    """What a product's value must be to equal this one.

    It is None for instances of classes and entities, and for text in place of levels, members or a number.
    """
    if isinstance(value, Literal):
        is_unread = type.kind in ("integer", "real") and not type.is_coded and number_in(value.value) is None
        return None if type.member or is_unread else _scalar([value], type)
    if not isinstance(value, NamedNode) or depth > MAX_NESTING:
        return None
    if graph.is_a(value, "LevelSpecValue"):
        return _levels(graph, value, type.member or UNKNOWN)
    if graph.is_a(value, "AggregateValue"):
        return _collection(graph, value, type, depth)
    wordings = [text for text in graph.objects(value, "stringValue") if isinstance(text, Literal)]
    return _scalar(wordings, type) if wordings else None


def words_for(value: Term) -> str:
    number = exact_number(value)
    return text_of(value) if number is None else shown(number)


def _scalar(wordings: list[Literal], type: ValueType) -> FixedValue:
    """One value. Only a translated text has several wordings."""
    value, texts = wordings[0], [wording.value for wording in wordings]
    number = number_in(value.value) if type.kind in ("integer", "real") else exact_number(value)
    codes = type.choices.codes if type.choices and type.is_coded else {}
    if terms := [term for term, code in codes.items() if code in texts]:
        # A constant whose list is not linked to its type reaches products as the code itself.
        demand = one_of([*terms, *wordings])
    elif number is not None:
        demand = f"sh:node shape:is-number ; {equal_to(number)}"
    elif type.kind in MOMENT_PATTERNS:
        demand = one_of_moments(texts, type.kind)
    elif value.datatype == named("xsd:boolean"):
        demand = one_of([value])
    elif value.language and type.kind != "uri":
        demand = one_of([*wordings, *map(Literal, texts)])
    else:
        demand = f"sh:nodeKind sh:Literal ; {one_of_texts(texts).shacl()}"
    return FixedValue(demand, " or ".join(dict.fromkeys(map(words_for, wordings))))


def _levels(graph: Graph, value: NamedNode, member_type: ValueType) -> FixedValue:
    demands, words = ["sh:class plib:LevelValue"], []
    for level in LEVELS:
        numbers = [number for number in graph.objects(value, f"{level}Value") if isinstance(number, Literal)]
        fixed = _scalar(numbers, member_type) if numbers else None
        demands.append(_holds(f"plib:{level}Value", fixed))
        if fixed:
            words.append(f"{level} {fixed.words}")
    return FixedValue(" ; ".join(demands), " ".join(words))


def _collection(graph: Graph, value: NamedNode, type: ValueType, depth: int) -> FixedValue | None:
    members: list[FixedValue | None] = []
    entries = graph.nodes(value, "memberValueEntry")
    for entry in sorted(entries, key=lambda entry: graph.number(entry, "position") or 0):
        member = next(iter(graph.objects(entry, "member")), None)
        if member is None or (isinstance(member, NamedNode) and graph.is_a(member, "NullValue")):
            members.append(None)
        elif fixed := fixed_value(graph, member, type.member or UNKNOWN, depth + 1):
            members.append(fixed)
        else:
            return None
    places = [_holds("plib:member", member) for member in members]
    if not (type.node and any(graph.is_a(type.node, name) for name in _UNORDERED)):
        places = [
            f"sh:property [ sh:path plib:position ; sh:hasValue {position} ] ; {place}"
            for position, place in enumerate(places, 1)
        ]
    counts = [f"sh:maxCount {len(places)}"] + [
        f"sh:qualifiedMinCount {count} ; sh:qualifiedValueShape [ {place} ]"
        for place, count in Counter(places).items()
    ]
    on_entries = ", ".join(f"[ sh:path plib:memberValueEntry ; {count} ]" for count in counts)
    words = first_few([member.words if member else "nothing" for member in members], _MOST_MEMBERS)
    return FixedValue(f"sh:class plib:CollectionValue ; sh:property {on_entries}", f"[{words}]")


def _holds(predicate: str, fixed: FixedValue | None) -> str:
    demand = f"sh:minCount 1 ; {fixed.demand}" if fixed else "sh:maxCount 0"
    return f"sh:property [ sh:path {predicate} ; {demand} ]"
