"""Screens, confirms, and puts the findings in terms that a dictionary's author knows."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from pyoxigraph import BlankNode, NamedNode

from plib_rdf.graph.labels import Labels, Place
from plib_rdf.graph.working import Term, WorkingGraph, text_of
from plib_rdf.support import progress
from plib_rdf.support.text import counted, first_few
from plib_rdf.validation.messages import fill
from plib_rdf.validation.paths import first_predicate, turtle_path
from plib_rdf.validation.results import Result, result_order
from plib_rdf.validation.screen.suspects import Screen
from plib_rdf.validation.screen.table import Table
from plib_rdf.validation.shapes import Shapes, severity_of

if TYPE_CHECKING:
    from plib_rdf.validation.engine import Finding

_KIND_WORDS = {
    "ClassBSU": ("class", "classes"),
    "PropertyBSU": ("property", "properties"),
    "DataTypeBSU": ("named data type", "named data types"),
    "Quotation": ("concept description", "concept descriptions"),
}


def findings(
    graph: WorkingGraph,
    shapes: Shapes,
    ignored: Container[str],
    exhaustive: bool,
    describe: Callable[[Term], str],
    table: Table | None = None,
) -> "list[Finding]":
    active = [shape for shape in shapes.targeted if shapes.rule_id(shape) not in ignored]
    work: dict[Term, list[Term] | None] = dict.fromkeys(active)
    if not exhaustive:
        screen = Screen(graph, shapes, table)
        # A piece of a catalogue brings its own table, and is too short for a progress bar of its own.
        work = (
            screen.suspects(active)
            if table
            else screen.suspects(active, partial(progress.step, "Validating"))
        )
    pending = {shape: focus for shape, focus in work.items() if focus != []}
    if not pending:
        return []
    from plib_rdf.validation.engine import confirm  # pySHACL and rdflib are slow to import

    return confirm(graph, shapes, pending, cache(describe))


def validate(
    graph: WorkingGraph,
    shapes: Shapes,
    ignored: Container[str],
    exhaustive: bool,
    is_judged: Callable[[Result], bool] = lambda _: True,
) -> list[Result]:
    results = []
    for shape, found in results_by_shape(graph, shapes, ignored, exhaustive).items():
        judged = sorted(filter(is_judged, dict.fromkeys(found)), key=result_order)
        summary = shapes.text(shape, "reportedOnce")
        results += [_as_one(graph, summary, judged)] if summary and judged else judged
    return sorted((result for result in results if result.rule not in ignored), key=result_order)


def results_by_shape(
    graph: WorkingGraph, shapes: Shapes, ignored: Container[str], exhaustive: bool
) -> dict[Term, list[Result]]:
    """Every single result, also of the shapes whose results a report states as one."""
    labels = Labels(graph)
    by_shape: defaultdict[Term, list[Result]] = defaultdict(list)
    for finding in findings(graph, shapes, ignored, exhaustive, labels.describe):
        by_shape[finding.shape].append(_result(graph, shapes, labels, finding))
    return by_shape


def _result(graph: WorkingGraph, shapes: Shapes, labels: Labels, finding: "Finding") -> Result:
    focus, path = finding.focus, finding.path
    owner = labels.owner(focus) if isinstance(focus, NamedNode) else None
    predicate = None if path is None else first_predicate(shapes, path)
    place = labels.place(focus, predicate) if isinstance(focus, NamedNode) else Place(None, None)
    severity = text_of(finding.severity)
    milder = shapes.text(finding.shape, "severityInEdition1")
    if milder and _is_edition_1(graph, focus, owner):
        severity = milder
    milder = shapes.text(finding.shape, "severityBeforeAasV3")
    if milder and _is_before_aas_v3(graph, focus):
        severity = milder
    message = finding.message
    if message.startswith("the "):
        message = "The " + message.removeprefix("the ")
    return Result(
        rule=shapes.text(finding.source_shape, "rule") or shapes.rule_id(finding.shape),
        severity=severity_of(severity),
        focus=text_of(focus),
        code=owner and labels.code(owner),
        name=owner and labels.name(owner),
        value=None if finding.value is None or finding.value == focus else text_of(finding.value),
        message=message,
        file=place.file,
        line=place.line,
        _shacl=shacl_fields(shapes, finding),
    )


def shacl_fields(shapes: Shapes, finding: "Finding") -> tuple[tuple[str, str], ...]:
    focus, path = finding.focus, finding.path
    shacl = {
        "focusNode": str(focus),
        "resultPath": None if path is None else turtle_path(shapes, path),
        "value": None if finding.value is None else str(finding.value),
        "sourceShape": _nameable(finding.source_shape) or "[]",
        "sourceConstraint": _nameable(finding.constraint),
        "sourceConstraintComponent": str(finding.component),
    }
    return tuple((name, term) for name, term in shacl.items() if term)


def _nameable(term: Term | None) -> str | None:
    return None if term is None or isinstance(term, BlankNode) else str(term)


def _is_edition_1(graph: WorkingGraph, focus: Term, owner: NamedNode | None) -> bool:
    if owner and graph.is_a(owner, "DictionaryElement"):
        return graph.text(owner, "edition") == "1"
    files = graph.nodes(focus, "sourceFile") if isinstance(focus, NamedNode) else []
    return any(graph.text(file, "fileEdition") == "1" for file in files)


def _is_before_aas_v3(graph: WorkingGraph, focus: Term) -> bool:
    contents = graph.nodes(focus, "dataSpecification") if isinstance(focus, NamedNode) else []
    return any(graph.has(content, "aasIsBeforeV3") for content in contents)


def _as_one(graph: WorkingGraph, template: str, results: list[Result]) -> Result:
    """Merge many results into one, whose value lists the focus nodes of them all."""
    nodes = {NamedNode(result.focus) for result in results}
    first = min(results, key=lambda each: each.focus)
    kinds = Counter(words for kind, words in _KIND_WORDS.items() for node in nodes if graph.is_a(node, kind))
    bindings = {
        "example": first.message,
        "kinds": ", ".join(counted(number, *words) for words, number in kinds.items()),
        "codes": first_few(sorted({result.code or result.focus for result in results})),
    }
    value = " ".join(sorted(graph.text(node, "irdi") or node.value for node in nodes))
    return replace(first, message=fill(template, bindings.get), value=value)
