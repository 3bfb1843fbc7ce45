"""Works out what a change of dictionaries adds to the stored graphs and removes from them.

An excerpt is joined and derived twice, as it is and as it will be. The first must equal what is stored.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import term
from plib_rdf.pipeline.assembly import MappedInputs, ReasonedInputs, assemble
from plib_rdf.pipeline.join import owner_of
from plib_rdf.stores import excerpt as excerpts
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.drafts import subject_of
from plib_rdf.stores.excerpt import Excerpt, FarReaching
from plib_rdf.stores.reach import affected_concepts, neighbours
from plib_rdf.stores.register import Register, graph_of, part_of
from plib_rdf.stores.sharing import shares
from plib_rdf.stores.statements import Statements
from plib_rdf.stores.stored_graph import Lines, StoredGraph


@dataclass
class DictionaryChange:
    removed: Lines = field(default_factory=dict)
    added: Lines = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


def dictionary_change(
    backend: Backend,
    before: Register,
    after: Register,
    old: Mapping[str, Statements],
    new: Mapping[str, Statements],
) -> DictionaryChange:
    """`old` and `new` have the entries that go and come. Raises FarReaching if an excerpt will not do."""
    touched = _touched(old, new)
    if not touched and before.header_holder == after.header_holder:
        return DictionaryChange()
    stored_size = sum(before.contents[graph].triples for graph in before.dictionary_graphs("statements"))
    if len(touched) > max(excerpts.MOST_CONCEPTS, stored_size):
        raise FarReaching
    stored, excerpt = StoredGraph(backend, before), Excerpt(backend, before, old, new)
    affected = affected_concepts(touched, excerpt, stored)
    needed = touched | affected
    while True:
        excerpt.include(needed)
        states = [_State(excerpt, before, is_after=False), _State(excerpt, after, is_after=True)]
        needed = {each for state in states for each in neighbours(state.reasoned.graph, affected, stored)}
        if needed <= excerpt.concepts:
            break
    was, will_be = (state.lines() for state in states)
    change = DictionaryChange(_without(was, will_be), _without(will_be, was), states[1].reasoned.notices)
    _check_reach(change, affected | {f"<{before.base}>"})
    _check_against_store(change, was, stored)
    for name in old.keys() - new.keys():
        _check_emptied(name, change, before)
    return change


class _State:
    def __init__(self, excerpt: Excerpt, register: Register, is_after: bool) -> None:
        assert register.base and register.header_holder
        summaries = {name: outline.summaries for name, outline in register.outlines.items()}
        self._by_name, self._header_holder = (
            excerpt.contributions(is_after, summaries),
            register.header_holder,
        )
        contributions: list[Contribution] = [each for own in self._by_name.values() for each in own]
        self.reasoned: ReasonedInputs = assemble(MappedInputs(contributions), register.base)

    def lines(self) -> Lines:
        found = shares(self.reasoned.graph, self._by_name, self._header_holder, with_keys=True)
        return {graph: set(lines) for graph, lines in found}


def _touched(old: Mapping[str, Statements], new: Mapping[str, Statements]) -> set[str]:
    touched = set()
    for name in {*old, *new}:
        was, will_be = old.get(name, {}), new.get(name, {})
        touched |= {concept for concept in {*was, *will_be} if was.get(concept) != will_be.get(concept)}
    return touched


def _without(lines: Lines, others: Lines) -> Lines:
    rest = {graph: own - others.get(graph, set()) for graph, own in lines.items()}
    return {graph: own for graph, own in rest.items() if own}


def _check_reach(change: DictionaryChange, affected: set[str]) -> None:
    """If another concept changes too, so may those that refer to it, and the excerpt lacks them."""
    removed, added = (
        {line for graph, own in lines.items() if not part_of(graph) for line in own}
        for lines in (change.removed, change.added)
    )
    for line in removed ^ added:
        subject, predicate, _ = line.split(" ", 2)
        # No rule reads the reference of a unit.
        if owner_of(subject) not in affected and predicate != term("referenceUnit"):
            raise FarReaching


def _check_against_store(change: DictionaryChange, was: Lines, stored: StoredGraph) -> None:
    """If the store has other triples of a node than the excerpt gave, something outside it plays a part."""
    changing = (line for lines in (change.removed, change.added) for own in lines.values() for line in own)
    subjects = set(map(subject_of, changing))
    expected = {(graph, line) for graph, own in was.items() for line in own if subject_of(line) in subjects}
    if stored.lines_about(subjects) != expected:
        raise FarReaching


def _check_emptied(name: str, change: DictionaryChange, before: Register) -> None:
    """Whatever else is in the graphs of a dropped entry would be lost with them."""
    if not before.outlines[name].has_catalogues:
        for graph in (graph_of(name), graph_of(name, "source")):
            if len(change.removed.get(graph, ())) != before.contents[graph].triples:
                raise FarReaching
