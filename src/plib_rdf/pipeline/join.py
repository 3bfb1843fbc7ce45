"""Makes the contributions of several inputs agree before they go into one graph."""

import re
from collections import defaultdict
from collections.abc import Iterable

from plib_rdf.errors import InputError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TextTriple, term, text_of_literal
from plib_rdf.model.identifiers import Identity
from plib_rdf.pipeline.quotations import set_quotations_apart
from plib_rdf.pipeline.repeated_templates import drop_repeated_templates
from plib_rdf.support.text import counted, first_few

MAX_CLASS_DEPTH = 1000
_VERSIONED = re.compile(r"[^-]-v[0-9]+>$")

# Every file that mentions a concept repeats these predicates, each in its own spelling.
# They are mapped to groups here, and each group is kept from one file only.
_SINGLE_SOURCED = {
    **{term(name): name for name in ("code", "version", "irdi", "nameScope")},
    **{
        term(name): "place"
        for name in ("sourceFile", "sourceLine", "identifierLine", "namesLine", "datesLine")
    },
}
# These predicates do not count as conflicts between files.
# RDF that we wrote has the sizes of its units, which the other inputs get only after the join.
_NOT_COMPARED = {*_SINGLE_SOURCED, *map(term, ("qudtUnit", "dimension", "siFactor", "siOffset", "unitText"))}


def join(contributions: list[Contribution], base: str) -> list[str]:
    """Adjust the contributions in place, and return notices."""
    notices: list[str] = []
    _resolve_versionless(contributions, base)
    if len(contributions) > 1:
        set_quotations_apart(contributions)
        notices += drop_repeated_templates(contributions)
        defined = [each.instances("dictionary_element") for each in contributions]
        notices += _scope_notices(contributions, base)
        keep_one_spelling(contributions, defined)
        notices += _repeat_notices(contributions, defined)
    _check_depth(contributions)
    return notices


def _resolve_versionless(contributions: list[Contribution], base: str) -> None:
    """Point references without a version at the latest version that is loaded.

    So too references to a version of a unit that is not loaded, since a unit keeps its size.
    """
    irdi = term("irdi")
    nodes = {
        subject
        for contribution in contributions
        for subject, predicate, _ in contribution.asserted
        if predicate == irdi
    }
    if all(
        _VERSIONED.search(node) and "/U_" not in node for node in nodes if not node.endswith("/supplier>")
    ):
        return
    versioned = (Identity.from_iri(node[1:-1], base) for node in nodes if "-v" in node)
    if not any(
        identity and (identity.kind == "U" or f"<{identity.versionless().iri(base)}>" in nodes)
        for identity in versioned
    ):
        return
    identities = [identity for node in nodes if (identity := Identity.from_iri(node[1:-1], base))]
    latest = {identity.versionless(): identity for identity in sorted(identities, key=Identity.version_order)}
    moved = {
        f"<{identity.iri(base)}>": f"<{latest[identity].iri(base)}>"
        for identity in identities
        if identity.version is None and latest[identity].version is not None
    }
    described = {node for contribution in contributions for node in contribution.instances("unit_of_measure")}
    units = sorted(
        (identity for identity in identities if f"<{identity.iri(base)}>" in described),
        key=Identity.version_order,
    )
    latest_units = {identity.versionless(): identity for identity in units}
    moved |= {
        f"<{identity.iri(base)}>": f"<{latest_units[identity.versionless()].iri(base)}>"
        for identity in identities
        if identity.versionless() in latest_units
    }
    if not moved:
        return
    for contribution in contributions:
        for node in contribution.instances("dictionary_element"):
            moved.pop(node, None)
    for contribution in contributions:
        contribution.asserted = [
            (s, p, moved.get(o, o)) for s, p, o in contribution.asserted if s not in moved
        ]
        contribution.source = [(s, p, o) for s, p, o in contribution.source if s not in moved]


