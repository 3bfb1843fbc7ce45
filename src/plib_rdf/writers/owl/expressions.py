"""Class expressions and data ranges, as Turtle."""

from collections.abc import Iterable, Sequence


def _list(members: Iterable[object]) -> str:
    return f"( {' '.join(map(str, members))} )"


def only(property: object, expression: str) -> str:
    return f"[ a owl:Restriction ; owl:onProperty {property} ; owl:allValuesFrom {expression} ]"


def has_value(property: object, value: str) -> str:
    return f"[ a owl:Restriction ; owl:onProperty {property} ; owl:hasValue {value} ]"


def any_of(classes: Sequence[object]) -> str:
    return str(classes[0]) if len(classes) == 1 else f"[ a owl:Class ; owl:unionOf {_list(classes)} ]"


def all_of(classes: Sequence[object]) -> str:
    return str(classes[0]) if len(classes) == 1 else f"[ a owl:Class ; owl:intersectionOf {_list(classes)} ]"


def one_of_individuals(individuals: Sequence[object]) -> str:
    return f"[ a owl:Class ; owl:oneOf {_list(individuals)} ]" if individuals else "owl:Nothing"


def all_different(individuals: Sequence[object]) -> str:
    return f"\n[] a owl:AllDifferent ; owl:distinctMembers {_list(individuals)} .\n"


def one_of_literals(literals: Iterable[str]) -> str:
    return f"[ a rdfs:Datatype ; owl:oneOf {_list(dict.fromkeys(literals))} ]"


def with_facets(datatype: str, facets: Iterable[tuple[str, str]]) -> str:
    restrictions = _list(f"[ xsd:{facet} {value} ]" for facet, value in facets)
    return f"[ a rdfs:Datatype ; owl:onDatatype {datatype} ; owl:withRestrictions {restrictions} ]"


def outside(data_range: str) -> str:
    return f"[ a rdfs:Datatype ; owl:datatypeComplementOf {data_range} ]"


def either_range(one: str, other: str) -> str:
    return f"[ a rdfs:Datatype ; owl:unionOf {_list((one, other))} ]"
