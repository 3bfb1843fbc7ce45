"""The loaded submodel templates, as a filled submodel has to know them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, named
from plib_rdf.model.semantic_ids import Meaning, meaning_of
from plib_rdf.model.submodels import BLOCK_KINDS, PROPERTY

# A template numbers what may repeat, as in `Document__00__` or `Document{00}`, and so does a filled submodel.
_NUMBERING = re.compile(r"[_{}0-9]+\Z")
_DEEPEST = 100


@dataclass(eq=False)
class LoadedPlace:
    """A template, or a place within one."""

    node: NamedNode
    template: NamedNode
    name: str | None
    kind: str
    semantic_id: str | None
    supplementals: list[Meaning]
    value_type: str | None
    member_kind: str | None
    least: int
    most: int | None
    either_or: str | None
    is_wildcard: bool
    drop_in: str | None
    has_value_limits: bool
    children: list["LoadedPlace"] = field(default_factory=list)
    # The place whose children stand for those of this one: a drop-in, or the holder that it repeats.
    content_from: "LoadedPlace | None" = None

    @cached_property
    def meaning(self) -> Meaning | None:
        return meaning_of(self.semantic_id) if self.semantic_id and not self.is_wildcard else None

    @cached_property
    def predicate(self) -> str:
        """It leads from an element to each child that stands in this place."""
        return str(self.node)

    @property
    def content(self) -> "LoadedPlace":
        return self.content_from or self

    @cached_property
    def needs_values(self) -> bool:
        is_typed = self.value_type not in (None, "xs:string")
        return bool(self.least or is_typed or self.has_value_limits) and not self.is_wildcard

    @property
    def demands_value(self) -> bool:
        return self.kind == PROPERTY and self.least > 0

    def is_named(self, id_short: str | None) -> bool:
        return bool(self.name and id_short) and _stem(self.name or "") == _stem(id_short or "")

    def and_all_within(self) -> Iterator["LoadedPlace"]:
        yield self
        for child in self.children:
            yield from child.and_all_within()


@lru_cache(maxsize=2**12)
def _stem(id_short: str) -> str:
    return _NUMBERING.sub("", id_short).lower()


class Templates:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        nodes = graph.subjects("rdf:type", named("SubmodelTemplate"))
        self._seen: set[NamedNode] = set()
        self.all = [self._loaded(node, node, 0) for node in nodes]
        self._by_key: defaultdict[str, list[LoadedPlace]] = defaultdict(list)
        for template in self.all:
            if id := template.semantic_id or graph.text(template.node, "irdi"):
                self._by_key[meaning_of(id).key].append(template)
        self._resolve_drop_ins()

    def claiming(self, semantic_id: str) -> list[LoadedPlace]:
        """The templates that have this semantic id, or else this very id."""
        key = meaning_of(semantic_id).key
        return self._by_key.get(key) or [
            template for template in self.all if self._graph.text(template.node, "irdi") == semantic_id
        ]

    def of_other_versions(self, semantic_id: str) -> list[LoadedPlace]:
        family = meaning_of(semantic_id).family
        return [template for template in self.all if template.meaning and template.meaning.family == family]

    def ids_of(self, template: LoadedPlace) -> list[str]:
        return [
            id for name in ("irdi", "aasAdministrativeId") for id in self._graph.texts(template.node, name)
        ]

    def _loaded(self, node: NamedNode, template: NamedNode, depth: int) -> LoadedPlace:
        graph = self._graph
        self._seen.add(node)
        most = graph.number(node, "mostCount")
        place = LoadedPlace(
            node,
            template,
            graph.text(node, "idShort"),
            graph.text(node, "elementKind") or "",
            graph.text(node, "semanticId"),
            [*map(meaning_of, graph.texts(node, "supplementalSemanticId"))],
            graph.text(node, "xsdType"),
            graph.text(node, "memberKind"),
            int(graph.number(node, "leastCount") or 0),
            None if most is None else int(most),
            graph.text(node, "eitherOr"),
            graph.text(node, "isWildcard") == "true",
            graph.text(node, "dropIn"),
            any(graph.has(node, name) for name in ("allowedValue", "allowedPattern", "allowedRange")),
        )
        children = sorted(graph.nodes(node, "place"), key=lambda child: graph.number(child, "position") or 0)
        # Edited RDF may make a place hold itself.
        for child in children:
            if child not in self._seen and depth < _DEEPEST:
                place.children.append(self._loaded(child, template, depth + 1))
        for repeat in place.children:
            if _repeats(repeat, place):
                # Were it mandatory, no submodel could ever end.
                repeat.content_from, repeat.least = place, 0
        return place

    def _resolve_drop_ins(self) -> None:
        places = [place for template in self.all for place in template.and_all_within()]
        definitions = [
            place
            for place in places
            if place.children and (place.drop_in == "definition" or place.node == place.template)
        ]
        for place in places:
            if place.drop_in == "use" and place.meaning and not place.children:
                fitting = [
                    each for each in definitions if each.meaning and each.meaning.key == place.meaning.key
                ]
                own = [each for each in fitting if each.template == place.template]
                place.content_from = next(iter(own or fitting), place.content_from)


def _repeats(child: LoadedPlace, holder: LoadedPlace) -> bool:
    is_alike = child.kind == holder.kind and child.meaning is not None and child.meaning == holder.meaning
    return is_alike and child.kind in BLOCK_KINDS and not child.children
