"""Has pySHACL judge focus nodes, shape by shape, over the Oxigraph store and with inference off.

pyshacl.validate() is not used: with `use_shapes` it leaves out named shapes that others refer to, it
takes no literals as focus nodes, and it returns its own failures in place of a report.
"""

import logging
import re
from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import rdflib
from pyshacl.constraints.constraint_component import ConstraintComponent
from pyshacl.graph_abstraction import OxigraphDataGraph, to_ox, to_rdf
from pyshacl.pytypes import SHACLExecutor
from pyshacl.shape import Shape
from pyshacl.shapes_graph import ShapesGraph

from plib_rdf.errors import InputError
from plib_rdf.graph.terms import PREFIXES, SH
from plib_rdf.graph.working import Term, WorkingGraph
from plib_rdf.validation.shapes import Shapes

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
_describe: ContextVar[Callable[[Term], str] | None] = ContextVar("describe", default=None)
_format_as_pyshacl_does = ConstraintComponent._format_sparql_based_result_message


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


def fill(message: str, bindings: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda match: bindings.get(match[1], match[0]), message)


def _format_message(component: ConstraintComponent, message: str, bound: Any) -> str:
    """pySHACL passes values to re.sub as templates, and so fails on any text with a backslash."""
    describe = _describe.get()
    if describe is None:
        return str(_format_as_pyshacl_does(component, message, bound))  # type: ignore[no-untyped-call]
    if not isinstance(bound, dict):
        bound = dict(zip(("this", "path", "value"), bound, strict=False)) | (
            bound[3] if len(bound) > 3 else {}
        )
    used = _PLACEHOLDER.findall(message)
    return fill(message, {name: describe(_term(bound[name])) for name in used if bound.get(name) is not None})


ConstraintComponent._format_sparql_based_result_message = _format_message  # type: ignore[method-assign]


class _Data(OxigraphDataGraph):
    def objects(self, subject: Any, predicate: Any, unique: bool = False) -> Any:  # type: ignore[override]
        """pySHACL fails when a path is followed from a literal, as faulty data can make it do."""
        if isinstance(subject, rdflib.Literal):
            return iter(())
        return super().objects(subject, predicate, unique)


def _term(node: Any) -> Term:
    converted = to_ox(node)
    assert converted is not None
    return converted


def _node(term: Term) -> Any:
    return to_rdf(term)  # type: ignore[arg-type]


@lru_cache(maxsize=8)
def _loaded(shapes: Shapes, wanted: frozenset[Term]) -> dict[Any, Shape]:
    """pySHACL's form of the wanted shapes, and of all that they refer to."""
    shared = [
        node
        for node in shapes.index
        if shapes.objects(node, "sh:parameter") or shapes.objects(node, "sh:declare")
    ]
    shapes_graph = rdflib.Graph()
    for subject, predicate, value in shapes.closure([*wanted, *shared]):
        shapes_graph.add((_node(subject), _node(predicate), _node(value)))
    return {each.node: each for each in ShapesGraph(shapes_graph, False, logging.getLogger(__name__)).shapes}


def confirm(
    graph: WorkingGraph,
    shapes: Shapes,
    work: Mapping[Term, list[Term] | None],
    describe: Callable[[Term], str],
) -> list[Finding]:
    """`work` gives the focus nodes of each shape; None lets pySHACL find all of them."""
    data = _Data(graph.store)
    data.default_union = True  # type: ignore[misc]
    for prefix, namespace in PREFIXES.items():
        data.store.bind(prefix, rdflib.URIRef(namespace))
    findings: list[Finding] = []
    token, current = _describe.set(describe), None
    try:
        loaded = _loaded(shapes, frozenset(work))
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
    finally:
        _describe.reset(token)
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
            bindings = {"this": fields["focusNode"], "value": fields.get("value")}
            used = _PLACEHOLDER.findall(message)
            message = fill(
                message, {name: describe(term) for name in used if (term := bindings.get(name)) is not None}
            )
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
