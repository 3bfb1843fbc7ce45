"""Compares the output, read again, with the input, so that no notice depends on a writer knowing of it."""

from collections import Counter, defaultdict

from pyoxigraph import NamedNode

from plib_rdf.diff.differences import differences
from plib_rdf.diff.outline import Outline
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, WorkingGraph
from plib_rdf.support.text import counted
from plib_rdf.validation import load_shapes
from plib_rdf.validation.run import results_by_shape
from plib_rdf.writers.notes import Notes


def note_losses(graph: WorkingGraph, copy: WorkingGraph, notes: Notes) -> None:
    """Notes the elements and attributes that the copy lacks or has otherwise."""
    given, written = Outline(graph), Outline(copy)
    renamed = {_original(copy, element.node, notes): element for element in written.elements.values()}
    losses: dict[str, Counter[str]] = {"left out": Counter(), "changed": Counter()}
    for key, element in given.elements.items():
        counterpart = renamed.get(element.node) or written.elements.get(key)
        if counterpart is None:
            notes.add(f"the {element.kind} is left out or has another identifier", element.code)
            continue
        for how, attribute in {
            (
                "changed" if difference.gained else "left out",
                difference.attribute.replace("_", " ") + (" of values" if difference.of_value else ""),
            )
            for difference in differences(given, element, written, counterpart)
            if difference.lost
        }:
            losses[how][attribute] += 1
    for how, counts in losses.items():
        if counts:
            listed = ", ".join(f"{name} ({count:,})" for name, count in sorted(counts.items()))
            notes.add(f"{how}, with the number of elements: {listed}")


def note_new_violations(graph: WorkingGraph, copy: WorkingGraph, notes: Notes) -> None:
    """Notes each rule that an element breaks in the copy more often than in the input."""
    in_copy = _violations(copy)
    if not in_copy:
        return
    labels = Labels(graph)

    def element(node: NamedNode) -> NamedNode:
        # A value belongs to its property in one format, and is an element of its own in another.
        owner = notes.parts.get(node.value) or notes.parts.get(copy.text(node, "irdi") or "")
        original = _original(copy, node, notes)
        return owner or labels.owner(original) or original

    new = Counter((rule, element(node)) for rule, node in in_copy) - Counter(_violations(graph))
    codes_by_rule: defaultdict[str, list[str]] = defaultdict(list)
    for rule, node in new.elements():
        codes_by_rule[rule].append(graph.text(node, "code") or copy.text(node, "code") or "")
    for rule, codes in sorted(codes_by_rule.items()):
        violations = counted(len(codes), "violation")
        text = f"the output breaks the rule {rule}: {violations} that the input did not have"
        for code in sorted(codes):
            notes.add(text, code)


def _violations(graph: WorkingGraph) -> list[tuple[str, NamedNode]]:
    """The rule of each violation, and the element that it is in."""
    labels = Labels(graph)
    found = []
    for results in results_by_shape(graph, load_shapes(None), (), False).values():
        for result in dict.fromkeys(results):
            if result.severity == "violation":
                focus = _node(result.focus, graph)
                found.append((result.rule, labels.owner(focus) or focus))
    return found


def _node(focus: str, graph: Graph) -> NamedNode:
    try:
        return NamedNode(focus)
    except ValueError:  # A literal or a blank node counts as a fault of the whole dictionary.
        return NamedNode(graph.base)


def _original(copy: Graph, node: NamedNode, notes: Notes) -> NamedNode:
    return notes.originals.get(node.value) or notes.originals.get(copy.text(node, "irdi") or "") or node
