"""Finds the concept that an ID means: an IRDI, a code, an IRI, a name, a number or a symbol."""

import difflib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import AmbiguousIdentifierError, IdentifierError
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.model.identifiers import CODE_SPACES, Identity, Irdi
from plib_rdf.model.naming import NUMBER, OTHER_NAMES, SYMBOLS, bare_number
from plib_rdf.queries.features import without_unit_properties
from plib_rdf.support.text import folded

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
    "M": ("SubmodelTemplate", "submodel template"),
}
# Terms and lists are often named after the class or property that they serve, which then is the one meant.
_FIRST_BY_NAME = "CPT"
_MAX_LISTED = 20
# A product or template is also known by these, where no id fits.
_OTHER_IDS = ("gtin", "manufacturerNumber", "semanticId")
_DICTIONARY_KINDS = "CPTEVURW"


@dataclass(frozen=True)
class _Concept:
    node: NamedNode
    identity: Identity
    # Its codes and IRDIs as written.
    ids: set[str] = field(compare=False)
    names: set[str] = field(compare=False)
    numbers: set[str] = field(compare=False)


def find(graph: Graph, text: str, kinds: str = _DICTIONARY_KINDS) -> NamedNode:
    """The concept that the text names, among the kind letters `kinds`. No version means the latest."""
    text = text.strip().encode("utf-8", "replace").decode()
    wanted = " or ".join(_KINDS[kind][1] for kind in kinds[:2])
    for pattern in _narrowings(text):
        concepts = _concepts(graph, kinds, pattern)
        if matches := _latest(_matches(graph, concepts, text)):
            break
    if not matches and kinds == _DICTIONARY_KINDS:
        # A template often has the name and the id of a concept description, which then is the one meant.
        matches = _latest(_matches(graph, _concepts(graph, "M", ""), text))
    matches = matches or _latest(_known_otherwise(graph, concepts, text))
    meant = without_unit_properties(graph, [concept.node for concept in matches])
    matches = [concept for concept in matches if concept.node in meant]
    if len(matches) == 1:
        return matches[0].node
    if matches:
        more = f" (the first {_MAX_LISTED} of {len(matches):,})" if len(matches) > _MAX_LISTED else ""
        message = f"{text!r} fits more than one {wanted}; give one of these{more}:"
        raise AmbiguousIdentifierError(message, _listed(graph, matches[:_MAX_LISTED]))
    if others := _matches(graph, _concepts(graph, "".join(set(_KINDS) - set(kinds)), ""), text):
        raise IdentifierError(f"{text!r} is not a {wanted} but:", _listed(graph, others[:_MAX_LISTED]))
    nearest = _nearest(concepts, text)
    message = f"no {wanted} is known as {text!r}" + ("; the nearest are:" if nearest else "")
    raise IdentifierError(message, _listed(graph, nearest))


def found_among(graph: Graph, text: str, kinds: str, nodes: Iterable[NamedNode]) -> list[NamedNode]:
    """Those of the nodes that the text names best, such as among the properties of the class at hand."""
    listed, text = " ".join(map(str, nodes)), text.strip()
    concepts = _concepts(graph, kinds, f"VALUES ?node {{ {listed} }}") if listed else []
    return [
        each.node for each in _matches(graph, concepts, text) or _known_otherwise(graph, concepts, text, True)
    ]


def _known_otherwise(
    graph: Graph, concepts: list[_Concept], text: str, are_few: bool = False
) -> list[_Concept]:
    """By number, symbol or other name. These count only where no id and no preferred name fits."""
    by_node: dict[object, _Concept] = {concept.node: concept for concept in concepts}
    links = (NUMBER, *SYMBOLS, *OTHER_NAMES)
    holders: list[NamedNode | None] = [concept.node for concept in concepts] if are_few else [None]
    texts = {
        link: [
            (by_node[quad.subject], text_of(quad.object))
            for holder in holders
            for quad in graph.match(holder, named(link), None)
            if quad.subject in by_node
        ]
        for link in links
    }
    for fold, link in product((_as_written, folded), links):
        wanted = bare_number(text) if link == NUMBER else fold(text)
        if matches := list(dict.fromkeys(concept for concept, own in texts[link] if fold(own) == wanted)):
            return [each for each in matches if each.identity.kind in _FIRST_BY_NAME] or matches
    return []


def _narrowings(text: str) -> Iterator[str]:
    """Patterns for the nodes to consider: first those that an index finds, and in the end all."""
    with suppress(ValueError):
        yield f"VALUES ?node {{ {NamedNode(text.removeprefix('<').removesuffix('>'))} }}"
    irdi = Irdi.parse(text)
    code = irdi.code if irdi else text
    spellings = dict.fromkeys([text, code, *(f"{space}-{code}" for space in CODE_SPACES)])
    written = [("code", spelling) for spelling in spellings] + [("irdi", text)]
    written += [(link, text) for link in _OTHER_IDS]
    yield " UNION ".join(f"{{ ?node plib:{link} {Literal(value)} }}" for link, value in written)
    yield (
        "{ ?node plib:code ?given } UNION { ?node skos:prefLabel ?given } "
        f"FILTER (LCASE(STR(?given)) = {Literal(text.lower())})"
    )
    yield ""


def kind_of(graph: Graph, node: NamedNode) -> str:
    """The kind of a concept that `find` returned, in words."""
    for kind, (entity, word) in _KINDS.items():
        if graph.is_a(node, entity) or _has_kind(graph, node, kind):
            return "named data type" if kind == "T" else word
    return "concept"


