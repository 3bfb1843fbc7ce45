"""The places of a submodel template, as the rows of its page."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup
from pyoxigraph import NamedNode

from plib_rdf.model.submodels import cardinality_words
from plib_rdf.web.site.phrases import Phrases, joined, safe

_SHORT_KINDS = {"SubmodelElementCollection": "Collection", "SubmodelElementList": "List"}


@dataclass(frozen=True)
class PlaceRow:
    depth: int
    name: Markup
    description: Markup
    cardinality: str
    is_mandatory: bool
    kind: Markup
    meaning: Markup
    limits: Markup


def place_rows(phrases: Phrases, template: NamedNode) -> Iterator[PlaceRow]:
    graph = phrases.graph
    places = sorted(
        graph.subjects("inTemplate", template), key=lambda each: graph.number(each, "position") or 0
    )
    for place in places:
        least, most = int(graph.number(place, "leastCount") or 0), graph.number(place, "mostCount")
        kind = graph.text(place, "elementKind") or ""
        yield PlaceRow(
            depth=place.value.removeprefix(template.value).count(".") - 1,
            name=safe(graph.text(place, "idShort") or "(each member)"),
            description=phrases.texts(place, "rdfs:comment"),
            cardinality=cardinality_words(least, None if most is None else int(most)),
            is_mandatory=least > 0,
            kind=safe(" ".join([_SHORT_KINDS.get(kind, kind), *graph.texts(place, "xsdType")])),
            meaning=_meaning(phrases, place),
            limits=joined(map(safe, _limits(phrases, place)), "<br>"),
        )


def _meaning(phrases: Phrases, place: NamedNode) -> Markup:
    graph = phrases.graph
    if graph.has(place, "isWildcard"):
        return safe("anything")
    id = Markup("<code>{}</code>").format(safe(graph.text(place, "semanticId") or ""))
    concepts = graph.nodes(place, "concept")
    return phrases.anchor(concepts[0], id) if concepts else id


def _limits(phrases: Phrases, place: NamedNode) -> Iterator[str]:
    graph = phrases.graph
    for words, predicate in (
        ("one of", "allowedValue"),
        ("matches", "allowedPattern"),
        ("within", "allowedRange"),
        ("either-or group", "eitherOr"),
        ("drop-in", "dropIn"),
    ):
        if texts := graph.texts(place, predicate):
            yield f"{words} {', '.join(texts)}"
