"""Reads back RDF in our vocabulary. What was derived is dropped, so that edits take effect."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, parse

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.graph import vocabulary
from plib_rdf.graph.contribution import ENTITY_OF_TYPE, Contribution
from plib_rdf.graph.terms import FORMAT_VERSION, PLIB, SOURCE_NODES, TYPE, Triple, expand, inner, term
from plib_rdf.graph.working import Term
from plib_rdf.model.identifiers import DEFAULT_BASE

MAX_NESTING = 200

_COMMENTS = r"(?:\s++|#[^\n]*+)*+"
_TURTLE_START = re.compile(_COMMENTS + r"(?:@prefix|@base|prefix\s|base\s|<[^<>\s]*>\s|_:)", re.IGNORECASE)
_QUAD = re.compile(_COMMENTS + r"""\S+\s+<\S+>\s+(?:<\S+>|_:\S+|"(?:[^"\\\n]|\\.)*+"\S*)\s+<\S+>\s*\.""")
_PREFIX = re.compile(r"@prefix\s+([\w.-]*):\s*<([^>]*)>")
_SUBJECT = re.compile(
    r"""\t?(?:(<[^>\s]*>)|([\w.-]*):(\S+))\s|\s*<\S+ rdf:about="([^"]*)"|\{"@id":"([^"]*)\""""
)
_JSON_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"|([\[{])|([\]}])')
_SOURCE_OF_VALUE = re.compile(r"/P_[^/.]+\.(?:written|line)$")
_NESTED_ENTITY = re.compile(r"<!ENTITY[^>]*(?:&|SYSTEM|PUBLIC)")

# A block has only a line: its file is that of its product.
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


def rdf_format(text: str) -> RdfFormat | None:
    start = text[:100_000].lstrip()
    if start.startswith(("{", "[")) and re.search(r'"@(?:id|context|graph)"', start):
        return RdfFormat.JSON_LD
    if start.startswith("<") and re.search(r"<(?:\w+:)?RDF\s", start):
        return RdfFormat.RDF_XML
    if _QUAD.match(start):
        return RdfFormat.N_QUADS
    # TriG includes Turtle, which includes N-Triples.
    return RdfFormat.TRIG if _TURTLE_START.match(start) else None


def parse_rdf(file: str, text: str, syntax: RdfFormat) -> RdfInput:
    if PLIB not in text:
        raise NoDictionaryError(file, f"this RDF holds no dictionary: it does not use the vocabulary {PLIB}")
    quads = parse_quads(file, text, syntax)
    name = "Turtle family" if syntax == RdfFormat.TRIG else syntax.name
    return rdf_input(file, f"RDF, {name}", quads, _subject_lines(text))


def parse_quads(file: str, text: str, syntax: RdfFormat) -> list[Quad]:
    if syntax == RdfFormat.JSON_LD:
        _check_json(file, text)
    elif syntax == RdfFormat.RDF_XML:
        if entity := _NESTED_ENTITY.search(text):
            cause = "XML entities that are external or built from others are not read"
            raise InputError(file, cause, text.count("\n", 0, entity.start()) + 1)
        # The text is already decoded, whatever the declaration says.
        text = re.sub(r"""\A(<\?xml[^>]*?encoding=["'])[^"']*""", r"\1UTF-8", text.replace("\r\n", "\n"))
    try:
        quads = list(parse(text, syntax))
    except SyntaxError as error:
        cause = re.sub(r"^Parser error (?:at|between) [^:]*: ", "", error.msg)
        raise InputError(file, f"not valid RDF: {cause}", error.lineno, error.offset) from error
    if syntax == RdfFormat.RDF_XML and not re.search(r"(?:</(?:\w+:)?RDF\s*>|-->)\s*\Z", text[-1000:]):
        raise InputError(
            file, "the RDF element is never closed; the file seems to be cut short", text.count("\n") + 1
        )
    return quads


def _check_json(file: str, text: str) -> None:
    depth = 0
    for token in _JSON_BRACKET.finditer(text):
        depth += bool(token[1]) - bool(token[2])
        if depth > MAX_NESTING:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(file, f"brackets are nested deeper than the limit of {MAX_NESTING}", line)
    if depth:
        try:
            json.loads(text)
        except json.JSONDecodeError as error:
            raise InputError(file, f"not valid JSON: {error.msg}", error.lineno, error.colno) from error


def rdf_input(file: str, format_name: str, quads: list[Quad], lines: dict[str, int]) -> RdfInput:
    entities = (ENTITY_OF_TYPE.get(str(quad.object)) for quad in quads if str(quad.predicate) == TYPE)
    has_products = any(quad.object == NamedNode(expand("Item")) for quad in quads)
    if not has_products and not any(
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
    """Where each description starts, in the layouts that we write. The parser does not tell."""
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
    asserted: list[Triple] = []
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


def _without_restatements(triples: Iterable[Triple]) -> list[Triple]:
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
