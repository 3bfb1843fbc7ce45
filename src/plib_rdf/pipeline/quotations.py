"""Keeps the description in an AAS file from changing what a dictionary or another file says."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import PurePath

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, TextTriple, inner, literal, term, text_of_literal

_QUOTING = term("dialect"), literal("aas")
_DUPLICATE = re.compile(r"\.duplicate-[0-9]+(?=[.>])")
# What makes a node the concept itself. A quotation that gives way has none of it.
_IDENTITY = frozenset(map(term, ("rdf:type", "code", "version", "irdi", "definedBy", "valueMeaningId")))
# The lists that hold a term.
_MEMBERSHIP = frozenset(map(term, ("itsValue", "member")))
_UNIT_PREDICATES = frozenset(map(term, ("aasUnit", "aasUnitId")))


@dataclass
class _Description:
    """What one file says of one concept, its parts included."""

    contribution: Contribution
    triples: set[TextTriple] = field(default_factory=set)

    def values(self, name: str) -> set[str]:
        return {value for _, predicate, value in self.triples if predicate == term(name)}

    def is_quotation_of(self, concept: str) -> bool:
        return (concept, *_QUOTING) in self.triples

    def rank(self, concept: str) -> tuple[object, ...]:
        """The lowest wins. The name of the file comes last, so the order of the inputs never counts."""
        predicates, file = {predicate for _, predicate, _ in self.triples}, self.contribution.file
        return (
            self.is_quotation_of(concept),
            not self.contribution.is_trusted,
            term("aasDataType") not in predicates,
            predicates.isdisjoint(_UNIT_PREDICATES),
            predicates.isdisjoint((term("valueDomain"), term("valueCode"))),
            PurePath(file).name,
            file,
        )


def set_quotations_apart(contributions: list[Contribution]) -> None:
    """Move each quotation that gives way to a node of its own, in place."""
    quoted = {
        subject
        for contribution in contributions
        for subject, predicate, value in contribution.asserted
        if (predicate, value) == _QUOTING and concept_of(subject) == subject
    }
    if not quoted:
        return
    moves: defaultdict[int, dict[str, str]] = defaultdict(dict)
    other_codes: defaultdict[int, set[str]] = defaultdict(set)
    for concept, descriptions in _descriptions(contributions, quoted).items():
        winner, *others = sorted(descriptions, key=lambda description: description.rank(concept))
        steps: Counter[str] = Counter()
        for other in others:
            if other.is_quotation_of(concept) and other.triples != winner.triples:
                content = "\n".join(sorted(map(" ".join, other.triples)))
                step = f"quotation-{hashlib.sha256(content.encode()).hexdigest()[:12]}"
                # Each file gets its own node, so that a result about it names that file.
                steps[step] += 1
                own_step = step if steps[step] == 1 else f"{step}-{steps[step]}"
                moves[id(other.contribution)][concept] = inner(concept, own_step)
                if _codes(other) != _codes(winner):
                    other_codes[id(other.contribution)].add(concept)
    for contribution in contributions:
        if own := moves.get(id(contribution)):
            _move(contribution, own, other_codes[id(contribution)])


def concept_of(node: str) -> str:
    """The concept of which the node is a part. A second description in one file counts as a concept."""
    dot = node.find(".", node.rfind("/"))
    if dot < 0:
        return node
    duplicate = _DUPLICATE.match(node, dot)
    return node[: duplicate.end() if duplicate else dot] + ">"


def _codes(description: _Description) -> set[str]:
    return set(map(text_of_literal, description.values("valueCode")))


def _descriptions(contributions: list[Contribution], concepts: set[str]) -> dict[str, list[_Description]]:
    found: defaultdict[str, list[_Description]] = defaultdict(list)
    for contribution in contributions:
        described = (
            contribution.instances("dictionary_element") | contribution.instances("dic_value")
        ) & concepts
        own = {concept: _Description(contribution) for concept in described}
        if not own:
            continue
        for triple in contribution.asserted:
            description = own.get(concept_of(triple[0]))
            # RDF that is read back has the quotations that were set apart earlier.
            if description and ".quotation-" not in triple[0]:
                description.triples.add(triple)
        for concept, description in own.items():
            found[concept].append(description)
    return found


def _move(contribution: Contribution, moves: dict[str, str], other_codes: set[str]) -> None:
    def moved(node: str) -> str:
        concept = concept_of(node) if node[0] == "<" and ".quotation-" not in node else node
        return moves[concept][:-1] + node[len(concept) - 1 :] if concept in moves else node

    terms = contribution.instances("dic_value")
    contribution.asserted = list(_moved_triples(contribution.asserted, moves, moved, other_codes))
    contribution.source = [
        (moved(subject), predicate, value) for subject, predicate, value in contribution.source
    ]
    for concept, quotation in moves.items():
        contribution.asserted += [(quotation, TYPE, term("Quotation")), (quotation, term("quotes"), concept)]
        if concept in terms:
            contribution.asserted.append((quotation, TYPE, term("DicValue")))


def _moved_triples(
    triples: Iterable[TextTriple], moves: dict[str, str], moved: Callable[[str], str], other_codes: set[str]
) -> Iterable[TextTriple]:
    for subject, predicate, value in triples:
        if subject in moves and predicate in _IDENTITY:
            continue
        new_subject = moved(subject)
        if value not in moves:
            value = moved(value)
        elif predicate in _MEMBERSHIP and (new_subject != subject or value in other_codes):
            # A list that has given way must not gain the term, and one that holds must keep its own codes.
            value = moves[value]
        if subject in moves and predicate == term("domain"):
            predicate = term("quotedType")
        yield new_subject, predicate, value
