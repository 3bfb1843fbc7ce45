"""Which concepts a change of dictionaries can affect, and which others the rules need in order to say how.

The rules follow references forwards, which an excerpt covers. `neighbours` has those that look backwards.
"""

from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, TextTriple, term, text_of_literal
from plib_rdf.graph.working import Term, WorkingGraph, named
from plib_rdf.pipeline.join import keep_one_spelling, owner_of
from plib_rdf.stores.excerpt import Excerpt, FarReaching, Sayings
from plib_rdf.stores.keys import SELECTS, node_behind
from plib_rdf.stores.statements import family_of
from plib_rdf.stores.stored_graph import StoredGraph

_TEMPLATE = TYPE, term("SubmodelTemplate")


def affected_concepts(touched: set[str], excerpt: Excerpt, stored: StoredGraph) -> set[str]:
    """Those of the `touched` whose meaning changes, and all that lead to them."""
    excerpt.fetch(touched)
    changed = {concept for concept in touched if _changes_meaning(concept, excerpt)}
    changed |= _other_versions(changed, excerpt, stored.base)
    excerpt.fetch(changed)
    affected = changed | {each for concept in changed for each in _selectors(concept, excerpt, stored)}
    # Every concept refers to its supplier, but no rule reads more of it than the code, which is in its IRI.
    waiting = {concept for concept in affected if not concept.endswith("/supplier>")}
    while waiting:
        excerpt.fetch(waiting)
        waiting = _referrers(waiting, excerpt, stored) - affected
        affected |= waiting
    return affected


def _contributions(sayings: Sayings) -> list[Contribution]:
    by_file = (each for _, own in sorted(sayings.items()) for each in own.items())
    return [Contribution(file, "", list(said.asserted)) for file, said in by_file]


def _describes(contribution: Contribution) -> bool:
    is_template = any(triple[1:] == _TEMPLATE for triple in contribution.asserted)
    return is_template or any(map(contribution.instances, ("dictionary_element", "dic_value")))


def _meaning(sayings: Sayings) -> tuple[set[TextTriple], list[tuple[str, set[TextTriple]]]]:
    """The triples once one spelling is chosen, and each description, since its file decides on quotations."""
    contributions = _contributions(sayings)
    descriptions = [(each.file, set(each.asserted)) for each in contributions if _describes(each)]
    keep_one_spelling(contributions, [each.instances("dictionary_element") for each in contributions])
    return {triple for each in contributions for triple in each.asserted}, descriptions


def _changes_meaning(concept: str, excerpt: Excerpt) -> bool:
    before, after = excerpt.before(concept), excerpt.after(concept)
    return not (before and after) or _meaning(before) != _meaning(after)


def _other_versions(changed: set[str], excerpt: Excerpt, base: str) -> set[str]:
    """A version that comes or goes may be where references without a version, or to a unit, now lead."""
    families = set()
    for concept in changed:
        family = family_of(concept, base)
        if family == concept:
            sayings = (excerpt.before(concept), excerpt.after(concept))
            if not any(_describes(each) for own in sayings for each in _contributions(own)):
                continue
        if family:
            families.add(family)
    members = excerpt.members(families)
    return {each for each in members if "/U_" in each or family_of(each, base) in members}


def _selectors(concept: str, excerpt: Excerpt, stored: StoredGraph) -> Iterator[str]:
    """The concepts with a value that names this class by the text of its code."""
    if "/C_" not in concept:
        return
    for sayings in (excerpt.before(concept), excerpt.after(concept)):
        for contribution in _contributions(sayings):
            for subject, predicate, value in contribution.asserted:
                if (subject, predicate) == (concept, term("code")):
                    quads = stored.keys.match(None, SELECTS, Literal(text_of_literal(value)))
                    yield from (owner_of(node_behind(str(quad.subject))) for quad in quads)


def _referrers(concepts: set[str], excerpt: Excerpt, stored: StoredGraph) -> set[str]:
    nodes = concepts.union(
        subject
        for concept in concepts
        for contribution in _contributions(excerpt.before(concept))
        for subject, _, _ in contribution.asserted
    )
    found = stored.referrers(nodes)
    # The join may have moved a part of the concept to a node that no file names.
    found |= stored.referrers({node for node in found - nodes if owner_of(node) in concepts})
    return set(map(owner_of, found))


def neighbours(graph: WorkingGraph, affected: set[str], stored: StoredGraph) -> set[str]:
    """The stored concepts that rules reach backwards from the `affected` ones, as `graph` has those."""

    def own_values(predicate: str) -> set[Term]:
        quads = graph.match(None, named(predicate), None)
        return {quad.object for quad in quads if owner_of(str(quad.subject)) in affected}

    def referring(predicate: str, values: Iterable[Term]) -> list[NamedNode]:
        return [node for value in values for node in stored.subjects(predicate, value)]

    selecting = graph.subjects("rdf:type", named("EnumReferenceType"))
    if any(owner_of(str(type)) in affected for type in selecting):
        raise FarReaching  # it may name any class of any dictionary, by text alone
    # A limit rules out the values that other constraints on its type list.
    found = referring("restrictedType", own_values("restrictedType"))
    # A condition chooses among the subclasses of a block.
    blocks = referring("blockClass", own_values("knownSuperclass"))
    found += [property for property in blocks if stored.has(property, "dependsOn")]
    for property in graph.subjects("blockClass"):
        if str(property) in affected and graph.has(property, "dependsOn"):
            found += referring("knownSuperclass", graph.nodes(property, "blockClass"))
    if own_values("blockClass") or own_values("blockChoice"):
        for property in graph.subjects("rdf:type", named("PropertyDET")):
            found += stored.nodes(property, "blockChoice")
    # Of all units with one identifier, the first is the reference for the others.
    for identifier in graph.subjects("irdi"):
        if "/U_" in identifier.value:
            found += _rival_units(identifier, affected, stored)
    return {owner_of(str(node)) for node in found}


def _rival_units(identifier: NamedNode, affected: set[str], stored: StoredGraph) -> list[NamedNode]:
    references = stored.nodes(identifier, "referenceUnit")
    if references == [identifier]:
        return []
    if any(owner_of(str(reference)) in affected for reference in references):
        return stored.subjects("identifiedAs", identifier)
    return references
