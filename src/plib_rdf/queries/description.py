"""Gathers what there is to say about one class, property or named data type."""

from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import place
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import WorkingGraph
from plib_rdf.queries.running import QueryResult, run_query
from plib_rdf.queries.stored import stored_queries

_KIND_WORDS = {
    "non dependent p det": "property",
    "dependent p det": "dependent property",
    "condition det": "condition",
    "representation p det": "representation property",
    "item class case of": "case-of class",
    "data type element": "named data type",
    "class bsu": "class, not described in the loaded files",
    "property bsu": "property, not described in the loaded files",
    "data type bsu": "named data type, not described in the loaded files",
}
_TEXTS = {
    "Definition": "skos:definition",
    "Note": "skos:note",
    "Remark": "remark",
    "Short name": "shortName",
    "Synonyms": "skos:altLabel",
    "Keywords": "keyword",
}
_LITERALS = {
    "Data type": "dataTypeName",
    "Unit": "unitSymbol",
    "Symbol": "preferredSymbol",
    "Formula": "formula",
    "Classification": "detClassification",
    "Coded name": "codedName",
    "Status": "status",
}
_LINKS = {
    "Case of": "isCaseOf",
    "View of": "viewOf",
    "Filed under": "categorizationClassSuperclass",
    "Depends on": "dependsOn",
    "Name scope": "nameScope",
}
_BACK_LINKS = {
    "Subclasses": "itsSuperclass",
    "Has as cases": "isCaseOf",
    "Listed by": "describedBy",
    "Imported by": "referencedProperty",
    "Condition of": "dependsOn",
}


@dataclass(frozen=True)
class Description:
    """`facts` are headings with their lines, in reading order. `properties` is given for a class."""

    iri: str
    code: str
    name: str | None
    kind: str
    facts: dict[str, list[str]]
    properties: QueryResult | None


def describe(graph: WorkingGraph, node: NamedNode, language: str) -> Description:
    labels = Labels(graph, language)
    where = labels.place(node)
    types = _data_types(graph, node)
    facts = {
        "Deprecated": _deprecation(graph, labels, node),
        **{heading: labels.in_language(node, predicate) for heading, predicate in _TEXTS.items()},
        **{heading: graph.texts(node, predicate) for heading, predicate in _LITERALS.items()},
        "Format": [text for each in types for text in graph.texts(each, "valueFormat")],
        "Values": [_value(graph, labels, value) for each in types for value in _values(graph, each)],
        "Superclasses": [labels.describe(each) for each in _lineage(graph, node)],
        **{
            heading: [labels.describe(each) for each in graph.nodes(node, link)]
            for heading, link in _LINKS.items()
        },
        **{
            heading: [labels.describe(each) for each in graph.subjects(link, node)]
            for heading, link in _BACK_LINKS.items()
        },
        "Fixed values": [
            _assignment(graph, labels, each) for each in graph.nodes(node, "knownClassConstantValue")
        ],
        "Constraints": [
            constraint_text(graph, labels, each)
            for holder, predicate in (
                (node, "knownPropertyConstraint"),
                *((each, "constraint") for each in types),
            )
            for each in graph.nodes(holder, predicate)
        ],
        "IRDI": graph.texts(node, "irdi"),
        "Revision": graph.texts(node, "revision"),
        "IRI": [node.value],
        "Source": [place(where.file, where.line)] if where.file else [],
    }
    if graph.is_a(node, "DataTypeElement"):
        facts["Data type"] = graph.texts(types[0], "typeText") if types else []
    properties = None
    if graph.is_a(node, "Class"):
        query = stored_queries()["applicable-properties"]
        properties = run_query(graph, query.name, query.text, {"class": node, "lang": Literal(language)})
    kind = labels.kind(node)
    facts = {heading: lines for heading, lines in facts.items() if any(lines)}
    return Description(
        node.value, labels.code(node) or "", labels.name(node), _KIND_WORDS.get(kind, kind), facts, properties
    )


def _deprecation(graph: WorkingGraph, labels: Labels, node: NamedNode) -> list[str]:
    if graph.text(node, "isDeprecated") != "true":
        return []
    return labels.in_language(node, "isDeprecatedInterpretation") or ["yes"]


def _lineage(graph: WorkingGraph, node: NamedNode) -> list[NamedNode]:
    """From the root down to the direct superclass."""
    above: dict[NamedNode, None] = {}
    while (superclasses := graph.nodes(node, "itsSuperclass")) and superclasses[0] not in above:
        above[node := superclasses[0]] = None
    return list(reversed(above))


def _data_types(graph: WorkingGraph, node: NamedNode) -> list[NamedNode]:
    """The data type of the node and those inside it, through named types, levels and collections."""
    path = "(plib:domain|plib:typeDefinition)/(plib:referredType/plib:typeDefinition|plib:valueType)*"
    found = [
        row[0] for row in graph.select(f"SELECT DISTINCT ?type {{ {node} {path} ?type }} ORDER BY ?type")
    ]
    return [each for each in found if isinstance(each, NamedNode)]


def _values(graph: WorkingGraph, data_type: NamedNode) -> list[NamedNode]:
    lists = graph.nodes(data_type, "valueDomain")
    return [
        value for each in lists for value in graph.ordered(each, "itsValue") if isinstance(value, NamedNode)
    ]


def _value(graph: WorkingGraph, labels: Labels, value: NamedNode) -> str:
    mark = " (deprecated)" if _deprecation(graph, labels, value) else ""
    return f"{graph.text(value, 'valueCode')}: {labels.name(value) or ''}{mark}"


def _assignment(graph: WorkingGraph, labels: Labels, assignment: NamedNode) -> str:
    parts = (
        *graph.objects(assignment, "superClassDefinedProperty"),
        *graph.objects(assignment, "assignedValue"),
    )
    return " = ".join(map(labels.describe, parts))


def constraint_text(graph: WorkingGraph, labels: Labels, node: NamedNode) -> str:
    """A constraint on one line, such as `XAB010 (rated voltage): > 0, <= 3000`."""

    def listed(predicate: str) -> str:
        return ", ".join(map(labels.describe, graph.ordered(node, predicate)))

    if graph.is_a(node, "PropertyConstraint"):
        parts = [*graph.nodes(node, "redefinedDomain"), *graph.nodes(node, "contextParameterConstraint")]
        inner = "; ".join(
            constraint_text(graph, labels, part)
            for part in parts
            if not graph.nodes(part, "contextParameterConstraint")
        )
        return (
            listed("constrainedProperty")
            + (" only at " if graph.nodes(node, "contextParameterConstraint") else ": ")
            + inner
        )
    words = {
        "minValue": ">" if graph.text(node, "minInclusive") == "false" else ">=",
        "maxValue": "<" if graph.text(node, "maxInclusive") == "false" else "<=",
        "subset": "one of",
        "allowedSubclass": "a member of",
        "subtypeName": "an instance of",
        "pattern": "matches",
        "minLength": "length >=",
        "maxLength": "length <=",
        "bound1": "members >=",
        "bound2": "members <=",
    }
    return ", ".join(
        f"{word} {listed(predicate)}" for predicate, word in words.items() if graph.objects(node, predicate)
    )
