"""Gathers what there is to say about one class, property or other element."""

from dataclasses import dataclass, field

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import place
from plib_rdf.graph.working import Graph
from plib_rdf.model.etim import is_etim_iri
from plib_rdf.model.naming import NUMBER, shown_number
from plib_rdf.queries import headings
from plib_rdf.queries.categories import aspects_of, describing_class
from plib_rdf.queries.features import etim_kind, unit_properties
from plib_rdf.queries.lookup import kind_of
from plib_rdf.queries.running import QueryResult, applicable_properties, run_stored
from plib_rdf.queries.stored import stored_queries
from plib_rdf.queries.wording import Wording, constraint_text, symbol_text


@dataclass(frozen=True)
class Description:
    """`facts` are headings with their lines, in reading order. `properties` is given for a class.

    `decoded` holds, by the IRI of a property, those cells of its row that are shown otherwise than written,
    and its symbol.
    """

    iri: str
    code: str
    name: str | None
    kind: str
    facts: dict[str, list[str]]
    properties: QueryResult | None
    decoded: dict[str, dict[str, str]] = field(default_factory=dict)
    # The rows of the query `template-places`, for a submodel template.
    places: QueryResult | None = None


def describe(graph: Graph, node: NamedNode, language: str) -> Description:
    labels = Wording(graph, language)
    where = labels.place(node)
    types, is_class = data_types_of(graph, node), graph.is_a(node, "Class")
    is_open = graph.text(node, "suggestedValueList") == "true"
    facts = {
        "Deprecated": _deprecation(graph, labels, node),
        "Number": class_numbers(graph, node),
        **{heading: labels.lines(node, predicate) for heading, predicate in headings.TEXTS.items()},
        "Data type": graph.texts(node, "dataTypeName"),
        **{
            heading: [symbol_text(text) for predicate in predicates for text in graph.texts(node, predicate)]
            for heading, predicates in headings.SYMBOLS.items()
        },
        **{heading: graph.texts(node, predicate) for heading, predicate in headings.UNIT_FACTS.items()},
        "QUDT": qudt_links(graph, node, types),
        "By unit": [
            f"{graph.text(property, 'unitSymbol')}: {graph.text(property, 'irdi')}"
            for property in unit_properties(graph, node)
        ],
        "Unit list": [labels.describe(units) for type in types for units in graph.nodes(type, "unitList")],
        **{heading: graph.texts(node, predicate) for heading, predicate in headings.LITERALS.items()},
        "Format": [text for type in types for text in graph.texts(type, "valueFormat")],
        "Value list": [
            labels.describe(values) for type in types for values in graph.nodes(type, "valueList")
        ],
        "Suggested values" if is_open else "Values": [
            _value(graph, labels, value)
            for holder in (node, *types)
            for value in listed_values(graph, holder)
        ],
        "Suggestions": [
            _suggestion(graph, labels, suggestion) for suggestion in graph.nodes(node, "valueSuggestion")
        ],
        "Superclasses": [labels.describe(superclass) for superclass in lineage_of(graph, node)],
        **{
            heading: [
                labels.describe(target)
                for target in graph.ordered(node, link)
                if isinstance(target, NamedNode)
            ]
            for heading, link in headings.LINKS.items()
        },
        "Aspects": [*map(labels.describe, aspects_of(graph, describing_class(graph, node)))]
        if is_class
        else [],
        **{
            heading: [labels.describe(referrer) for referrer in graph.subjects(link, node)]
            for heading, link in headings.BACK_LINKS.items()
        },
        **{
            heading: [*map(labels.describe, owners_of(graph, labels, node, links))]
            for heading, links in headings.OWNERS.items()
        },
        "In templates": [labels.describe(template) for template in templates_using(graph, node)],
        "Fixed values": [
            _assignment(graph, labels, fixed) for fixed in graph.nodes(node, "knownClassConstantValue")
        ],
        "Constraints": [
            constraint_text(graph, labels, constraint)
            for holder, predicate in (
                (node, "knownPropertyConstraint"),
                (node, "relationConstraint"),
                *((type, "constraint") for type in types),
            )
            for constraint in graph.nodes(holder, predicate)
        ],
        "IRDI": graph.texts(node, "irdi"),
        "Revision": graph.texts(node, "revision"),
        "IRI": [node.value],
        "Source": [place(where.file, where.line)] if where.file else [],
    }
    if graph.is_a(node, "DataTypeElement"):
        facts["Data type"] = graph.texts(types[0], "typeText") if types else []
    properties = None
    if is_class:
        properties = applicable_properties(graph, node, Literal(language))
    places = None
    if graph.is_a(node, "SubmodelTemplate"):
        places = run_stored(graph, stored_queries()["template-places"], {"template": node})
        facts["Definition"] = labels.lines(node, "rdfs:comment")
        facts = {"Id" if heading == "IRDI" else heading: lines for heading, lines in facts.items()}
    facts = {heading: lines for heading, lines in facts.items() if any(lines)}
    if is_etim_iri(node.value, graph.base):
        facts = {headings.IN_ETIM.get(heading, heading): lines for heading, lines in facts.items()}
    code, kind = labels.code(node) or "", kind_in_words(graph, labels, node)
    return Description(
        node.value,
        code,
        labels.name(node),
        kind,
        facts,
        properties,
        _decoded(graph, labels, properties),
        places,
    )


