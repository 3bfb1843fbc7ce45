"""The code of each concept in Part 21 and in a parcel. No two concepts get the same identifier."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import count

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, named
from plib_rdf.model.identifiers import SUPPLIER, Identity
from plib_rdf.model.semantic_ids import FREE_SUPPLIER
from plib_rdf.writers.notes import Notes

# The stand-in for a missing version or revision.
FIRST_NUMBER = "001"
_LONGEST_CODE = 35
# Suppliers, products and dictionary releases are not among the concepts.
_OTHER_KINDS = (SUPPLIER, "I", "L")


class Codes:
    def __init__(self, graph: Graph, notes: Notes) -> None:
        self._graph, self._notes = graph, notes
        self._given = {
            quad.subject: identity
            for quad in graph.match(None, named("irdi"), None)
            if isinstance(quad.subject, NamedNode)
            and (identity := _identity_of(graph, quad.subject))
            and identity.kind not in _OTHER_KINDS
        }
        self._wanted = {node: self._wanted_identity(node, given) for node, given in self._given.items()}
        self._rivals: defaultdict[Identity, list[NamedNode]] = defaultdict(list)
        for node in sorted(filter(self._is_distinct, self._given), key=self._precedence):
            self._rivals[_versioned(self._wanted[node])].append(node)
        self._taken = set(self._rivals)
        self._written = dict(self._wanted)
        for rivals in self._rivals.values():
            for node in rivals[1:]:
                self._written[node] = self._free(self._wanted[node])
        self._noted: set[NamedNode] = set()

    def identity(self, node: NamedNode) -> Identity | None:
        """What identifies the concept in the output. A change is noted when it is first asked for."""
        written = self._written.get(node)
        if written and node not in self._noted:
            self._noted.add(node)
            self._note(node, written)
        return written

    def made_for(self, owner: NamedNode, wanted: Identity) -> Identity:
        """An unused identity for a part of `owner` that the format makes an element of its own."""
        made = self._free(wanted)
        if made.code != wanted.code:
            self._notes.add(
                f"the code {wanted.code} is taken, so a part of {self._id(owner)} got {made.code}"
            )
        self._notes.parts[made.iri(self._graph.base)] = owner
        return made

    def _wanted_identity(self, node: NamedNode, given: Identity) -> Identity:
        code = self._graph.text(node, "code") or given.code
        if self._graph.has(node, "ofFeature"):
            code = given.code
        elif given.scope:
            code = f"{given.code}_{given.scope}"[:_LONGEST_CODE]
        elif given.supplier == FREE_SUPPLIER and code != given.code:
            # Brackets and commas would end a cell's member, and `02-` would be read as a code space.
            code = re.sub(r"\W", "_", code)[:_LONGEST_CODE]
        elif given.supplier == FREE_SUPPLIER:
            code = re.sub(r"\W", "_", code)[-_LONGEST_CODE:]
        return replace(given, code=code, scope=None)

    def _is_distinct(self, node: NamedNode) -> bool:
        """A bare reference without a version means any version of its concept, and is no rival to them."""
        given = self._given[node]
        return bool(given.version) or given.supplier == FREE_SUPPLIER or self._is_described(node)

    def _is_described(self, node: NamedNode) -> bool:
        return self._graph.is_a(node, "DictionaryElement")

    def _precedence(self, node: NamedNode) -> tuple[bool, bool, str]:
        """A concept whose identifier needs no change keeps it."""
        is_changed = _versioned(self._wanted[node]) != self._given[node]
        return is_changed, not self._is_described(node), node.value

    def _free(self, wanted: Identity) -> Identity:
        free, numbers = wanted, count(2)
        while _versioned(free) in self._taken:
            suffix = f"_{next(numbers)}"
            free = replace(wanted, code=wanted.code[: _LONGEST_CODE - len(suffix)] + suffix)
        self._taken.add(_versioned(free))
        return free

    def _note(self, node: NamedNode, written: Identity) -> None:
        given, wanted = self._given[node], self._wanted[node]
        if given.scope:
            self._notes.add("a code must be unique, so the code of its scope was added", given.code)
        elif given.supplier == FREE_SUPPLIER and written.code != given.code:
            self._notes.add(
                f"an id that is no IRDI became a code of the supplier {FREE_SUPPLIER}", written.code
            )
        if written != wanted:
            rivals = self._rivals[_versioned(wanted)]
            shares = ", ".join(f"{self._id(rival)} got {self._written[rival].code}" for rival in rivals)
            self._notes.add(f"different concepts would share the code {wanted.code}: {shares}")
        if self._is_distinct(node):
            for identity in {written, _versioned(written)} - {given}:
                self._notes.originals[identity.iri(self._graph.base)] = node

    def _id(self, node: NamedNode) -> str:
        id, given = self._graph.text(node, "irdi") or node.value, self._given.get(node)
        if ".duplicate-" in node.value:
            return f"another description of {id}"
        return f"{id} in {given.scope}" if given and given.scope else id


def _identity_of(graph: Graph, node: NamedNode) -> Identity | None:
    """A second description of one id is a rival of the first. A fault of Part 21 input stays as it is."""
    iri = re.sub(r"\.duplicate-[0-9]+$", "", node.value) if graph.has(node, "dialect") else node.value
    return Identity.from_iri(iri, graph.base)


def _versioned(identity: Identity) -> Identity:
    return identity if identity.version else replace(identity, version=FIRST_NUMBER.lstrip("0"))
