"""Which nodes have a page, and where it lies."""

import hashlib
import re
from collections import Counter, defaultdict
from functools import cached_property

from pyoxigraph import NamedNode, Quad

from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE, WorkingGraph, named
from plib_rdf.model.identifiers import Identity, owner_iri

# A file name may have 255 bytes, its extension included.
_SAFE_PATH = re.compile(r"[A-Za-z0-9_~-]{1,200}/[A-Za-z][A-Za-z0-9_.-]{0,229}")
_PARTS_WITH_PAGES = ("ValueDomain", "DicValue", "DicUnit")
# The kinds that are listed and searched: the type, the singular and the plural.
KINDS = (
    ("Class", "class", "classes"),
    ("PropertyDET", "property", "properties"),
    ("DataTypeElement", "data type", "data types"),
    ("ValueList", "value list", "value lists"),
    ("DicValue", "value", "values"),
    ("UnitOfMeasure", "unit", "units"),
    ("Relation", "relation", "relations"),
    ("SupplierElement", "supplier", "suppliers"),
    ("Item", "product", "products"),
    ("SubmodelTemplate", "submodel template", "submodel templates"),
)


class Contents:
    """The path of each page, relative to the site. Its files add `/index.html`, `.ttl` and `.jsonld`."""

    def __init__(self, graph: WorkingGraph, ignores_case: bool = False) -> None:
        """`ignores_case` is for a file system on which two names that differ only in that are one."""
        self._graph, base = graph, graph.base
        self._spellings: dict[str, str] | None = {} if ignores_case else None
        self._subjects: defaultdict[str, list[str]] = defaultdict(list)
        for (subject,) in graph.query("SELECT DISTINCT ?s { ?s ?p ?o }", (ASSERTED, DERIVED)):  # type: ignore[union-attr]
            self._subjects[owner_iri(subject.value)].append(subject.value)
        identities = {iri: identity for iri in self._subjects if (identity := Identity.from_iri(iri, base))}
        parts = {node.value for kind in _PARTS_WITH_PAGES for node in graph.subjects("rdf:type", named(kind))}
        parts = {iri for iri in parts if iri.startswith(base) and ".quotation-" not in iri}
        self.paths = {
            iri: self._path(iri) for iri in sorted({*identities, *parts}) if owner_iri(iri) in self._subjects
        }
        self.iris = {path: iri for iri, path in self.paths.items()}
        latest = {
            identity.versionless().iri(base): iri
            for iri, identity in sorted(identities.items(), key=lambda item: item[1].version_order())
        }
        # From the path of each versionless IRI to that of the latest version.
        self.aliases = {
            self._path(iri): self.paths[target] for iri, target in latest.items() if iri not in self.paths
        }

    def _path(self, iri: str) -> str:
        path = iri.removeprefix(self._graph.base)
        if _SAFE_PATH.fullmatch(path) and all(map(self._is_first_spelling, (path.partition("/")[0], path))):
            return path
        return f"long/{hashlib.sha256(iri.encode()).hexdigest()[:24]}"

    def _is_first_spelling(self, name: str) -> bool:
        return self._spellings is None or self._spellings.setdefault(name.lower(), name) == name

    def quads(self, iri: str | None) -> list[Quad]:
        """The quads of a node and of its parts. With None, the quads that belong to no page."""
        if iri is None:
            subjects = [
                subject
                for owner, group in self._subjects.items()
                if owner not in self.paths
                for subject in group
            ]
        else:
            subjects = [
                subject for subject in self._subjects[owner_iri(iri)] if f"{subject}.".startswith(f"{iri}.")
            ]
        quads = (quad for subject in subjects for quad in self._graph.match(NamedNode(subject), None, None))
        return [quad for quad in quads if quad.graph_name != SOURCE]

    @cached_property
    def by_kind(self) -> dict[str, list[NamedNode]]:
        """The nodes that have a page, by the plural name of their kind."""
        # The page of an ETIM feature leads to the properties for its units.
        unlisted = set(self._graph.subjects("ofFeature"))
        found = {
            plural: [
                node
                for node in self._graph.subjects("rdf:type", named(type))
                if node.value in self.paths and node not in unlisted
            ]
            for type, _, plural in KINDS
        }
        return {plural: nodes for plural, nodes in found.items() if nodes}

    @cached_property
    def languages(self) -> list[str]:
        """The languages of the names: English first, then the most used."""
        rows = self._graph.select(
            "SELECT ?tag (COUNT(*) AS ?n) { ?s skos:prefLabel ?o BIND (LANG(?o) AS ?tag) } GROUP BY ?tag"
        )
        uses = Counter({tag.value: int(count.value) for tag, count in rows if tag and tag.value})
        return sorted(uses, key=lambda tag: (not tag.startswith("en"), -uses[tag], tag)) or ["en"]
