"""What an output says of itself: its title, licence, publisher and sources."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import PurePath

from pyoxigraph import NamedNode, Quad

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import DCTERMS, TextTriple, literal
from plib_rdf.graph.working import Graph, named, text_of
from plib_rdf.model.etim import CREDIT, supplier_iri
from plib_rdf.support.text import first_few

_ADDRESS = re.compile(r'(?:https?://|urn:|mailto:)[^\s<>"{}|\\^`]+')
# The identifiers of SPDX for the licences that data usually has.
_SPDX = re.compile(r"CC0-1\.0|CC-BY(?:-NC)?(?:-ND|-SA)?-[1-4]\.0|(?:ODC-By|ODbL|PDDL)-1\.0|Apache-2\.0|MIT")


@dataclass(frozen=True)
class Metadata:
    title: str | None = None
    license: str | None = None
    publisher: str | None = None
    # The names of the input files, without their folders.
    sources: tuple[str, ...] = ()
    # What the licence of the content asks to be said wherever it is shown.
    credit: str | None = None

    @classmethod
    def in_header(cls, quads: Iterable[Quad], base: str | None) -> "Metadata":
        stated = {
            quad.predicate.value.removeprefix(DCTERMS): text_of(quad.object)
            for quad in quads
            if quad.predicate.value.startswith(DCTERMS) and text_of(quad.subject) == base
        }
        return cls(stated.get("title"), stated.get("license"), stated.get("publisher"))

    @property
    def is_stated(self) -> bool:
        return bool(self.title or self.license or self.publisher)

    def over(self, earlier: "Metadata") -> "Metadata":
        return Metadata(
            self.title or earlier.title, self.license or earlier.license, self.publisher or earlier.publisher
        )

    def completed(self, graph: Graph, files: Iterable[str]) -> "Metadata":
        sources = tuple(sorted({PurePath(file).name for file in files}))
        credit = CREDIT if graph.is_a(NamedNode(supplier_iri(graph.base)), "SupplierElement") else None
        return replace(self, title=self.title or default_title(graph), sources=sources, credit=credit)

    @property
    def license_address(self) -> str | None:
        if self.license and _SPDX.fullmatch(self.license):
            return f"https://spdx.org/licenses/{self.license}"
        return _address(self.license)

    @property
    def publisher_address(self) -> str | None:
        return _address(self.publisher)

    def triples(self, subject: str) -> list[TextTriple]:
        """In the terms of Dublin Core. An address is a link, and anything else a text."""
        facts = [
            ("title", self.title, None),
            ("license", self.license, self.license_address),
            ("publisher", self.publisher, self.publisher_address),
            ("rights", self.credit, None),
            *(("source", name, None) for name in self.sources),
        ]
        return [
            (subject, f"<{DCTERMS}{name}>", f"<{address}>" if address else literal(_encodable(text)))
            for name, text, address in facts
            if text
        ]


def _encodable(text: str) -> str:
    """An argument or a file name may hold bytes that are no text."""
    return text.encode("utf-8", "replace").decode()


def _address(text: str | None) -> str | None:
    try:
        return NamedNode(text).value if text and _ADDRESS.fullmatch(text) else None
    except ValueError:
        return None


def default_title(graph: Graph) -> str:
    """The name of the dictionary, or else that of its largest root class, suppliers or templates."""
    labels = Labels(graph)

    def names(nodes: Iterable[NamedNode]) -> list[str]:
        return [*dict.fromkeys(filter(None, map(labels.name, nodes)))]

    def of_type(type: str) -> list[str]:
        return names(graph.subjects("rdf:type", named(type)))

    releases = graph.texts(NamedNode(supplier_iri(graph.base)), "release")
    found = of_type("Dictionary") or names(_largest_root(graph)) or [f"ETIM {number}" for number in releases]
    title = first_few(found or of_type("SupplierElement") or of_type("SubmodelTemplate"), 2) or "Dictionary"
    # A name such as eCl@ss keeps its own letter case.
    return title.capitalize() if title.islower() else title


def _largest_root(graph: Graph) -> list[NamedNode]:
    """Empty if no class that is described has another beneath it."""
    query = """SELECT ?root (COUNT(DISTINCT ?class) AS ?size) {
        ?class plib:knownSuperclass|plib:knownCategory ?root . ?root a plib:Class
    } GROUP BY ?root"""
    sizes = {root: int(size.value) for root, size in graph.select(query) if root}
    return sorted(sizes, key=lambda root: (-sizes[root], root.value))[:1]