def _concepts(graph: Graph, kinds: str, pattern: str) -> list[_Concept]:
    kind_of_type: dict[Term, str] = {named(_KINDS[kind][0]): kind for kind in kinds}
    facts: defaultdict[NamedNode, defaultdict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for node, link, value in _facts(graph, pattern):
        if value in kind_of_type:
            facts[node]["kind"].add(kind_of_type[value])
        elif isinstance(value, Literal):
            facts[node][link.value.rpartition("#")[2]].add(value.value)
    concepts = []
    for node, known in sorted(facts.items(), key=lambda item: item[0].value):
        identity = Identity.from_iri(node.value, graph.base)
        # A value or unit can have an IRDI without being an element of its own.
        is_wanted = known["kind"] or (identity and identity.kind in "VU" and identity.kind in kinds)
        if is_wanted and ".duplicate-" not in node.value:
            # A node with an IRI of its own making is still found by that IRI, its code or its name.
            identity = identity or Identity(min(known["kind"]), node.value, min(known["code"], default=""))
            numbers = {number for link in _OTHER_IDS for number in known[link]}
            ids = known["code"] | known["irdi"]
            concepts.append(_Concept(node, identity, ids, known["prefLabel"], numbers))
    return concepts


def _facts(graph: Graph, pattern: str) -> Iterator[tuple[NamedNode, NamedNode, Term]]:
    links = [named(name) for name in ("rdf:type", "code", "irdi", "skos:prefLabel", *_OTHER_IDS)]
    if pattern:
        nodes = [row[0] for row in graph.select(f"SELECT DISTINCT ?node {{ {pattern} }}")]
        quads = (quad for node in nodes for link in links for quad in graph.match(node, link, None))
    else:
        typed = (graph.match(None, links[0], named(entity)) for entity, _ in _KINDS.values())
        labelled = (graph.match(None, link, None) for link in links[1:])
        quads = (quad for matches in (*typed, *labelled) for quad in matches)
    return (
        (quad.subject, quad.predicate, quad.object) for quad in quads if isinstance(quad.subject, NamedNode)
    )


def _has_kind(graph: Graph, node: NamedNode, kind: str) -> bool:
    return f"/{kind}_" in node.value and Identity.from_iri(node.value, graph.base) is not None


def _matches(graph: Graph, concepts: list[_Concept], text: str) -> list[_Concept]:
    for test in _identifier_tests(graph, text):
        if matches := [concept for concept in concepts if test(concept)]:
            return matches
    first = [concept for concept in concepts if concept.identity.kind in _FIRST_BY_NAME]
    for group, fold in product((first, concepts), (_as_written, folded)):
        if matches := [concept for concept in group if fold(text) in map(fold, concept.names)]:
            return matches
    return []


def _identifier_tests(graph: Graph, text: str) -> Iterator[Callable[[_Concept], bool]]:
    """A test for each way in which the text can name a concept, from the most exact to the loosest."""
    iri = text.removeprefix("<").removesuffix(">")
    yield lambda concept: concept.node.value == iri
    yield lambda concept: concept.identity.versionless().iri(graph.base) == iri
    if irdi := Irdi.parse(text):
        yield lambda concept: _is_named_by(irdi, concept.identity)
    # An id need not be an IRDI: AAS files use web addresses and plain words.
    yield lambda concept: concept.identity.code == text or iri in concept.ids
    yield lambda concept: concept.node.value.endswith(f"/{text}")
    yield lambda concept: concept.identity.code.casefold() == text.casefold()
    yield lambda concept: text in concept.numbers
    if irdi:
        # `AAE001#005` is a code with its version.
        version = Identity.of("", "", version=irdi.code).version
        yield lambda concept: (concept.identity.code, concept.identity.version) == (irdi.supplier, version)


def _is_named_by(irdi: Irdi, identity: Identity) -> bool:
    wanted = Identity.from_irdi(CODE_SPACES.get(irdi.space or "", identity.kind), irdi)
    return wanted == replace(identity, scope=None, version=identity.version if wanted.version else None)


def _as_written(text: str) -> str:
    return text


def _latest(matches: list[_Concept]) -> list[_Concept]:
    by_version = sorted(matches, key=lambda concept: concept.identity.version_order())
    latest = {concept.identity.versionless(): concept for concept in by_version}
    return sorted(latest.values(), key=lambda concept: concept.node.value)


def _nearest(concepts: list[_Concept], text: str) -> list[_Concept]:
    irdi = Irdi.parse(text)
    wanted = folded(irdi.code if irdi else text)
    spellings = {
        folded(spelling): concept
        for concept in concepts
        for spelling in (concept.identity.code, *sorted(concept.names))
    }
    close = difflib.get_close_matches(wanted, spellings, n=5)
    close += sorted((each for each in spellings if wanted and wanted in each), key=len)
    return list(dict.fromkeys(spellings[each] for each in close))[:5]


def _listed(graph: Graph, concepts: list[_Concept]) -> list[str]:
    """One line for each concept, which starts with an ID that none of the others has."""
    labels = Labels(graph)
    irdis = [graph.text(concept.node, "irdi") for concept in concepts]
    return [
        f"{irdi if irdi and irdis.count(irdi) == 1 else concept.node.value}  "
        f"{_KINDS[concept.identity.kind][1]}  {labels.name(concept.node) or ''}".rstrip()
        for concept, irdi in zip(concepts, irdis, strict=True)
    ]