def class_numbers(graph: Graph, node: NamedNode) -> list[str]:
    """An application class of ECLASS goes by the number of its category."""
    numbers = (graph.text(each, NUMBER) for each in (node, *graph.nodes(node, "isCaseOf")))
    return [shown_number(number) for number in numbers if number][:1]


def kind_in_words(graph: Graph, labels: Wording, node: NamedNode) -> str:
    if graph.is_a(node, "SubmodelTemplate"):
        return "submodel template"
    if is_etim_iri(node.value, graph.base) and (word := etim_kind(graph, node)):
        return word
    kind = labels.kind(node)
    if kind in ("node", "basic semantic unit") or kind.endswith(" bsu"):
        return f"{kind_of(graph, node)}, not described in the loaded files"
    return headings.KIND_WORDS.get(kind, kind)


def _decoded(graph: Graph, labels: Wording, properties: QueryResult | None) -> dict[str, dict[str, str]]:
    if properties is None:
        return {}
    found = {}
    for row in properties:
        iri, name, unit = (str(row[column] or "") for column in ("property", "name", "unit"))
        shown = {"name": labels.decoded(NamedNode(iri), name), "unit": symbol_text(unit)}
        if symbol := graph.text(NamedNode(iri), "preferredSymbol"):
            shown["symbol"] = symbol_text(symbol)
        if shown != {"name": name, "unit": unit}:
            found[iri] = shown
    return found


def qudt_links(graph: Graph, node: NamedNode, types: list[NamedNode]) -> list[str]:
    units = [unit for each in types for link in ("unit", "unitId") for unit in graph.nodes(each, link)]
    return list(dict.fromkeys(link for unit in (node, *units) for link in graph.texts(unit, "qudtUnit")))


def owners_of(graph: Graph, labels: Wording, node: NamedNode, links: tuple[str, ...]) -> list[NamedNode]:
    """The concepts that refer to the node, themselves or from one of their parts."""
    owners = {labels.owner(part) for link in links for part in graph.subjects(link, node)}
    return sorted(filter(None, owners), key=labels.describe)


def templates_using(graph: Graph, concept: NamedNode) -> list[NamedNode]:
    holders = graph.subjects("concept", concept)
    return sorted({next(iter(graph.nodes(holder, "inTemplate")), holder) for holder in holders}, key=str)


def _deprecation(graph: Graph, labels: Wording, node: NamedNode) -> list[str]:
    if graph.text(node, "isDeprecated") != "true":
        return []
    return labels.lines(node, "isDeprecatedInterpretation") or ["yes"]


def lineage_of(graph: Graph, node: NamedNode) -> list[NamedNode]:
    """The superclasses of the node, from the root down to the direct one."""
    above: dict[NamedNode, None] = {}
    while (superclasses := graph.nodes(node, "itsSuperclass")) and superclasses[0] not in above:
        node = superclasses[0]
        above[node] = None
    return list(reversed(above))


def data_types_of(graph: Graph, node: NamedNode) -> list[NamedNode]:
    """The data type of the node and those inside it, through named types, levels and collections."""
    found = [*graph.nodes(node, "domain"), *graph.nodes(node, "typeDefinition")]
    for type in found:
        inside = [
            definition
            for name in graph.nodes(type, "referredType")
            for definition in graph.nodes(name, "typeDefinition")
        ]
        found += [inner for inner in (*inside, *graph.nodes(type, "valueType")) if inner not in found]
    return found


def listed_values(graph: Graph, holder: NamedNode) -> list[NamedNode]:
    """The values in a value list or a data type's list. Terms that are not loaded keep their place."""
    lists = [holder, *graph.nodes(holder, "valueDomain"), *graph.nodes(holder, "valueList")]
    values = [
        value
        for value_list in lists
        for link in ("listedTerm", "itsValue")
        for value in graph.ordered(value_list, link)
    ]
    values += [
        value
        for constraint in graph.nodes(holder, "constraint")
        for value in graph.ordered(constraint, "namedValue")
    ]
    return [value for value in dict.fromkeys(values) if isinstance(value, NamedNode)]


def _value(graph: Graph, labels: Wording, value: NamedNode) -> str:
    mark = " (deprecated)" if _deprecation(graph, labels, value) else ""
    code, name = graph.text(value, "valueCode"), labels.name(value)
    if code is None:
        return labels.describe(value) + mark
    return labels.decoded(value, code) + (f": {name}" if name else "") + mark


def _suggestion(graph: Graph, labels: Wording, suggestion: NamedNode) -> str:
    subject, values = (
        ", ".join(map(labels.describe, graph.ordered(suggestion, link)))
        for link in ("suggestedFor", "suggestedValue")
    )
    return f"{subject}: {values}"


def _assignment(graph: Graph, labels: Wording, assignment: NamedNode) -> str:
    parts = (
        *graph.objects(assignment, "superClassDefinedProperty"),
        *graph.objects(assignment, "assignedValue"),
    )
    return " = ".join(map(labels.describe, parts))
