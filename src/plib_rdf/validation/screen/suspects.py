"""Finds the suspects of a shape: at least all the focus nodes that fail it."""

import re
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import suppress
from itertools import chain

from pyoxigraph import BlankNode

from plib_rdf.graph.threads import query_threads
from plib_rdf.graph.working import Term, WorkingGraph
from plib_rdf.support.memory import collector_paused
from plib_rdf.validation.screen.core import Core, Nodes
from plib_rdf.validation.screen.narrowing import candidates, in_written_order
from plib_rdf.validation.screen.table import Table, cell_of, terms_of
from plib_rdf.validation.shapes import Shapes

# The parts of a query that the SHACL engine fills in, or that cannot stand inside another query.
_NOT_EMBEDDABLE = re.compile(r"[$?](?:PATH|shapesGraph|currentShape)\b|^\s*(?i:PREFIX|BASE|FROM)\b", re.M)
_PROJECTS_THIS = re.compile(r"\s*SELECT\s+(?:DISTINCT\s+)?[$?]this\b", re.I)
# A shape that raises one of these errors is left to pySHACL, which will say what is wrong with it.
_FAULTS_OF_A_SHAPE = (SyntaxError, ValueError, RecursionError, re.error)


class Screen:
    def __init__(self, graph: WorkingGraph, shapes: Shapes, table: Table | None = None) -> None:
        self._graph, self._shapes, self._table = graph, shapes, table or Table(graph)
        self._core = Core(shapes, self._table)

    @collector_paused()
    def suspects(
        self, shapes: Sequence[Term], on_step: Callable[[int, int], None] = lambda *_: None
    ) -> dict[Term, list[Term] | None]:
        """The suspects of each shape, or None if it cannot be screened and all its nodes need checking."""
        parts: dict[Term, list[Nodes | Future[list[str]]]] = {}
        found: dict[Term, list[Term] | None] = dict.fromkeys(shapes)
        with query_threads() as pool:
            for done, shape in enumerate(shapes):
                on_step(done, 2 * len(shapes))
                with suppress(*_FAULTS_OF_A_SHAPE):
                    parts[shape] = [*self._parts(shape, pool)]
            for done, (shape, own) in enumerate(parts.items(), len(shapes)):
                on_step(done, 2 * len(shapes))
                with suppress(*_FAULTS_OF_A_SHAPE):
                    cells = set[str]().union(
                        *(part.result() if isinstance(part, Future) else part for part in own)
                    )
                    found[shape] = terms_of(sorted(cells)) if cells else []
        return found

    def _parts(self, shape: Term, pool: Executor) -> Iterator[Nodes | Future[list[str]]]:
        if not (targets := self.targets(shape)):
            return
        for constraint in self._shapes.objects(shape, "sh:sparql"):
            select = self._shapes.text(constraint, "sh:select") or ""
            if _NOT_EMBEDDABLE.search(select) or not _PROJECTS_THIS.match(select):
                raise ValueError("this query cannot stand inside another")
            prefixes = self._shapes.prefixes(constraint)
            if nodes := candidates(self._graph, self._table, select, prefixes, targets):
                yield pool.submit(self._selected, in_written_order(select), prefixes, nodes)
        yield self._core.failing(shape, targets, skip=("sparql",))

    def _selected(self, select: str, prefixes: str, nodes: Nodes) -> list[str]:
        # LATERAL runs the query once for each focus node, as SHACL's pre-binding does.
        pattern = f"VALUES ?this {{ {' '.join(nodes)} }} LATERAL {{ {select}\n}}"
        return self._table.cells(f"{prefixes}SELECT DISTINCT ?this WHERE {{ {pattern} }}")

    def targets(self, shape: Term) -> Nodes:
        shapes, table = self._shapes, self._table
        groups: list[Nodes] = [table.instances(of_class) for of_class in shapes.target_classes(shape)]
        groups += [
            table.values(predicate).keys() for predicate in shapes.objects(shape, "sh:targetSubjectsOf")
        ]
        groups += [
            set(chain.from_iterable(table.values(predicate).values()))
            for predicate in shapes.objects(shape, "sh:targetObjectsOf")
        ]
        groups += [
            {cell_of(node)}
            for node in shapes.objects(shape, "sh:targetNode")
            if not isinstance(node, BlankNode)
        ]
        return (
            groups[0] if len(groups) == 1 and isinstance(groups[0], frozenset) else set[str]().union(*groups)
        )
