"""Makes the contributions of several inputs agree before they go into one graph."""

import re
from collections import defaultdict
from collections.abc import Iterable

from plib_rdf.errors import InputError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TextTriple, term, text_of_literal
from plib_rdf.model.identifiers import Identity
from plib_rdf.support.text import counted, first_few

MAX_CLASS_DEPTH = 1000
_VERSIONED = re.compile(r"[^-]-v[0-9]+>$")

# Every file that mentions a concept repeats these, each in its own spelling. One file's group is kept.
_SINGLE_SOURCED = {
    **{term(name): name for name in ("code", "version", "irdi", "nameScope")},
    **{
        term(name): "place"
        for name in ("sourceFile", "sourceLine", "identifierLine", "namesLine", "datesLine")
    },
}
# RDF that we wrote has the sizes of its units, which the other inputs get only after the join.
_NOT_COMPARED = {*_SINGLE_SOURCED, *map(term, ("qudtUnit", "dimension", "siFactor", "siOffset", "unitText"))}


def join(contributions: list[Contribution], base: str) -> list[str]:
    """Adjust the contributions in place, and return notices."""
    notices: list[str] = []
    _resolve_versionless(contributions, base)
    if len(contributions) > 1:
        defined = [each.instances("dictionary_element") for each in contributions]
        notices += _scope_notices(contributions, base)
        _keep_one_spelling(contributions, defined)
        notices += _repeat_notices(contributions, defined)
    _check_depth(contributions)
    return notices


def _resolve_versionless(contributions: list[Contribution], base: str) -> None:
    """Point references without a version at the latest version that is loaded.

    So too references to a version of a unit that is not loaded, since a unit keeps its size.
    """
    irdi = term("irdi")
    nodes = {
        subject for each in contributions for subject, predicate, _ in each.asserted if predicate == irdi
    }
    if all(
        _VERSIONED.search(node) and "/U_" not in node for node in nodes if not node.endswith("/supplier>")
    ):
        return
    identities = [identity for node in nodes if (identity := Identity.from_iri(node[1:-1], base))]
    latest = {each.versionless(): each for each in sorted(identities, key=Identity.version_order)}
    moved = {
        f"<{each.iri(base)}>": f"<{latest[each].iri(base)}>"
        for each in identities
        if each.version is None and latest[each].version is not None
    }
    described = {node for each in contributions for node in each.instances("unit_of_measure")}
    units = sorted(
        (each for each in identities if f"<{each.iri(base)}>" in described), key=Identity.version_order
    )
    latest_units = {each.versionless(): each for each in units}
    moved |= {
        f"<{each.iri(base)}>": f"<{latest_units[each.versionless()].iri(base)}>"
        for each in identities
        if each.versionless() in latest_units
    }
    if not moved:
        return
    for each in contributions:
        for node in each.instances("dictionary_element"):
            moved.pop(node, None)
    for each in contributions:
        each.asserted = [(s, p, moved.get(o, o)) for s, p, o in each.asserted if s not in moved]
        each.source = [(s, p, o) for s, p, o in each.source if s not in moved]


def _keep_one_spelling(contributions: list[Contribution], defined: list[set[str]]) -> None:
    """The file that defines a concept has the say; among equals the first by name, whatever the order."""
    chosen: dict[tuple[str, str], tuple[bool, str]] = {}
    for each, own in zip(contributions, defined, strict=True):
        for subject, predicate, _ in (*each.asserted, *each.source):
            if group := _SINGLE_SOURCED.get(predicate):
                rank = (subject not in own, each.file)
                chosen[subject, group] = min(rank, chosen.get((subject, group), rank))

    def kept(triples: Iterable[TextTriple], file: str) -> list[TextTriple]:
        return [
            triple
            for triple in triples
            if not (group := _SINGLE_SOURCED.get(triple[1])) or chosen[triple[0], group][1] == file
        ]

    for each in contributions:
        each.asserted, each.source = kept(each.asserted, each.file), kept(each.source, each.file)


def _scope_notices(contributions: list[Contribution], base: str) -> list[str]:
    name_scope = term("nameScope")
    scopes: defaultdict[str, set[str]] = defaultdict(set)
    for each in contributions:
        for subject, predicate, value in each.asserted:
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
    # Files that give other attributes or other languages complete each other. Only the same one can conflict.
    descriptions: defaultdict[tuple[str, str, str], set[frozenset[str]]] = defaultdict(set)
    for each, own in zip(contributions, defined, strict=True):
        values: defaultdict[tuple[str, str, str], set[str]] = defaultdict(set)
        for subject, predicate, value in each.asserted:
            owner = _owner(subject)
            if owner in repeated and owner in own and predicate not in _NOT_COMPARED:
                values[subject, predicate, _language(value)].add(value)
        for attribute, given in values.items():
            descriptions[attribute].add(frozenset(given))
    differing = sorted(
        {_last_segment(_owner(key[0])) for key, forms in descriptions.items() if len(forms) > 1}
    )
    notice = f"more than one file defines {counted(len(repeated), 'element')}"
    if not differing:
        return [f"{notice}, without conflict"]
    return [f"{notice}; these conflict, and their descriptions were merged: {first_few(differing)}"]


def _language(value: str) -> str:
    end = value.rpartition('"')[2]
    return end if end.startswith("@") else ""


def _owner(node: str) -> str:
    dot = node.find(".", node.rfind("/"))
    return node if dot < 0 else node[:dot] + ">"


def _last_segment(node: str) -> str:
    return node[node.rfind("/") + 1 : -1]


def _check_depth(contributions: list[Contribution]) -> None:
    """The known superclasses grow with the square of the depth."""
    its_superclass = term("itsSuperclass")
    above = {s: (o, each) for each in contributions for s, p, o in each.asserted if p == its_superclass}
    depths: dict[str, int] = {}
    for start, (_, holder) in above.items():
        chain: dict[str, None] = {}
        node = start
        while node in above and node not in depths and node not in chain:
            chain[node] = None
            node = above[node][0]
        depths.update((each, depth) for depth, each in enumerate(reversed(chain), depths.get(node, 0) + 1))
        if depths[start] > MAX_CLASS_DEPTH:
            cause = (
                f"class {_last_segment(start)} has more than the limit of {MAX_CLASS_DEPTH:,} superclasses"
            )
            lines = (o for s, p, o in holder.source if (s, p) == (start, term("sourceLine")))
            raise InputError(holder.file, cause, next((int(text_of_literal(each)) for each in lines), None))
