"""Finds the suspects of a shape with whole-graph SPARQL: at least all the focus nodes that fail it."""

import re

from pyoxigraph import BlankNode, NamedNode

from plib_rdf.graph.working import Term, WorkingGraph, named, text_of
from plib_rdf.validation.conditions import Conditions
from plib_rdf.validation.shapes import Shapes

# These are filled in by the SHACL engine, or cannot stand inside another query.
_NOT_EMBEDDABLE = re.compile(
    r"[$?](?:PATH|shapesGraph|currentShape)\b|^\s*(?:PREFIX|BASE|FROM)\b", re.M | re.I
)
_PROJECTS_THIS = re.compile(r"\s*SELECT\s+(?:DISTINCT\s+)?[$?]this\b", re.I)


class Screen:
    def __init__(self, graph: WorkingGraph, shapes: Shapes) -> None:
        self._graph, self._shapes = graph, shapes
        self._conditions = Conditions(shapes, self._has_subclasses)
        self._target_patterns: dict[Term, list[str]] = {}

    def suspects(self, shape: Term) -> list[Term] | None:
        """None if the shape cannot be screened, and so needs all its focus nodes checked."""
        targets = self._targets(shape)
        if not targets:
            return []
        found: set[Term] = set()
        try:
            condition = self._conditions.fails(shape, "?this", skip=("sparql",))
            if condition == "true":
                return None
            if condition != "false":
                found |= self._run("", f"{targets} FILTER ({condition})")
            for constraint in self._shapes.objects(shape, "sh:sparql"):
                select = self._shapes.text(constraint, "sh:select") or ""
                if _NOT_EMBEDDABLE.search(select) or not _PROJECTS_THIS.match(select):
                    return None
                # LATERAL runs the query once for each focus node, as SHACL's pre-binding does.
                found |= self._run(self._shapes.prefixes(constraint), f"{targets} LATERAL {{ {select}\n}}")
        except (SyntaxError, ValueError, RecursionError):
            return None  # pySHACL will say what is wrong with the shape
        return sorted(found, key=str)

    def _run(self, prefixes: str, pattern: str) -> set[Term]:
        return {
            row[0] for row in self._graph.select(f"{prefixes}SELECT DISTINCT ?this WHERE {{ {pattern} }}")
        }

    def _targets(self, shape: Term) -> str:
        """A pattern that binds ?this to each focus node, or nothing if it is plain that there are none."""
        shapes = self._shapes
        patterns = [pattern for each in shapes.target_classes(shape) for pattern in self._instances(each)]
        patterns += [
            f"?this {each} []" for each in shapes.objects(shape, "sh:targetSubjectsOf") if self._is_used(each)
        ]
        patterns += [
            f"[] {each} ?this" for each in shapes.objects(shape, "sh:targetObjectsOf") if self._is_used(each)
        ]
        nodes = [each for each in shapes.objects(shape, "sh:targetNode") if not isinstance(each, BlankNode)]
        patterns += [f"VALUES ?this {{ {node} }}" for node in nodes]
        if len(patterns) == 1 and not shapes.objects(shape, "sh:targetObjectsOf"):
            return f"{{ {patterns[0]} }}"
        union = " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)
        return union and f"{{ SELECT DISTINCT ?this WHERE {{ {union} }} }}"

    def _instances(self, target_class: Term) -> list[str]:
        if target_class not in self._target_patterns:
            store = self._graph.store
            typed = any(True for _ in store.quads_for_pattern(None, named("rdf:type"), target_class))
            specialized = self._has_subclasses(target_class)
            patterns = [f"?this a {target_class}"] * typed + [
                f"?this a/rdfs:subClassOf+ {target_class}"
            ] * specialized
            self._target_patterns[target_class] = patterns
        return self._target_patterns[target_class]

    def _has_subclasses(self, node: Term) -> bool:
        return any(True for _ in self._graph.store.quads_for_pattern(None, named("rdfs:subClassOf"), node))

    def _is_used(self, predicate: Term) -> bool:
        return any(
            True for _ in self._graph.store.quads_for_pattern(None, NamedNode(text_of(predicate)), None)
        )
