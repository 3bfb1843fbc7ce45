"""Serializes what was read: as it is, as the OWL view, and as a site."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.rdf_output import can_append, serialize_graph, serialize_more
from plib_rdf.graph.terms import TextTriple
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE, WorkingGraph
from plib_rdf.pipeline.assembly import ReasonedInputs
from plib_rdf.reasoning.ranges import numeric_ranges
from plib_rdf.support.output import Commit
from plib_rdf.validation.product_shapes.document import product_shapes
from plib_rdf.validation.reports import Report

if TYPE_CHECKING:
    from plib_rdf.web.site.site import Site


def graph_names(derived: bool, source: bool) -> list[NamedNode]:
    graphs = [ASSERTED]
    if derived:
        graphs.append(DERIVED)
    if source:
        graphs.append(SOURCE)
    return graphs


class Output:
    def __init__(self, loaded: ReasonedInputs, given: Metadata) -> None:
        self._loaded, self._graph, self._catalogues = loaded, loaded.graph, loaded.catalogues
        self._stated = given.over(loaded.metadata)

    @property
    def metadata(self) -> Metadata:
        files = [summary.file for summary in self._loaded.summaries]
        files += [catalogue.file for catalogue in self._catalogues.stream.catalogues]
        return self._stated.completed(self._graph, files)

    def dictionary(self, graphs: list[NamedNode], path: Path) -> Iterator[bytes]:
        """What is in the graph, which lacks the products of a large catalogue."""
        yield from serialize_graph(self._graph, graphs, path, header=self._header())

    def everything(
        self, graphs: list[NamedNode], path: Path, compact: bool = False, exhaustive: bool = False
    ) -> Iterator[bytes]:
        graph = self._graph if can_append(path) else self._catalogues.whole_graph()
        if not (self._catalogues.is_streamed and self._catalogues.stream.catalogues):
            yield from serialize_graph(graph, graphs, path, compact, self._header())
            return
        # Only after the last piece is it known which ranges hold.
        yield from serialize_graph(graph, graphs, path, compact, self._header(), numeric_ranges(graph))
        yield from self._catalogues.serialized(graphs, path.name, exhaustive)
        ranges = sorted(
            (str(each.subject), str(each.predicate), str(each.object)) for each in numeric_ranges(graph)
        )
        yield serialize_more(graph, {ASSERTED: ranges}, path)

    def _header(self) -> list[TextTriple]:
        """It names the input files, so it is there only if someone describes the output."""
        return self.metadata.triples(f"<{self._graph.base}>") if self._stated.is_stated else []

    def owl_view(
        self, path: Path, compact: bool = False, with_catalogues: bool = True
    ) -> tuple[bytes, list[str]]:
        from plib_rdf.writers.owl.view import owl_view

        if with_catalogues:
            self._catalogues.whole_graph()
        return owl_view(self._catalogues.index, self.metadata, path, compact)

    def _pieces(self) -> Iterator[WorkingGraph]:
        for piece in self._catalogues.pieces():
            graph = WorkingGraph(self._graph.base)
            graph.add([*piece.asserted, *piece.derived], ASSERTED)
            yield graph

    def staged_site(self, folder: Path, report: Callable[[], Report]) -> AbstractContextManager[Commit]:
        from plib_rdf.web.site.folder import ignores_case, staged_site

        return staged_site(self.site(report, ignores_case(folder)), folder)

    def site(self, report: Callable[[], Report], ignores_case: bool = False) -> "Site":
        from plib_rdf.web.site.site import Downloads, Site

        downloads = Downloads(
            dump=lambda name: self.dictionary([ASSERTED, DERIVED], Path(name)),
            owl_view=lambda name: self.owl_view(Path(name), with_catalogues=False)[0],
            product_shapes=lambda: product_shapes(self._catalogues.index),
            report=cache(report),
            pieces=self._pieces if self._catalogues.cluster == Cluster() else None,
            is_streamed=self._catalogues.is_streamed,
            header=self._header(),
        )
        return Site(self._graph, downloads, self.metadata, ignores_case)
