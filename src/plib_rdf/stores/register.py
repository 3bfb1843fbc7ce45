"""The register: the graph in which a store lists its dictionaries and their graphs."""

from collections import defaultdict
from dataclasses import dataclass, field
from urllib.parse import quote, unquote

from pyoxigraph import NamedNode

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import GRAPHS, TYPE, TextTriple, literal, term
from plib_rdf.stores.backend import Backend

# The version goes up when a store that an older release wrote needs a migration to be read.
STORE_VERSION = 1
REGISTER = NamedNode(GRAPHS + "register")
_DICTIONARIES = GRAPHS + "dictionary/"
_TRIPLES = "http://rdfs.org/ns/void#triples"
_SOURCE, _MODIFIED = (f"http://purl.org/dc/terms/{name}" for name in ("source", "modified"))


def graph_of(name: str, part: str = "") -> NamedNode:
    """The name of one of a dictionary's graphs. `part` is `source`, `copy`, or empty for the main one."""
    return NamedNode(_DICTIONARIES + quote(name, safe="") + (f"/{part}" if part else ""))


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

    @classmethod
    def read(cls, backend: Backend) -> "Register":
        facts: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for node, link, value in backend.select("SELECT ?s ?p ?o { ?s ?p ?o }", REGISTER):
            facts[node.value][link.value.rpartition("#")[2].rpartition("/")[2]].append(value.value)
        if not facts:
            return cls()
        own = facts.pop(REGISTER.value, defaultdict(list))
        if (versions := own["storeVersion"]) != [str(STORE_VERSION)]:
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
            return cls(own["base"][0], origins, contents)
        except (IndexError, ValueError):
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

    def triples(self) -> list[TextTriple]:
        """The register as triples. An empty store has none, and so takes any base again."""
        if not self.origins:
            return []
        triples = [
            (str(REGISTER), term("storeVersion"), literal(STORE_VERSION)),
            (str(REGISTER), term("base"), f"<{self.base}>"),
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
