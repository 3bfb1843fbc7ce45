"""What changed in the submodel templates of two releases. No change rule binds them."""

from collections.abc import Iterator

from pyoxigraph import NamedNode

from plib_rdf.diff.comparison import Change, ChangedElement, Status
from plib_rdf.graph.working import Graph, named
from plib_rdf.model.semantic_ids import FREE_SUPPLIER
from plib_rdf.model.submodels import cardinality_words

_FACTS = (
    "elementKind", "xsdType", "memberKind", "semanticId", "supplementalSemanticId", "allowedValue",
    "allowedPattern", "allowedRange", "eitherOr", "dropIn",
)  # fmt: skip


def changed_templates(old: Graph, new: Graph) -> Iterator[ChangedElement]:
    """Templates are paired by idShort, since a new version usually has a new id."""
    before, after = _by_name(old), _by_name(new)
    for name in sorted(before.keys() | after.keys()):
        old_node, new_node = before.get(name), after.get(name)
        changes = _changes(_places(old, old_node), _places(new, new_node)) if old_node and new_node else ()
        if changes or not (old_node and new_node):
            status: Status = "changed" if changes else "removed" if old_node else "added"
            yield ChangedElement(
                "submodel template",
                FREE_SUPPLIER,
                name,
                None,
                status,
                old_version=old.text(old_node, "templateVersion") if old_node else None,
                new_version=new.text(new_node, "templateVersion") if new_node else None,
                changes=changes,
            )


def _by_name(graph: Graph) -> dict[str, NamedNode]:
    """Where several have one idShort, their ids tell them apart."""
    names = {
        node: graph.text(node, "code") or "" for node in graph.subjects("rdf:type", named("SubmodelTemplate"))
    }
    shared = {name for name in names.values() if [*names.values()].count(name) > 1}
    return {
        f"{name} {graph.text(node, 'irdi')}" if name in shared else name: node for node, name in names.items()
    }


def _places(graph: Graph, template: NamedNode) -> dict[str, tuple[str, ...]]:
    """For each idShort path, what its places demand, in words."""
    places: dict[str, tuple[str, ...]] = {}
    for node in (template, *graph.subjects("inTemplate", template)):
        words = [text for name in _FACTS for text in graph.texts(node, name)]
        if node != template:
            least, most = graph.number(node, "leastCount"), graph.number(node, "mostCount")
            words.insert(0, cardinality_words(int(least or 0), None if most is None else int(most)))
        path = graph.text(node, "idShortPath") or ""
        places[path] = (*places.get(path, ()), ", ".join(words))
    return places


def _changes(old: dict[str, tuple[str, ...]], new: dict[str, tuple[str, ...]]) -> tuple[Change, ...]:
    return tuple(
        Change(
            path,
            "modify" if path in old and path in new else "delete" if path in old else "add",
            old.get(path, ()),
            new.get(path, ()),
            (),
            "uncovered",
            None,
        )
        for path in sorted(old.keys() | new.keys())
        if old.get(path) != new.get(path)
    )
