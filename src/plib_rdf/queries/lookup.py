"""Finds the concept that an ID means: an IRDI in any spelling, a code, an IRI or a preferred name."""

import difflib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import IdentifierError
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.model.identifiers import CODE_SPACES, Identity, Irdi

_KINDS = {
    "C": ("ClassBSU", "class"),
    "P": ("PropertyBSU", "property"),
    "T": ("DataTypeBSU", "data type"),
    "E": ("ValueListBSU", "value list"),
    "V": ("TermBSU", "term"),
    "U": ("UnitBSU", "unit"),
    "R": ("RelationBSU", "relation"),
    "W": ("DrawingBSU", "drawing"),
    "I": ("Item", "product"),
}
# Terms and lists are often named after the class or property that they serve, which then is the one meant.
_FIRST_BY_NAME = "CPT"
_MAX_LISTED = 20


@dataclass(frozen=True)
class _Concept:
    node: NamedNode
    identity: Identity


def find(graph: WorkingGraph, text: str, kinds: str = "".join(_KINDS).replace("I", "")) -> NamedNode:
    """`kinds` are the kind letters that may be meant. Without a version, the latest one is."""
    text = text.strip()
    concepts = _concepts(graph, kinds)
    wanted = " or ".join(_KINDS[kind][1] for kind in kinds[:2])
    matches = _latest(_matches(graph, concepts, text))
    if len(matches) == 1:
        return matches[0].node
    if matches:
        more = f" (the first {_MAX_LISTED} of {len(matches):,})" if len(matches) > _MAX_LISTED else ""
        message = f"{text!r} fits more than one {wanted}; give one of these{more}:"
        raise IdentifierError(message, _listed(graph, matches[:_MAX_LISTED]))
    if others := _matches(graph, _concepts(graph, "".join(set(_KINDS) - set(kinds))), text):
        raise IdentifierError(f"{text!r} is not a {wanted} but:", _listed(graph, others[:_MAX_LISTED]))
    nearest = _nearest(graph, concepts, text)
    message = f"no {wanted} is known as {text!r}" + ("; the nearest are:" if nearest else "")
    raise IdentifierError(message, _listed(graph, nearest))


def kind_of(graph: WorkingGraph, node: NamedNode) -> str:
    """The kind of a concept that `find` returned, in words."""
    for kind, (entity, word) in _KINDS.items():
        if graph.is_a(node, entity) or _has_kind(graph, node, kind):
            return "named data type" if kind == "T" else word
    return "concept"


def _concepts(graph: WorkingGraph, kinds: str) -> list[_Concept]:
    return [
        # A node with an IRI of its own making is still found by that IRI, its code or its name.
        _Concept(
            node,
            Identity.from_iri(node.value, graph.base)
            or Identity(kind, node.value, graph.text(node, "code") or ""),
        )
        for kind in sorted(kinds)
        for node in _nodes(graph, kind)
        if ".duplicate-" not in node.value
    ]


def _nodes(graph: WorkingGraph, kind: str) -> list[NamedNode]:
    nodes = graph.subjects("rdf:type", named(_KINDS[kind][0]))
    if kind in "VU":
        # A value or unit can have an IRDI without being an element of its own.
        nodes += [node for node in graph.subjects("irdi") if _has_kind(graph, node, kind)]
    return list(dict.fromkeys(nodes))


def _has_kind(graph: WorkingGraph, node: NamedNode, kind: str) -> bool:
    return f"/{kind}_" in node.value and Identity.from_iri(node.value, graph.base) is not None


def _matches(graph: WorkingGraph, concepts: list[_Concept], text: str) -> list[_Concept]:
    for test in _identifier_tests(graph, text):
        if matches := [concept for concept in concepts if test(concept)]:
            return matches
    first = [concept for concept in concepts if concept.identity.kind in _FIRST_BY_NAME]
    for group, fold in product((first, concepts), (_as_written, _folded)):
        if matches := [
            concept
            for concept in group
            if fold(text) in map(fold, graph.texts(concept.node, "skos:prefLabel"))
        ]:
            return matches
    return []


def _identifier_tests(graph: WorkingGraph, text: str) -> Iterator[Callable[[_Concept], bool]]:
    """The readings of the text, from the most exact to the loosest."""
    iri = text.removeprefix("<").removesuffix(">")
    yield lambda concept: concept.node.value == iri
    yield lambda concept: concept.identity.versionless().iri(graph.base) == iri
    if irdi := Irdi.parse(text):
        yield lambda concept: _is_named_by(irdi, concept.identity)
    # An id need not be an IRDI: AAS files use web addresses and plain words.
    by_id, by_code = (
        set(graph.subjects(each, Literal(iri)) if iri.isprintable() else ()) for each in ("irdi", "code")
    )
    yield lambda concept: concept.node in by_id
    yield lambda concept: concept.identity.code == text or concept.node in by_code
    yield lambda concept: concept.node.value.endswith(f"/{text}")
    yield lambda concept: concept.identity.code.casefold() == text.casefold()
    if irdi:
        # `AAE001#005` is a code with its version.
        version = Identity.of("", "", version=irdi.code).version
        yield lambda concept: (concept.identity.code, concept.identity.version) == (irdi.supplier, version)


def _is_named_by(irdi: Irdi, identity: Identity) -> bool:
    wanted = Identity.from_irdi(CODE_SPACES.get(irdi.space or "", identity.kind), irdi)
    return wanted == replace(identity, scope=None, version=identity.version if wanted.version else None)


def _as_written(text: str) -> str:
    return text


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _latest(matches: list[_Concept]) -> list[_Concept]:
    by_version = sorted(matches, key=lambda concept: concept.identity.version_order())
    latest = {concept.identity.versionless(): concept for concept in by_version}
    return sorted(latest.values(), key=lambda concept: concept.node.value)


def _nearest(graph: WorkingGraph, concepts: list[_Concept], text: str) -> list[_Concept]:
    irdi = Irdi.parse(text)
    wanted = _folded(irdi.code if irdi else text)
    spellings = {
        _folded(spelling): concept
        for concept in concepts
        for spelling in (concept.identity.code, *graph.texts(concept.node, "skos:prefLabel"))
    }
    close = difflib.get_close_matches(wanted, spellings, n=5)
    close += sorted((each for each in spellings if wanted and wanted in each), key=len)
    return list(dict.fromkeys(spellings[each] for each in close))[:5]


def _listed(graph: WorkingGraph, concepts: list[_Concept]) -> list[str]:
    """Each line starts with an ID that is not ambiguous among them."""
    labels = Labels(graph)
    irdis = [graph.text(concept.node, "irdi") for concept in concepts]
    return [
        f"{irdi if irdi and irdis.count(irdi) == 1 else concept.node.value}  "
        f"{_KINDS[concept.identity.kind][1]}  {labels.name(concept.node) or ''}".rstrip()
        for concept, irdi in zip(concepts, irdis, strict=True)
    ]
