"""Reads back RDF in our vocabulary. What was derived is dropped, so that edits take effect."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.graph import vocabulary
from plib_rdf.graph.contribution import ENTITY_OF_TYPE, Contribution
from plib_rdf.graph.rdf_syntax import parse_quads
from plib_rdf.graph.terms import FORMAT_VERSION, PLIB, SOURCE_NODES, TYPE, TextTriple, expand, inner, term
from plib_rdf.graph.working import Term
from plib_rdf.model.identifiers import DEFAULT_BASE

_PREFIX = re.compile(r"@prefix\s+([\w.-]*):\s*<([^>]*)>")
_SUBJECT = re.compile(
    r"""\t?(?:(<[^>\s]*>)|([\w.-]*):(\S+))\s|\s*<\S+ rdf:about="([^"]*)"|\{"@id":"([^"]*)\""""
)
_SOURCE_OF_VALUE = re.compile(r"/P_[^/.]+\.(?:written|misfit|unread|line)$|/M_[^/]+\.hint$")

# Either predicate gives a node a place. A block has only a line: its file is that of its product.
_PLACES = (term("sourceFile"), term("sourceLine"))
_VIEW_PREDICATES = frozenset(
    map(
        term,
        (
            "rdfs:subClassOf",
            "rdfs:range",
            "skos:inScheme",
            "skos:broader",
            "skos:notation",
            "owl:deprecated",
            "owl:onProperty",
            "owl:hasValue",
        ),
    )
)
_VIEW_TYPES = frozenset(
    map(
        term,
        (
            "owl:Class",
            "owl:DatatypeProperty",
            "owl:ObjectProperty",
            "owl:Restriction",
            "rdf:Property",
            "skos:Concept",
            "skos:ConceptScheme",
        ),
    )
)


@dataclass
class RdfInput:
    file: str
    format: str
    quads: list[Quad]
    lines: dict[str, int]
    # The base that the file was written with, if it says so.
    base: str | None


def parse_rdf(file: str, text: str, syntax: RdfFormat) -> RdfInput:
    if PLIB not in text:
        raise NoDictionaryError(file, f"this RDF holds no dictionary: it does not use the vocabulary {PLIB}")
    quads = parse_quads(file, text, syntax)
    name = "Turtle family" if syntax == RdfFormat.TRIG else syntax.name
    return rdf_input(file, f"RDF, {name}", quads, _subject_lines(text))


def rdf_input(file: str, format_name: str, quads: list[Quad], lines: dict[str, int]) -> RdfInput:
    entities = (ENTITY_OF_TYPE.get(str(quad.object)) for quad in quads if str(quad.predicate) == TYPE)
    other_content = {NamedNode(expand(name)) for name in ("Item", "SubmodelTemplate")}
    if not any(quad.object in other_content for quad in quads) and not any(
        entity and (entity.kind or entity.is_a("dictionary_element")) for entity in entities
    ):
        raise NoDictionaryError(file, "this RDF holds no dictionary: no supplier, class or property is in it")
    base = None
    for quad in quads:
        if quad.predicate.value == expand("formatVersion") and isinstance(quad.subject, NamedNode):
            base = quad.subject.value
            if not isinstance(quad.object, Literal) or quad.object.value != str(FORMAT_VERSION):
                cause = (
                    f"written in version {quad.object} of the RDF model; this plib-rdf reads {FORMAT_VERSION}"
                )
                raise InputError(file, cause + ", so upgrade it", lines.get(base))
    return RdfInput(file, format_name, quads, lines, base)


def _subject_lines(text: str) -> dict[str, int]:
    """The first line of each subject, by IRI, in the layouts that we write. The parser gives no lines."""
    prefixes = dict(_PREFIX.findall(text[:1_000_000]))
    lines: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if match := _SUBJECT.match(line):
            whole, prefix, local, about, identifier = match.groups()
            iri = (
                whole[1:-1]
                if whole
                else about or identifier or prefixes.get(prefix, "") + local.replace("\\", "")
            )
            lines.setdefault(iri, number)
    return lines


def rdf_contribution(rdf: RdfInput, base: str) -> Contribution:
    contribution = Contribution(rdf.file, rdf.format)
    old_base = rdf.base or DEFAULT_BASE
    blanks: dict[BlankNode, str] = {}

    def rebased(iri: str) -> str:
        moves = (
            iri.startswith(old_base)
            and not iri.startswith(SOURCE_NODES)
            and not vocabulary.is_vocabulary(iri)
        )
        return f"<{base}{iri[len(old_base) :]}>" if moves else f"<{iri}>"

    def text(node: Term) -> str:
        if isinstance(node, BlankNode):
            return blanks.setdefault(
                node, inner(f"<{base}blank/{contribution.file_node[-18:]}", f"n{len(blanks)}")
            )
        if not isinstance(node, NamedNode | Literal):
            raise InputError(rdf.file, "RDF 1.2 triple terms are not read")
        return rebased(node.value) if isinstance(node, NamedNode) else str(node)

    recomputed = vocabulary.predicates_of_origin("derived", "derived on request", "restated")
    about_source = vocabulary.predicates_of_origin("source")
    asserted: list[TextTriple] = []
    for quad in rdf.quads:
        triple = text(quad.subject), text(quad.predicate), text(quad.object)
        is_of_source = quad.predicate.value in about_source or _SOURCE_OF_VALUE.search(quad.predicate.value)
        if is_of_source or triple[0].startswith(SOURCE_NODES, 1):
            contribution.source.append(triple)
        elif quad.predicate.value not in recomputed and triple[0] != f"<{base}>":
            asserted.append(triple)
    contribution.asserted = _without_restatements(asserted)
    _place(contribution, {rebased(iri): line for iri, line in rdf.lines.items()})
    return contribution


def _without_restatements(triples: Iterable[TextTriple]) -> list[TextTriple]:
    """Drop supertypes and the OWL and SKOS view. A user's own links to other vocabularies stay."""
    triples = list(triples)
    implied: defaultdict[str, set[str]] = defaultdict(set)
    for subject, predicate, value in triples:
        if predicate == TYPE and (entity := ENTITY_OF_TYPE.get(value)):
            implied[subject].update(_VIEW_TYPES, (term(each.term) for each in entity.lineage[:-1]))

    own_classes = {(subject, value) for subject, predicate, value in triples if predicate == term("classDef")}
    classified = {subject for subject, _ in own_classes}

    def is_restated(subject: str, predicate: str, value: str) -> bool:
        if predicate == TYPE and subject in classified and "/C_" in value:
            return (subject, value) not in own_classes
        if subject not in implied:
            return False
        if predicate == TYPE:
            return value in implied[subject]
        is_ours = value in implied or value.startswith('"') or vocabulary.is_vocabulary(value[1:])
        return is_ours and predicate in _VIEW_PREDICATES

    return [triple for triple in triples if not is_restated(*triple)]


def _place(contribution: Contribution, lines: dict[str, int]) -> None:
    """Nodes that bring no source facts along are placed in the RDF file itself."""
    placed = {subject for subject, predicate, _ in contribution.source if predicate in _PLACES}
    unplaced = {subject for subject, predicate, _ in contribution.asserted if predicate == TYPE} - placed
    if unplaced:
        contribution.describe_file()
    for node in unplaced:
        contribution.place(node, lines.get(node))
