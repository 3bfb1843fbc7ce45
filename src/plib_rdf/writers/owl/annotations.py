"""Names, definitions and identifiers, in vocabularies that ontology editors know."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import DCTERMS, literal
from plib_rdf.graph.working import Graph

PREFIXES = {"dcterms": DCTERMS, "qudt": "http://qudt.org/schema/qudt/", "schema": "https://schema.org/"}
_TEXTS = {
    "skos:altLabel": "skos:altLabel",
    "shortName": "skos:altLabel",
    "skos:definition": "skos:definition",
    "skos:note": "skos:note",
    "remark": "skos:scopeNote",
    "irdi": "dcterms:identifier",
    "hierarchicalPosition": "skos:notation",
    "gtin": "schema:gtin",
    "manufacturerNumber": "schema:mpn",
    "manufacturerName": "schema:manufacturer",
}
# All that the view may use. OWL 2 DL wants each of them declared.
ANNOTATION_PROPERTIES = sorted(
    {
        *_TEXTS.values(),
        *("dcterms:title", "dcterms:license", "dcterms:publisher", "dcterms:source"),
        *("skos:broadMatch", "schema:domainIncludes", "schema:unitText", "qudt:hasUnit"),
    }
)


def annotations(graph: Graph, node: NamedNode) -> Iterator[str]:
    code = graph.text(node, "valueCode") or graph.text(node, "code")
    labels = _texts(graph, node, "skos:prefLabel") or _texts(graph, node, "rdfs:label")
    if labels or code:
        yield f"rdfs:label {', '.join(labels or [literal(code or '')])}"
    if code:
        yield f"skos:notation {literal(code)}"
    for name, predicate in _TEXTS.items():
        if texts := _texts(graph, node, name):
            yield f"{predicate} {', '.join(texts)}"
    if graph.text(node, "isDeprecated") == "true":
        yield "owl:deprecated true"


def _texts(graph: Graph, node: NamedNode, name: str) -> list[str]:
    values = graph.objects(node, name)
    return [literal(value.value, value.language) for value in values if isinstance(value, Literal)]
