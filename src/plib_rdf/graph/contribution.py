"""The triples that one input adds."""

import hashlib
from collections import Counter
from dataclasses import dataclass, field

from plib_rdf.graph.terms import SOURCE_NODES, TYPE, TextTriple, literal, term
from plib_rdf.schema import SCHEMA, Entity

ENTITY_OF_TYPE: dict[str, Entity] = {term(entity.term): entity for entity in SCHEMA.entities.values()}


@dataclass
class Contribution:
    file: str
    format: str
    asserted: list[TextTriple] = field(default_factory=list)
    source: list[TextTriple] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    notices: list[str] = field(default_factory=list)
    links: int = 0
    # How often the file writes each entity, where that is more often than the graph has it.
    written: Counter[str] = field(default_factory=Counter)
    unmapped: Counter[str] = field(default_factory=Counter)
    # Whether the conformance classes, which are about Part 21 files, can apply.
    is_express: bool = True
    product_entities: frozenset[str] = frozenset()
    # If this is False, `source` may be left incomplete, which saves time.
    needs_source: bool = True
    # Whether it is one of the dictionaries that the other inputs are checked against.
    is_trusted: bool = False
    _placed: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.file_node = f"<{SOURCE_NODES}file-{hashlib.sha256(self.file.encode()).hexdigest()[:12]}>"

    def describe_file(self) -> None:
        self.source.append((self.file_node, TYPE, term("InputFile")))
        self.source.append((self.file_node, term("fileName"), literal(self.file)))

    def place(self, node: str, line: int | None) -> None:
        """Note where a node comes from. The first place counts."""
        if self.needs_source and node not in self._placed:
            self._placed.add(node)
            self.source.append((node, term("sourceFile"), self.file_node))
            if line is not None:
                self.source.append((node, term("sourceLine"), literal(line)))

    def instances(self, entity: str) -> set[str]:
        types = {node for node, each in ENTITY_OF_TYPE.items() if each.is_a(entity)}
        return {
            subject for subject, predicate, value in self.asserted if value in types and predicate == TYPE
        }
