"""The `statements` graph of an entry: what its files say of each concept, packed concept by concept.

A change reads only the concepts that it touches from here, where the copy would have to be unpacked whole.
"""

import base64
import json
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import GRAPHS, TextTriple
from plib_rdf.graph.working import text_of
from plib_rdf.model.identifiers import Identity
from plib_rdf.pipeline.join import owner_of
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.drafts import Draft
from plib_rdf.stores.keys import about, node_behind

_PACKED, _FAMILY = (NamedNode(f"{GRAPHS}key/{name}") for name in ("statements", "family"))
_CONCEPTS_AT_ONCE = 10_000
# A file counts as one concept, with all its facts about texts. Its literal would be too long for a request.
_PIECE_LENGTH = 100_000


class Said(NamedTuple):
    """What one file says of one concept and its parts, before any join."""

    asserted: list[TextTriple]
    source: list[TextTriple]


# By concept, and then by file.
Statements: TypeAlias = dict[str, dict[str, Said]]


def statements_of(contributions: Iterable[Contribution]) -> Statements:
    statements: defaultdict[str, dict[str, Said]] = defaultdict(dict)
    for contribution in contributions:
        of_subject: dict[str, Said] = {}
        for number, triples in enumerate((contribution.asserted, contribution.source)):
            for triple in triples:
                if (said := of_subject.get(triple[0])) is None:
                    said = statements[owner_of(triple[0])].setdefault(contribution.file, Said([], []))
                    of_subject[triple[0]] = said
                said[number].append(triple)
    return dict(statements)


def family_of(concept: str, base: str) -> str | None:
    """What all versions of the concept have in common, if it can have versions."""
    identity = Identity.from_iri(concept[1:-1], base)
    return f"<{identity.versionless().iri(base)}>" if identity else None


def draft_statements(statements: Statements, base: str, draft: Draft) -> None:
    lines = []
    for concept, by_file in statements.items():
        packed = _packed(by_file)
        for start in range(0, len(packed), _PIECE_LENGTH):
            lines.append(f'{about(concept)} {_PACKED} "{start} {packed[start : start + _PIECE_LENGTH]}" .')
        if family := family_of(concept, base):
            lines.append(f"{about(concept)} {_FAMILY} {Literal(family)} .")
        if len(lines) >= _CONCEPTS_AT_ONCE:
            draft.add(lines)
            lines = []
    draft.add(lines)


def _packed(by_file: dict[str, Said]) -> str:
    """For each file, three blocks with an empty line between them: its name, and its two lists of triples."""
    blocks = []
    for file, said in by_file.items():
        blocks += [json.dumps(file), *("\n".join(map(" ".join, triples)) or "-" for triples in said)]
    return base64.b64encode(zlib.compress("\n\n".join(blocks).encode(), 1)).decode()


def _unpacked(packed: str) -> dict[str, Said]:
    def triples(block: str) -> list[TextTriple]:
        terms = (line.split(" ", 2) for line in block.split("\n") if line != "-")
        return [(subject, predicate, value) for subject, predicate, value in terms]

    blocks = zlib.decompress(base64.b64decode(packed)).decode().split("\n\n")
    return {
        json.loads(blocks[start]): Said(triples(blocks[start + 1]), triples(blocks[start + 2]))
        for start in range(0, len(blocks), 3)
    }


def fetch_statements(
    backend: Backend, concepts: Iterable[str], graphs: Sequence[NamedNode]
) -> Iterator[tuple[str, NamedNode, dict[str, Said]]]:
    """Each of the concepts with a graph that has it, and what the files of that entry say."""
    patterns = [(NamedNode(about(concept)[1:-1]), _PACKED, None) for concept in concepts]
    pieces: defaultdict[tuple[str, NamedNode], dict[int, str]] = defaultdict(dict)
    for quad in backend.quads(patterns, graphs):
        assert isinstance(quad.graph_name, NamedNode)
        start, _, piece = text_of(quad.object).partition(" ")
        pieces[node_behind(str(quad.subject)), quad.graph_name][int(start)] = piece
    for (concept, graph), by_start in pieces.items():
        yield concept, graph, _unpacked("".join(piece for _, piece in sorted(by_start.items())))


def fetch_members(backend: Backend, families: Iterable[str], graphs: Sequence[NamedNode]) -> set[str]:
    patterns = [(None, _FAMILY, Literal(family)) for family in families]
    return {node_behind(str(quad.subject)) for quad in backend.quads(patterns, graphs)}
