"""Has pySHACL judge focus nodes, shape by shape, over the Oxigraph store and with inference off.

pyshacl.validate() is not used: with `use_shapes` it leaves out named shapes that others refer to, it
takes no literals as focus nodes, and it returns its own failures in place of a report.
"""

import logging
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import rdflib
from pyoxigraph import Literal, Quad, Store
from pyshacl.graph_abstraction import OxigraphDataGraph, to_ox, to_rdf
from pyshacl.pytypes import SHACLExecutor
from pyshacl.shape import Shape
from pyshacl.shapes_graph import ShapesGraph

from plib_rdf.errors import InputError
from plib_rdf.graph.rdflib_bridge import rdflib_term, without_literal_warnings
from plib_rdf.graph.terms import PREFIXES, SH
from plib_rdf.graph.working import Term, WorkingGraph, named, text_of
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.validation.forbidden_clauses import disguised, undisguised
from plib_rdf.validation.messages import fill
from plib_rdf.validation.pyshacl_messages import values_described_by
from plib_rdf.validation.shapes import Shapes

_MOMENT_TYPES = frozenset(named(f"xsd:{kind}") for kind in MOMENT_PATTERNS)
_QUERY_PREDICATES = (named("sh:select"), named("sh:ask"))


@dataclass(frozen=True)
class Finding:
    """One result, as pySHACL states it."""

    shape: Term
    source_shape: Term
    component: Term
    severity: Term
    focus: Term
    value: Term | None
    path: Term | None
    constraint: Term | None
    message: str


class _Data(OxigraphDataGraph):
    """The union of the store's graphs, with dates and times as the store spells them."""

    def objects(self, subject: Any, predicate: Any, unique: bool = False) -> Any:  # type: ignore[override]
        # pySHACL fails when a path is followed from a literal, as faulty data can make it do.
        if isinstance(subject, rdflib.Literal):
            return iter(())
        if isinstance(subject, list | tuple):
            return (value for node in subject for value in self.objects(node, predicate))
        return (_node(quad.object) for quad in self._quads(subject, predicate))

    def subject_objects(self, predicate: Any = None, unique: bool = False) -> Any:
        return ((_node(quad.subject), _node(quad.object)) for quad in self._quads(None, predicate))

    def query(self, query_object: Any, *arguments: Any, **options: Any) -> Any:  # type: ignore[override]
        return super().query(undisguised(query_object), *arguments, **options)

    def _quads(self, subject: Any, predicate: Any) -> Iterator[Quad]:
        store: Any = self.impl
        quads: Iterator[Quad] = store.quads_for_pattern(to_ox(subject), to_ox(predicate), None)
        return quads


def _term(node: Any) -> Term:
    converted = to_ox(node)
    assert converted is not None
    return converted


def _node(term: Term) -> Any:
    # rdflib would drop the zone of a date, and respell that of a time.
    return rdflib_term(term) if _is_moment(term) else to_rdf(term)  # type: ignore[arg-type]


def _is_moment(term: Term) -> bool:
    return isinstance(term, Literal) and term.datatype in _MOMENT_TYPES


def _as_stored(term: Term) -> Term:
    """A date or time of a shape in the store's spelling, so that it is the same term as in the data."""
    if not _is_moment(term):
        return term
    store = Store()
    store.add(Quad(named("rdf:value"), named("rdf:value"), term))
    stored: Term = next(iter(store)).object
    return stored


@lru_cache(maxsize=8)
def _loaded(shapes: Shapes, wanted: frozenset[Term]) -> dict[Any, Shape]:
    """pySHACL's form of the wanted shapes, and of all that they refer to."""
    shared = shapes.having("sh:parameter", "sh:declare")
    shapes_graph = rdflib.Graph()
    for subject, predicate, value in shapes.closure([*wanted, *shared]):
        given = Literal(disguised(text_of(value))) if predicate in _QUERY_PREDICATES else _as_stored(value)
        shapes_graph.add((_node(subject), _node(predicate), _node(given)))
    return {each.node: each for each in ShapesGraph(shapes_graph, False, logging.getLogger(__name__)).shapes}


def confirm(
    graph: WorkingGraph,
    shapes: Shapes,
    work: Mapping[Term, list[Term] | None],
    describe: Callable[[Term], str],
) -> list[Finding]:
    """Have pySHACL judge the focus nodes that `work` gives for each shape. For None it finds them itself."""
    data = _Data(graph.store)
    data.default_union = True  # type: ignore[misc]
    for prefix, namespace in PREFIXES.items():
        data.store.bind(prefix, rdflib.URIRef(namespace))
    findings: list[Finding] = []
    current = None
    try:
        loaded = _loaded(shapes, frozenset(work))
        with without_literal_warnings(), values_described_by(lambda node: describe(_term(node))):
            for current, focus in work.items():
                nodes = None if focus is None else [_node(each) for each in focus]
                _, reports = loaded[_node(current)].validate(SHACLExecutor(), data, focus=nodes)
                findings += _findings(current, reports, describe)
    except (RuntimeError, SyntaxError, ValueError, TypeError, KeyError, re.error) as error:
        # This says nothing about the data, so it must never pass for a verdict.
        culprit = list(work)[-1] if current is None else current
        cause = " ".join(str(getattr(error, "message", error)).split())
        which = "the shapes" if current is None else f"the shape {shapes.rule_id(current)}"
        raise InputError(shapes.file_of[culprit], f"pySHACL cannot run {which}: {cause}") from error
    return findings


def _findings(shape: Term, reports: list[Any], describe: Callable[[Term], str]) -> Iterator[Finding]:
    for _, result, triples in reports:
        fields: dict[str, Term] = {}
        messages: list[rdflib.Literal] = []
        for subject, predicate, value in triples:
            name = str(predicate).removeprefix(SH)
            if subject == result and name == "resultMessage":
                messages.append(value)
            elif subject == result:
                fields[name] = _term(value[1] if isinstance(value, tuple) else value)
        message = str(
            min(messages, key=lambda each: (each.language not in (None, "en"), str(each)), default="")
        )
        if not message or "sourceConstraint" not in fields:
            message = message or "{$this} does not conform to this shape, which gives no message."
            # SHACL fills in the messages of SPARQL constraints only.
            message = _filled(message, fields, describe)
        yield Finding(
            shape,
            fields["sourceShape"],
            fields["sourceConstraintComponent"],
            fields["resultSeverity"],
            fields["focusNode"],
            fields.get("value"),
            fields.get("resultPath"),
            fields.get("sourceConstraint"),
            message,
        )


def _filled(message: str, fields: Mapping[str, Term], describe: Callable[[Term], str]) -> str:
    terms = {"this": fields["focusNode"]}
    if "value" in fields:
        terms["value"] = fields["value"]
    return fill(message, lambda name: describe(terms[name]) if name in terms else None)
