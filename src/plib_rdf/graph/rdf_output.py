"""The six RDF syntaxes, in a fixed order so that the same input gives the same bytes."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, parse, serialize

from plib_rdf.errors import OutputError, option
from plib_rdf.graph.json_ld import compacted, with_type_keyword
from plib_rdf.graph.terms import DCTERMS, PREFIXES, SOURCE_NODES, TextTriple, term
from plib_rdf.graph.threads import query_threads
from plib_rdf.graph.working import ASSERTED, SOURCE, WorkingGraph
from plib_rdf.support.memory import collector_paused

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
_RANKS = {term(name).encode(): bytes([rank + 1]) for rank, name in enumerate(_LEADING)}
_ENTRY = re.compile(rb"Entry-([0-9]+)")
_OTHER_PREFIXES = ("source", "its", "item", "sh", "shape", "dcterms", "schema", "qudt")
_STRING_OR_IRI = re.compile(
    r'"(?:[^"\\]|\\.)*"|<([^<>]*/)([A-Za-z][\w.-]*(?<!\.))>|<([^<>]*#)(\w+)>', re.ASCII
)
_LINES_AT_ONCE = 100_000
_LINE_BASED = (RdfFormat.N_TRIPLES, RdfFormat.N_QUADS)
_DATASETS = (RdfFormat.N_QUADS, RdfFormat.TRIG)
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")


def check_extension(path: Path, compact: bool = False, view: str = "default") -> None:
    if view not in ("default", "owl"):
        raise OutputError(f'the view is "default" or "owl", not {view!r}')
    suffix = path.suffix.lower()
    if view == "owl" and suffix not in (*FORMATS, ".owl"):
        raise OutputError(f"{path}: the OWL view is RDF; name a .owl file, or one of {' '.join(FORMATS)}")
    if view == "default" and suffix not in (*FORMATS, *OTHER_FORMATS):
        raise OutputError(
            f"{path}: the extension must say which RDF syntax to write: {' '.join(FORMATS)}; "
            f"or .p21 for Part 21, .xlsx for a parcel, .json for AAS, and .owl with {option('view', 'owl')}"
        )
    if compact and FORMATS.get(path.suffix.lower()) != RdfFormat.JSON_LD:
        raise OutputError(f"{path}: only JSON-LD has a compact form; name a .jsonld file")


def format_of(path: Path) -> RdfFormat:
    return RdfFormat.RDF_XML if path.suffix.lower() == ".owl" else FORMATS[path.suffix.lower()]


def serialize_graph(
    graph: WorkingGraph,
    graphs: Sequence[NamedNode],
    path: Path,
    compact: bool = False,
    header: Sequence[TextTriple] = (),
    without: Sequence[Quad] = (),
) -> Iterator[bytes]:
    """N-Quads and TriG keep the graphs apart; the other syntaxes hold their union.

    `header` is added to the asserted graph, and `without` is left out of it.
    """
    syntax = format_of(path)
    more_prefixes = {"dcterms": DCTERMS} if header else {}

    def lines(name: NamedNode) -> list[bytes]:
        text = graph.store.dump(format=RdfFormat.N_TRIPLES, from_graph=name) or b""
        end = f" {name} .\n" if syntax in _DATASETS else " .\n"
        if syntax in _DATASETS:
            text = text.replace(b" .\n", end.encode())
        found = text.splitlines(keepends=True)
        if name == ASSERTED:
            found += [(" ".join(triple) + end).encode() for triple in header]
            if left_out := {f"{quad.triple}{end}".encode() for quad in without}:
                found = [line for line in found if line not in left_out]
        return found

    def pieces() -> Iterator[bytes]:
        groups = [[name] for name in graphs] if syntax in _DATASETS else [graphs]
        for group in groups:
            with collector_paused(), query_threads() as pool:
                ordered = in_order([*chain.from_iterable(pool.map(lines, group))], graph.base, syntax)
            yield from _whole_subjects(ordered)

    if syntax in _LINE_BASED:
        yield from pieces()
    elif syntax == RdfFormat.TURTLE:
        prefixes = _prefixes(graph, graphs) | more_prefixes
        for number, piece in enumerate(pieces()):
            content = converted(piece, prefixes, path)
            yield _continuing(content) if number else content
    else:
        prefixes = _prefixes(graph, graphs) | more_prefixes
        content = converted(b"".join(pieces()), prefixes, path)
        yield compacted(content, prefixes) if compact else content


def _whole_subjects(lines: list[bytes]) -> Iterator[bytes]:
    """Join the sorted lines into pieces, each of which ends where the subject changes."""
    start = 0
    while start < len(lines):
        end = min(start + _LINES_AT_ONCE, len(lines))
        subject = lines[end - 1].partition(b" ")[0] + b" "
        while end < len(lines) and lines[end].startswith(subject):
            end += 1
        yield b"".join(lines[start:end])
        start = end


def _continuing(content: bytes) -> bytes:
    """Drop the prefix declarations from Turtle or TriG, so that it can follow a piece that has them."""
    return b"\n" + re.sub(rb"\A(?:@prefix .*\n+)*", b"", content)


def in_order(lines: list[bytes], base: str, syntax: RdfFormat) -> list[bytes]:
    """Sort the lines in place, with those of the ontology header first.

    In the syntaxes that people read, an owner precedes its parts, and entry 2 precedes entry 10.
    """
    header = f"<{base}> ".encode()

    def order(line: bytes) -> bytes:
        subject, predicate, value = line.split(b" ", 2)
        key = b"\0".join((subject[:-1], _RANKS.get(predicate, predicate), value))
        return _ENTRY.sub(_padded, key) if b"Entry-" in key else key

    lines.sort(key=None if syntax in _LINE_BASED else order)
    start = 0 if syntax not in _LINE_BASED else bisect_left(lines, header)
    end = next((at for at in range(start, len(lines)) if not lines[at].startswith(header)), len(lines))
    lines[:end] = lines[start:end] + lines[:start]
    return lines


def _padded(entry: re.Match[bytes]) -> bytes:
    return b"Entry-" + entry[1].rjust(8, b"0")


def converted(lines: bytes, prefixes: dict[str, str], path: Path) -> bytes:
    """Convert N-Quads to the syntax that the extension of `path` names."""
    syntax = format_of(path)
    content = serialize(parse(lines, RdfFormat.N_QUADS, lenient=True), format=syntax, prefixes=prefixes)
    return _finished(content or b"", syntax, path)


def can_append(path: Path) -> bool:
    return format_of(path) not in (RdfFormat.JSON_LD, RdfFormat.RDF_XML)


def serialize_more(graph: WorkingGraph, more: Mapping[NamedNode, Iterable[TextTriple]], path: Path) -> bytes:
    """Triples to put after those of the graph, in a syntax that `can_append`."""
    syntax = format_of(path)
    if syntax.supports_datasets:
        lines = [f"{s} {p} {o} {name} .\n" for name, triples in more.items() for s, p, o in triples]
    else:
        lines = [f"{s} {p} {o} .\n" for triples in more.values() for s, p, o in triples]
    if syntax in _LINE_BASED:
        return "".join(lines).encode()
    quads = parse(
        "".join(lines if syntax.supports_datasets else sorted(lines)), RdfFormat.N_QUADS, lenient=True
    )
    content = serialize(quads, format=syntax, prefixes=_prefixes(graph, list(more))) or b""
    return _continuing(_finished(content, syntax, path))


def statement_writer(
    graph: WorkingGraph, graphs: Sequence[NamedNode], path: Path
) -> Callable[[Mapping[NamedNode, Iterable[TextTriple]]], str]:
    """As `serialize_more`, but its function parses no triple, so these may have holes to be filled later."""
    syntax = format_of(path)
    prefixes = {} if syntax in _LINE_BASED else _prefixes(graph, graphs)

    def statements(name: NamedNode, triples: Iterable[TextTriple]) -> str:
        if syntax in _LINE_BASED:
            end = f" {name} .\n" if syntax == RdfFormat.N_QUADS else " .\n"
            return "".join(" ".join(triple) + end for triple in triples)
        text = "".join(
            subject + " " + " ;\n\t".join(f"{predicate} {value}" for _, predicate, value in own) + " .\n"
            for subject, own in groupby(sorted(triples), key=itemgetter(0))
        )
        return shortened(f"{name} {{\n{text}}}\n" if text and syntax == RdfFormat.TRIG else text, prefixes)

    return lambda by_graph: "".join(statements(name, triples) for name, triples in by_graph.items())


def _prefixes(graph: WorkingGraph, graphs: Sequence[NamedNode]) -> dict[str, str]:
    has_items = graph.has(None, "rdf:type", NamedNode(term("Item")[1:-1]))
    items = {"item": f"{graph.base}items/"} if has_items else {}
    return (
        PREFIXES | supplier_prefixes(graph) | items | ({"source": SOURCE_NODES} if SOURCE in graphs else {})
    )


def supplier_prefixes(graph: WorkingGraph) -> dict[str, str]:
    """A unique prefix for the namespace of each supplier, such as `s61360_4:` for 0112/2///61360_4."""
    prefixes: dict[str, str] = {}
    for supplier in graph.subjects("rdf:type", NamedNode(term("SupplierBSU")[1:-1])):
        namespace = supplier.value[: supplier.value.rfind("/") + 1]
        segment = namespace[:-1].rpartition("/")[2]
        name = re.sub(r"[^a-z0-9_]", "_", segment.rpartition("---")[2].lower())
        name = name if name[:1].isalpha() and not name.startswith(("xml", "ox")) else f"s{name}"
        while name in (*prefixes, *PREFIXES, *_OTHER_PREFIXES):
            name += "_"
        if namespace not in prefixes.values():
            prefixes[name] = namespace
    return prefixes


def declared(prefixes: Mapping[str, str]) -> str:
    return "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items())


def shortened(turtle: str, prefixes: Mapping[str, str]) -> str:
    """The Turtle with a prefixed name in place of each IRI that has one."""
    names = {namespace: prefix for prefix, namespace in prefixes.items()}

    def short(match: re.Match[str]) -> str:
        prefix = names.get(match[1] or match[3] or "")
        return f"{prefix}:{match[2] or match[4]}" if prefix else match[0]

    return _STRING_OR_IRI.sub(short, turtle)


def _finished(content: bytes, syntax: RdfFormat, path: Path) -> bytes:
    """Adjust the layout, and refuse characters that XML cannot hold.

    All syntaxes but XML escape line breaks in literals, so a change of layout cannot touch a text.
    """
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
        return with_type_keyword(content).replace(b']},{"@id":', b']},\n{"@id":') + b"\n"
    return content
