"""An excerpt of the stored dictionaries: some concepts with all that they need, before and after a change."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import PREFIXES
from plib_rdf.model.summary import InputSummary
from plib_rdf.pipeline.join import owner_of
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.register import Register, graph_of
from plib_rdf.stores.statements import Said, Statements, family_of, fetch_members, fetch_statements

# Beyond this many stored concepts, it is quicker to unpack the copies than to fetch one after the other.
MOST_CONCEPTS = 5000
_VOCABULARIES = tuple(f"<{namespace}" for namespace in PREFIXES.values())

# What is said of one concept: by entry, and then by file.
Sayings = dict[str, dict[str, Said]]


class FarReaching(Exception):
    """The change cannot be worked out from an excerpt, so everything has to be derived afresh."""


class Excerpt:
    def __init__(
        self,
        backend: Backend,
        register: Register,
        old: Mapping[str, Statements],
        new: Mapping[str, Statements],
    ) -> None:
        """`old` and `new` have the entries that are dropped, replaced or added. The others are fetched."""
        assert register.base
        self._backend, self._base, self._old, self._new = backend, register.base, old, new
        staying = (name for name, each in register.outlines.items() if each.summaries and name not in old)
        self._names = {graph_of(name, "statements"): name for name in staying}
        self._staying: dict[str, Sayings] = {}
        self._stored = 0
        self.concepts: set[str] = set()

    def fetch(self, concepts: Iterable[str]) -> None:
        missing = set(concepts) - self._staying.keys()
        self._staying |= {concept: {} for concept in missing}
        for concept, graph, by_file in fetch_statements(self._backend, missing, [*self._names]):
            self._staying[concept][self._names[graph]] = by_file
        self._stored += sum(1 for concept in missing if self.before(concept))
        if self._stored > MOST_CONCEPTS:
            raise FarReaching

    def staying(self, concept: str) -> Sayings:
        return self._staying[concept]

    def before(self, concept: str) -> Sayings:
        return self._staying[concept] | _sayings(self._old, concept)

    def after(self, concept: str) -> Sayings:
        return self._staying[concept] | _sayings(self._new, concept)

    @cached_property
    def _own_families(self) -> dict[str | None, set[str]]:
        families: defaultdict[str | None, set[str]] = defaultdict(set)
        for statements in (*self._old.values(), *self._new.values()):
            for concept in statements:
                families[family_of(concept, self._base)].add(concept)
        return families

    def members(self, families: set[str]) -> set[str]:
        """The concepts of these families, in any version."""
        own = (concept for family in families for concept in self._own_families.get(family, ()))
        return fetch_members(self._backend, families, [*self._names]).union(own)

    def include(self, concepts: Iterable[str]) -> None:
        """Add the concepts, and all that they refer to. No rule reads the facts about their source."""
        waiting = set(concepts) - self.concepts
        while waiting:
            self.fetch(waiting)
            self.concepts |= waiting
            values = {
                value
                for concept in waiting
                for sayings in (self.before(concept), _sayings(self._new, concept))
                for said in _all_said(sayings)
                for _, _, value in said.asserted
                if value[0] == "<" and not value.startswith(_VOCABULARIES)
            }
            # A reference without a version, or to a unit, leads to the latest version.
            families = ((concept, family_of(concept, self._base)) for concept in waiting)
            open_families = {
                family for concept, family in families if family and (family == concept or "/U_" in family)
            }
            waiting = self.members(open_families).union(map(owner_of, values)) - self.concepts

    def contributions(
        self, is_after: bool, summaries: Mapping[str, list[InputSummary]]
    ) -> dict[str, list[Contribution]]:
        """The excerpt as the files of each entry would give it, in their order."""
        found = {
            name: {summary.file: Contribution(summary.file, summary.format) for summary in own}
            for name, own in sorted(summaries.items())
        }
        for concept in sorted(self.concepts):
            for name, by_file in (self.after(concept) if is_after else self.before(concept)).items():
                for file, said in by_file.items():
                    found[name][file].asserted += said.asserted
                    found[name][file].source += said.source
        return {name: [*by_file.values()] for name, by_file in found.items()}


def _sayings(entries: Mapping[str, Statements], concept: str) -> Sayings:
    return {name: statements[concept] for name, statements in entries.items() if concept in statements}


def _all_said(sayings: Sayings) -> list[Said]:
    return [said for by_file in sayings.values() for said in by_file.values()]
