"""The register: the graph in which a store lists its dictionaries and their graphs."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from urllib.parse import quote, unquote

from pyoxigraph import NamedNode

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import GRAPHS, TYPE, TextTriple, literal, term
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.outlines import Outline
from plib_rdf.support import resources

# The version goes up when a store that an older release wrote needs a migration to be read.
STORE_VERSION = 2
REGISTER = NamedNode(GRAPHS + "register")
_DICTIONARIES = GRAPHS + "dictionary/"
_TRIPLES = "http://rdfs.org/ns/void#triples"
_SOURCE, _MODIFIED = (f"http://purl.org/dc/terms/{name}" for name in ("source", "modified"))


def graph_of(name: str, part: str = "") -> NamedNode:
    """The name of one of a dictionary's graphs. `part` is empty for the main one."""
    return NamedNode(_DICTIONARIES + quote(name, safe="") + (f"/{part}" if part else ""))


def name_of(graph: NamedNode) -> str:
    return unquote(graph.value.removeprefix(_DICTIONARIES).partition("/")[0])


def part_of(graph: NamedNode) -> str:
    return graph.value.removeprefix(_DICTIONARIES).partition("/")[2]


@cache
def derivation() -> str:
    """Names this release and its rules. What others derived is not built upon, but derived again."""
    rules = sorted(path for path in resources.QUERIES.rglob("*.rq") if path.parent != resources.QUERIES)
    digest = hashlib.sha256("".join(rule.read_text(encoding="utf-8") for rule in rules).encode())
    return f"{version('plib-rdf')} {digest.hexdigest()[:12]}"


@dataclass(frozen=True)
class StoreEntry:
    """One dictionary or catalogue in a store. `triples` counts those of its named `graph`."""

    name: str
    graph: str
    triples: int
    files: tuple[str, ...]
    # In UTC, such as 2026-03-09T12:00:00Z.
    loaded: str


@dataclass(frozen=True)
class Content:
    triples: int
    digest: str


@dataclass
class Register:
    base: str | None = None
    # The files and the time of loading, by name.
    origins: dict[str, tuple[tuple[str, ...], str]] = field(default_factory=dict)
    contents: dict[NamedNode, Content] = field(default_factory=dict)
    # Format 1 has none of the following. Each change has a new revision.
    revision: str = ""
    # The entry whose graph has the ontology header.
    header_holder: str | None = None
    derivation: str | None = None
    outlines: dict[str, Outline] = field(default_factory=dict)

    @property
    def is_indexed(self) -> bool:
        """Whether the entries have outlines, keys and statements that this release can work from."""
        return self.derivation == derivation()

    @classmethod
    def read(cls, backend: Backend) -> "Register":
        facts: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for node, link, value in backend.select("SELECT ?s ?p ?o { ?s ?p ?o }", REGISTER):
            facts[node.value][link.value.rpartition("#")[2].rpartition("/")[2]].append(value.value)
        if not facts:
            return cls()
        own = facts.pop(REGISTER.value, defaultdict(list))
        if (versions := own["storeVersion"]) not in (["1"], [str(STORE_VERSION)]):
            raise StoreError(
                f"{backend.name}: this store is in format version {', '.join(versions) or 'unknown'}, "
                f"and this "
                f"plib-rdf knows version {STORE_VERSION}; upgrade plib-rdf"
            )
        try:
            contents = {
                NamedNode(iri): Content(int(values["triples"][0]), values["digest"][0])
                for iri, values in facts.items()
            }
            origins = {
                unquote(iri.removeprefix(_DICTIONARIES)): (
                    tuple(sorted(values["source"])),
                    values["modified"][0],
                )
                for iri, values in sorted(facts.items())
                if values["modified"]
            }
            register = cls(own["base"][0], origins, contents, min(own["storeRevision"], default=""))
            register.header_holder = min(own["headerHolder"], default=None)
            register.derivation = min(own["derivation"], default=None)
            for name in origins if register.is_indexed else ():
                register.outlines[name] = Outline.from_json(facts[graph_of(name).value]["outline"][0])
            return register
        except (LookupError, TypeError, ValueError):
            raise StoreError(
                f"{backend.name}: the graph {REGISTER} is damaged; drop it and load again"
            ) from None

    def entries(self) -> list[StoreEntry]:
        return [
            StoreEntry(name, graph_of(name).value, self.contents[graph_of(name)].triples, *origin)
            for name, origin in sorted(self.origins.items())
        ]

    def queried_graphs(self) -> list[NamedNode]:
        return [graph_of(name, part) for name in sorted(self.origins) for part in ("", "source")]

    def among_dictionaries(self, graphs: Iterable[NamedNode]) -> list[NamedNode]:
        """Those of the graphs that are stored, and that may hold more than products."""
        stored = (graph for graph in graphs if graph in self.contents)
        return [
            graph
            for graph in stored
            if self.outlines[name_of(graph)].summaries or name_of(graph) == self.header_holder
        ]

    def dictionary_graphs(self, *parts: str) -> list[NamedNode]:
        return self.among_dictionaries(
            graph_of(name, part) for name in sorted(self.origins) for part in parts
        )

    def holds_the_same_as(self, other: "Register") -> bool:
        """The copies name the files, so equal graphs mean that only the time of loading can differ."""
        return (self.contents, self.derivation) == (other.contents, other.derivation)

    def triples(self) -> list[TextTriple]:
        """The register as triples. An empty store has none, and so takes any base again."""
        if not self.origins:
            return []
        triples = [
            (str(REGISTER), term("storeVersion"), literal(STORE_VERSION)),
            (str(REGISTER), term("base"), f"<{self.base}>"),
            (str(REGISTER), term("storeRevision"), literal(self.revision)),
            (str(REGISTER), term("headerHolder"), literal(self.header_holder or "")),
        ]
        if self.derivation:
            triples.append((str(REGISTER), term("derivation"), literal(self.derivation)))
            triples += [
                (str(graph_of(name)), term("outline"), literal(outline.as_json()))
                for name, outline in self.outlines.items()
            ]
        for graph, content in self.contents.items():
            triples += [
                (str(graph), f"<{_TRIPLES}>", literal(content.triples)),
                (str(graph), term("digest"), literal(content.digest)),
            ]
        for name, (files, loaded) in self.origins.items():
            node = str(graph_of(name))
            triples += [
                (node, TYPE, "<http://rdfs.org/ns/void#Dataset>"),
                (node, term("rdfs:label"), literal(name)),
                (node, f"<{_MODIFIED}>", f"{literal(loaded)}^^{term('xsd:dateTime')}"),
                *((node, f"<{_SOURCE}>", literal(file)) for file in files),
            ]
        return triples
