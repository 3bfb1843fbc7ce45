"""Looks concepts up by the IRDIs, codes and names with which product data cites them."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.working import Graph
from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.model.naming import NUMBER, OTHER_NAMES, SYMBOLS, bare_number
from plib_rdf.model.products import Citation
from plib_rdf.support.text import folded

CODE_AND_VERSION = re.compile(r"([A-Z]{3}[0-9]{3})#?([0-9]{3})")
# The kinds that products cite: classes, properties, units and values.
CITED_KINDS = "CPUV"
_NAME_PREDICATES = ("skos:prefLabel", *OTHER_NAMES)
_FAMILY = "family"
# Each table leads from a key to concepts. All but the first are named after the predicate that gives the key.
TABLES = (_FAMILY, "irdi", "code", NUMBER, *_NAME_PREDICATES)


class Concepts(ABC):
    """The concepts of one kind, such as all classes."""

    def __init__(self, graph: Graph, kind: str) -> None:
        self._graph, self._kind = graph, kind

    @abstractmethod
    def with_key(self, table: str, key: str) -> list[NamedNode]:
        """In the order of their IRIs."""

    @abstractmethod
    def keys(self, table: str) -> Iterable[str]: ...

    def matches(self, cited: Citation) -> Iterator[list[NamedNode]]:
        """The concepts that fit, in groups from the most exact reading to the loosest."""
        irdi = cited if isinstance(cited, Irdi) else Irdi.parse(cited)
        if irdi:
            wanted = Identity.from_irdi(self._kind, irdi)
            if found := self._of_version(self.with_key(_FAMILY, self._family(wanted)), wanted.version):
                yield found
                return
        if isinstance(cited, Irdi):
            spelt = "#".join(filter(None, (cited.supplier, cited.code, cited.version)))
            yield self.with_key("irdi", folded(spelt))
            return
        if "://" in cited:
            yield self._with_iri(cited)
        yield from (self.with_key(table, folded(cited)) for table in ("irdi", "code"))
        if both := CODE_AND_VERSION.fullmatch(cited):
            yield self._of_version(self.with_key("code", both[1].lower()), both[2].lstrip("0"))
        if self._kind == "C":
            yield self.with_key(NUMBER, bare_number(cited))
        yield from (self.with_key(table, folded(cited)) for table in _NAME_PREDICATES)

    def with_symbol(self, text: str) -> Iterator[list[NamedNode]]:
        """First those with just these letters, since `d` and `D` may be two symbols."""
        for spelling in dict.fromkeys((text, text.upper(), text.lower())):
            for link in SYMBOLS:
                nodes = self._graph.subjects(link, Literal(spelling))
                yield [node for node in nodes if self._with_iri(node.value)]

    def latest(self, nodes: list[NamedNode]) -> list[NamedNode]:
        ordered = sorted(nodes, key=lambda node: self._identity(node).version_order())
        return list({self._identity(node).versionless(): node for node in ordered}.values())

    def _identity(self, node: NamedNode) -> Identity:
        identity = Identity.from_iri(node.value, self._graph.base)
        assert identity
        return identity

    def _family(self, identity: Identity) -> str:
        return replace(identity, version=None, scope=None).iri("")

    def _with_iri(self, iri: str) -> list[NamedNode]:
        identity = Identity.from_iri(iri, self._graph.base)
        with suppress(ValueError):
            if identity and identity.kind == self._kind and self._graph.has(NamedNode(iri), "irdi"):
                return [NamedNode(iri)]
        return []

    def _of_version(self, nodes: list[NamedNode], version: str | None) -> list[NamedNode]:
        return [node for node in nodes if version in (None, self._identity(node).version)]


class LoadedConcepts(Concepts):
    """Those of a graph in memory. Each table is made when it is first needed."""

    def __init__(self, graph: Graph, kind: str) -> None:
        super().__init__(graph, kind)
        self._identities = {
            node: identity
            for node in graph.subjects("irdi")
            if f"/{kind}_" in node.value and (identity := Identity.from_iri(node.value, graph.base))
        }
        self._tables: dict[str, dict[str, list[NamedNode]]] = {}

    def table(self, name: str) -> dict[str, list[NamedNode]]:
        if name not in self._tables:
            table = self._tables[name] = {}
            for node, identity in self._identities.items():
                keys = [self._family(identity)] if name == _FAMILY else self._folded_texts(node, name)
                for key in keys:
                    table.setdefault(key, []).append(node)
        return self._tables[name]

    def with_key(self, table: str, key: str) -> list[NamedNode]:
        return self.table(table).get(key, [])

    def keys(self, table: str) -> Iterable[str]:
        return self.table(table)

    def _folded_texts(self, node: NamedNode, predicate: str) -> set[str]:
        return {folded(text) for text in self._graph.texts(node, predicate)}

    def _identity(self, node: NamedNode) -> Identity:
        return self._identities.get(node) or super()._identity(node)
