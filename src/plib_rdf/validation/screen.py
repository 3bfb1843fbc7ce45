"""Finds the suspects of a shape: at least all the focus nodes that fail it."""

import re
from itertools import chain

from pyoxigraph import BlankNode

from plib_rdf.graph.working import Term, WorkingGraph
from plib_rdf.validation.core import Core, Nodes
from plib_rdf.validation.narrowing import candidates
from plib_rdf.validation.shapes import Shapes
from plib_rdf.validation.table import Table, cell_of, terms_of

# These are filled in by the SHACL engine, or cannot stand inside another query.
_NOT_EMBEDDABLE = re.compile(r"[$?](?:PATH|shapesGraph|currentShape)\b|^\s*(?i:PREFIX|BASE|FROM)\b", re.M)
_PROJECTS_THIS = re.compile(r"\s*SELECT\s+(?:DISTINCT\s+)?[$?]this\b", re.I)


class Screen:
    def __init__(self, graph: WorkingGraph, shapes: Shapes, table: Table | None = None) -> None:
        self._graph, self._shapes, self._table = graph, shapes, table or Table(graph)
        self._core = Core(shapes, self._table)

    def suspects(self, shape: Term) -> list[Term] | None:
        """None if the shape cannot be screened, and so needs all its focus nodes checked."""
        try:
            if not (targets := self._targets(shape)):
                return []
            found = set(self._core.failing(shape, targets, skip=("sparql",)))
            for constraint in self._shapes.objects(shape, "sh:sparql"):
                select, prefixes = (
                    self._shapes.text(constraint, "sh:select") or "",
                    self._shapes.prefixes(constraint),
                )
                if _NOT_EMBEDDABLE.search(select) or not _PROJECTS_THIS.match(select):
                    return None
                if nodes := candidates(self._graph, self._table, select, prefixes, targets):
                    # LATERAL runs the query once for each focus node, as SHACL's pre-binding does.
                    pattern = f"VALUES ?this {{ {' '.join(nodes)} }} LATERAL {{ {select}\n}}"
                    found.update(self._table.cells(f"{prefixes}SELECT DISTINCT ?this WHERE {{ {pattern} }}"))
            return terms_of(sorted(found)) if found else []
        except (SyntaxError, ValueError, RecursionError, re.error):
            return None  # pySHACL will say what is wrong with the shape

    def _targets(self, shape: Term) -> Nodes:
        shapes, table = self._shapes, self._table
        groups: list[Nodes] = [table.instances(each) for each in shapes.target_classes(shape)]
        groups += [table.values(each).keys() for each in shapes.objects(shape, "sh:targetSubjectsOf")]
        groups += [
            set(chain.from_iterable(table.values(each).values()))
            for each in shapes.objects(shape, "sh:targetObjectsOf")
        ]
        groups += [
            {cell_of(each)}
            for each in shapes.objects(shape, "sh:targetNode")
            if not isinstance(each, BlankNode)
        ]
        return (
            groups[0] if len(groups) == 1 and isinstance(groups[0], frozenset) else set[str]().union(*groups)
        )