def keep_one_spelling(contributions: list[Contribution], defined: list[set[str]]) -> None:
    """Keep each concept's identifier and place from one file only.

    The file that defines the concept wins; among equals the first by name, whatever the order of inputs.
    """
    chosen: dict[tuple[str, str], tuple[bool, str]] = {}
    for contribution, own in zip(contributions, defined, strict=True):
        for subject, predicate, _ in (*contribution.asserted, *contribution.source):
            if group := _SINGLE_SOURCED.get(predicate):
                rank = (subject not in own, contribution.file)
                chosen[subject, group] = min(rank, chosen.get((subject, group), rank))

    def kept(triples: Iterable[TextTriple], file: str) -> list[TextTriple]:
        return [
            triple
            for triple in triples
            if not (group := _SINGLE_SOURCED.get(triple[1])) or chosen[triple[0], group][1] == file
        ]

    for contribution in contributions:
        contribution.asserted, contribution.source = (
            kept(contribution.asserted, contribution.file),
            kept(contribution.source, contribution.file),
        )


def _scope_notices(contributions: list[Contribution], base: str) -> list[str]:
    name_scope = term("nameScope")
    scopes: defaultdict[str, set[str]] = defaultdict(set)
    for contribution in contributions:
        for subject, predicate, value in contribution.asserted:
            if predicate == name_scope and (scope := Identity.from_iri(value[1:-1], base)):
                scopes[subject].add(scope.code)
    disputed = sorted(_last_segment(node) for node, codes in scopes.items() if len(codes) > 1)
    if not disputed:
        return []
    return [f"the files disagree on the name scope of {first_few(disputed)}; the defining file was followed"]


def _repeat_notices(contributions: list[Contribution], defined: list[set[str]]) -> list[str]:
    seen: set[str] = set()
    repeated: set[str] = set()
    for own in defined:
        repeated |= own & seen
        seen |= own
    if not repeated:
        return []
    # Files that give other attributes or other languages complete each other.
    # Only values of the same attribute in the same language can conflict.
    descriptions: defaultdict[tuple[str, str, str], set[frozenset[str]]] = defaultdict(set)
    for contribution, own in zip(contributions, defined, strict=True):
        values: defaultdict[tuple[str, str, str], set[str]] = defaultdict(set)
        for subject, predicate, value in contribution.asserted:
            owner = owner_of(subject)
            is_compared = predicate not in _NOT_COMPARED and ".quotation-" not in subject
            if owner in repeated and owner in own and is_compared:
                values[subject, predicate, _language(value)].add(value)
        for attribute, given in values.items():
            descriptions[attribute].add(frozenset(given))
    differing = {owner_of(key[0]) for key, forms in descriptions.items() if len(forms) > 1}
    notice = f"more than one file defines {counted(len(repeated), 'element')}"
    if not differing:
        return [f"{notice}, without conflict"]
    ids = {
        subject: text_of_literal(value)
        for contribution in contributions
        for subject, predicate, value in contribution.asserted
        if predicate == term("irdi") and subject in differing
    }
    names = sorted(ids.get(node) or _last_segment(node) for node in differing)
    return [f"{notice}; these conflict, and their descriptions were merged: {first_few(names)}"]


def _language(value: str) -> str:
    end = value.rpartition('"')[2]
    return end if end.startswith("@") else ""


def owner_of(node: str) -> str:
    """The concept of which the node is a part."""
    dot = node.find(".", node.rfind("/"))
    return node if dot < 0 else node[:dot] + ">"


def _last_segment(node: str) -> str:
    return node[node.rfind("/") + 1 : -1]


def _check_depth(contributions: list[Contribution]) -> None:
    """Refuse a hierarchy that is too deep, since the known superclasses grow with the square of depth."""
    its_superclass = term("itsSuperclass")
    above = {
        s: (o, contribution)
        for contribution in contributions
        for s, p, o in contribution.asserted
        if p == its_superclass
    }
    depths: dict[str, int] = {}
    for start, (_, holder) in above.items():
        chain: dict[str, None] = {}
        node = start
        while node in above and node not in depths and node not in chain:
            chain[node] = None
            node = above[node][0]
        depths.update((link, depth) for depth, link in enumerate(reversed(chain), depths.get(node, 0) + 1))
        if depths[start] > MAX_CLASS_DEPTH:
            cause = (
                f"class {_last_segment(start)} has more than the limit of {MAX_CLASS_DEPTH:,} superclasses"
            )
            lines = (o for s, p, o in holder.source if (s, p) == (start, term("sourceLine")))
            raise InputError(holder.file, cause, next((int(text_of_literal(line)) for line in lines), None))
