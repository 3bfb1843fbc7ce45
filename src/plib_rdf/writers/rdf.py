"""The six RDF syntaxes, in a fixed order so that the same input gives the same bytes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, parse, serialize
from pyoxigraph import Triple as OxTriple

from plib_rdf.errors import OutputError
from plib_rdf.graph.terms import PREFIXES, SOURCE_NODES, Triple, term
from plib_rdf.graph.working import SOURCE, WorkingGraph

FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".nq": RdfFormat.N_QUADS,
    ".trig": RdfFormat.TRIG,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}
OTHER_FORMATS = dict.fromkeys((".p21", ".stp", ".step", ".spf"), "Part 21") | {
    ".xlsx": "parcel",
    ".json": "AAS",
}
# What a reader looks for first comes first.
_LEADING = (
    "rdf:type", "irdi", "code", "version", "revision", "valueCode", "skos:prefLabel", "shortName",
    "skos:altLabel", "skos:definition", "skos:note", "remark", "dataTypeName", "unitSymbol", "itsSuperclass",
    "isCaseOf", "describedBy", "importedProperty",
)  # fmt: skip
_RANKS = {term(name): rank for rank, name in enumerate(_LEADING)}
_DATASETS = (RdfFormat.N_QUADS, RdfFormat.TRIG)
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")


def check_extension(path: Path) -> None:
    if path.suffix.lower() not in (*FORMATS, *OTHER_FORMATS):
        raise OutputError(
            f"{path}: the extension must say which RDF syntax to write: {' '.join(FORMATS)}; "
            "or .p21 for Part 21, .xlsx for a parcel, .json for AAS"
        )


def format_of(path: Path) -> RdfFormat:
    return FORMATS[path.suffix.lower()]


def serialize_graph(graph: WorkingGraph, graphs: Sequence[NamedNode], path: Path) -> bytes:
    """N-Quads and TriG keep the graphs apart; the other syntaxes hold their union."""
    syntax = format_of(path)
    groups = [[graph.quads(name)] for name in graphs] if syntax in _DATASETS else [map(graph.quads, graphs)]
    quads = [quad for group in groups for quad in in_order(chain.from_iterable(group), graph.base)]
    return serialize_quads(quads, _prefixes(graph, graphs), path)


def in_order(quads: Iterable[Quad], base: str) -> list[Quad]:
    header = f"<{base}>"

    def order(quad: Quad) -> tuple[bool, str, int, str, str]:
        subject, predicate = str(quad.subject), str(quad.predicate)
        # Without the closing bracket an owner sorts before its parts. Padding puts entry 2 before entry 10.
        return (
            subject != header,
            _padded(subject),
            _RANKS.get(predicate, len(_RANKS)),
            predicate,
            _padded(str(quad.object)),
        )

    return sorted(quads, key=order)


def serialize_quads(quads: list[Quad], prefixes: dict[str, str], path: Path) -> bytes:
    syntax = format_of(path)
    statements: Iterable[Quad] | Iterable[OxTriple] = (
        quads if syntax in _DATASETS else (quad.triple for quad in quads)
    )
    content = serialize(statements, format=syntax, prefixes=prefixes)
    assert content is not None
    return _finished(content, syntax, path)


def can_append(path: Path) -> bool:
    return format_of(path) not in (RdfFormat.JSON_LD, RdfFormat.RDF_XML)


def serialize_more(graph: WorkingGraph, more: Mapping[NamedNode, Iterable[Triple]], path: Path) -> bytes:
    """Triples to put after those of the graph, in a syntax that `can_append`."""
    syntax = format_of(path)
    if syntax.supports_datasets:
        lines = [f"{s} {p} {o} {name} .\n" for name, triples in more.items() for s, p, o in triples]
    else:
        lines = [f"{s} {p} {o} .\n" for triples in more.values() for s, p, o in triples]
    if syntax in (RdfFormat.N_TRIPLES, RdfFormat.N_QUADS):
        return "".join(lines).encode()
    quads = parse(
        "".join(lines if syntax.supports_datasets else sorted(lines)), RdfFormat.N_QUADS, lenient=True
    )
    content = serialize(quads, format=syntax, prefixes=_prefixes(graph, list(more))) or b""
    return b"\n" + _finished(re.sub(rb"\A(?:@prefix .*\n)*", b"", content), syntax, path)


def _prefixes(graph: WorkingGraph, graphs: Sequence[NamedNode]) -> dict[str, str]:
    has_items = graph.has(None, "rdf:type", NamedNode(term("Item")[1:-1]))
    items = {"item": f"{graph.base}items/"} if has_items else {}
    return (
        PREFIXES | supplier_prefixes(graph) | items | ({"source": SOURCE_NODES} if SOURCE in graphs else {})
    )


def _padded(text: str) -> str:
    stem = text[:-1].rstrip("0123456789")
    return f"{stem}{text[len(stem) : -1]:0>8}" if text[0] == "<" and stem.endswith("Entry-") else text[:-1]


def supplier_prefixes(graph: WorkingGraph) -> dict[str, str]:
    """`s61360_4:` for the supplier 0112/2///61360_4, as long as that stays unique."""
    prefixes: dict[str, str] = {}
    for supplier in graph.subjects("rdf:type", NamedNode(term("SupplierBSU")[1:-1])):
        namespace = supplier.value[: supplier.value.rfind("/") + 1]
        segment = namespace[:-1].rpartition("/")[2]
        name = re.sub(r"[^a-z0-9_]", "_", segment.rpartition("---")[2].lower())
        name = name if name[:1].isalpha() and not name.startswith(("xml", "ox")) else f"s{name}"
        while name in (*prefixes, *PREFIXES, "source", "its", "item", "sh", "shape"):
            name += "_"
        if namespace not in prefixes.values():
            prefixes[name] = namespace
    return prefixes


def _finished(content: bytes, syntax: RdfFormat, path: Path) -> bytes:
    """Line breaks in literals are escaped in all syntaxes but XML, so layout can be changed around them."""
    if syntax == RdfFormat.RDF_XML:
        if forbidden := _NOT_IN_XML.search(content):
            node = re.findall(rb'rdf:about="([^"]*)"', content[: forbidden.start()])[-1].decode()
            character = f"U+{ord(forbidden[0].decode()):04X}"
            raise OutputError(
                f"{path}: XML cannot hold the character {character} in a text of {node}; write .ttl"
            )
        # An XML parser turns a raw carriage return into a line feed.
        return content.replace(b"\r", b"&#13;") + b"\n"
    if syntax in (RdfFormat.TURTLE, RdfFormat.TRIG):
        return re.sub(rb" \.\n(?=[^@}])", b" .\n\n", content)
    if syntax == RdfFormat.JSON_LD:
        return content.replace(b']},{"@id":', b']},\n{"@id":') + b"\n"
    return content
