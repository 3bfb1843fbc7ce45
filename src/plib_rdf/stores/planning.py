"""Plans the graphs and the register that a store is to have once some entries have gone and come."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import UTC, datetime

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.updates import arriving_after, is_update
from plib_rdf.graph.terms import term
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import Catalogue
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.pipeline.assembly import MappedInputs, ReasonedInputs, assemble
from plib_rdf.stores import copies
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.dictionary_changes import DictionaryChange, dictionary_change
from plib_rdf.stores.drafts import Drafts
from plib_rdf.stores.excerpt import FarReaching
from plib_rdf.stores.outlines import Outline
from plib_rdf.stores.product_changes import draft_products, share_an_id
from plib_rdf.stores.register import Register, derivation, graph_of, name_of
from plib_rdf.stores.sharing import shares
from plib_rdf.stores.statements import Statements, draft_statements, statements_of
from plib_rdf.stores.stored_graph import StoredGraph, product_test
from plib_rdf.support import progress
from plib_rdf.support.memory import collector_paused

_QUERIED = ("", "source")


class Plan:
    def __init__(
        self,
        backend: Backend,
        before: Register,
        stored: copies.Copies,
        base: str,
        going: set[str],
        new: Mapping[str, MappedInputs],
    ) -> None:
        """`going` names the entries that are dropped or replaced. `new` has no catalogues yet."""
        self._backend, self._before, self._stored, self._base = backend, before, stored, base
        self._going, self._new = going, new
        self._kept = sorted(before.origins.keys() - going)
        self.drafts = Drafts(stored.folder)
        self.after = Register(base, {name: before.origins[name] for name in self._kept})
        self.after.derivation = derivation() if backend.is_exact else None
        # Whether everything is derived afresh.
        self.is_whole = True

    @collector_paused()
    def make(self, find_catalogues: Callable[[Vocabulary], dict[str, list[Catalogue]]]) -> ReasonedInputs:
        """Which tables are catalogues can only be told once the dictionaries are known."""
        copy_files = {name: self._stored.folder / f"new-{number}.gz" for number, name in enumerate(self._new)}
        for name, mapped in self._new.items():
            for contribution, summary in zip(mapped.contributions, mapped.summaries, strict=True):
                copies.write_dictionary(copy_files[name], contribution, summary)
        self._outline_entries()
        change = self._change_of_excerpt()
        self.is_whole = change is None
        reasoned = self._draft_dictionaries() if change is None else self._read_beside_store(change)
        index = reasoned.catalogues.index
        new = self._numbered(find_catalogues(index))
        for name, own in new.items():
            self.after.outlines[name].has_catalogues = bool(own)
            self.after.outlines[name].has_updates = any(map(is_update, own))
        reasoned.catalogues = self._draft_catalogues(index, new, change)
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        for name, own in new.items():
            for catalogue in own:
                unknown = reasoned.catalogues.unknown_columns(catalogue.file)
                copies.write_catalogue(copy_files[name], catalogue, unknown)
            files = (self._new[name] + MappedInputs(catalogues=own)).files
            if files or name == self.after.header_holder:
                copy_files[name].touch()
                copies.draft_copy(copy_files[name], name, self.drafts[graph_of(name, "copy")])
                self.after.origins[name] = (tuple(files), now)
        self._list_graphs(change or DictionaryChange())
        return reasoned

    def _outline_entries(self) -> None:
        before, outlines = self._before, self.after.outlines
        for name in self._kept:
            outlines[name] = (
                replace(before.outlines[name]) if before.is_indexed else self._outline(self._stored[name])
            )
        outlines |= {name: self._outline(mapped) for name, mapped in self._new.items()}
        # The header stays where it is, so that no graph is rewritten for its sake.
        if before.header_holder in outlines:
            self.after.header_holder = before.header_holder
        else:
            self.after.header_holder = min(
                outlines, key=lambda name: (not outlines[name].summaries, name), default=None
            )

    def _outline(self, mapped: MappedInputs) -> Outline:
        name_scope = term("nameScope")
        nodes = {
            s for each in mapped.contributions for s, p, _ in each.asserted if p == name_scope and "-s" in s
        }
        identities = {node: Identity.from_iri(node[1:-1], self._base) for node in nodes}
        return Outline(
            mapped.summaries,
            [notice for each in mapped.contributions for notice in each.notices],
            sorted(node for node, identity in identities.items() if identity and identity.scope is not None),
            has_catalogues=bool(mapped.catalogues),
            has_updates=any(map(is_update, mapped.catalogues)),
        )

    def _drafted_statements(self, name: str, mapped: MappedInputs) -> Statements:
        statements = statements_of(mapped.contributions)
        if statements:
            draft_statements(statements, self._base, self.drafts[graph_of(name, "statements")])
        return statements

    def _change_of_excerpt(self) -> DictionaryChange | None:
        """None if everything has to be derived afresh."""
        if not self._backend.is_exact:
            return None
        new = {name: self._drafted_statements(name, mapped) for name, mapped in self._new.items()}
        outlines = [*self._before.outlines.values(), *self.after.outlines.values()]
        # Products that came as RDF take part in the derivation, like concepts that any change may reach.
        if not (self._before.is_indexed and self.after.outlines) or any(
            outline.has_products_as_rdf for outline in outlines
        ):
            return None
        try:
            old = {name: statements_of(self._stored[name].contributions) for name in self._going}
            return dictionary_change(self._backend, self._before, self.after, old, new)
        except (FarReaching, copies.DamagedCopy):
            return None

    def _read_beside_store(self, change: DictionaryChange) -> ReasonedInputs:
        graph = StoredGraph(self._backend, self._before, change.removed, change.added)
        new = sum(self._new.values(), MappedInputs())
        notices = [notice for each in new.contributions for notice in each.notices] + change.notices
        return ReasonedInputs(graph, Catalogues(graph.index(), []), new.summaries, notices)

    def _draft_dictionaries(self) -> ReasonedInputs:
        entries = dict(sorted(({name: self._stored[name] for name in self._kept} | dict(self._new)).items()))
        if self._backend.is_exact and not self._before.is_indexed:
            for name in self._kept:
                self._drafted_statements(name, entries[name])
        reasoned = assemble(replace(sum(entries.values(), MappedInputs()), catalogues=[]), self._base)
        progress.step("Sorting into graphs")
        self._start_drafts(entries, (*_QUERIED, "keys"))
        if holder := self.after.header_holder:
            by_name = {name: mapped.contributions for name, mapped in entries.items() if mapped.contributions}
            for graph, lines in shares(reasoned.graph, by_name, holder, self._backend.is_exact):
                self.drafts[graph].add(lines)
        return reasoned

    def _start_drafts(self, names: Iterable[str], parts: Iterable[str]) -> None:
        for graph in [graph_of(name, part) for part in parts for name in names]:
            self.drafts.whole[graph] = self.drafts.draft_of(())

    def _kept_catalogues(self) -> dict[str, list[Catalogue]]:
        names = (name for name in self._kept if self.after.outlines[name].has_catalogues)
        return {name: self._stored[name].catalogues for name in names}

    def _numbered(self, new: dict[str, list[Catalogue]]) -> dict[str, list[Catalogue]]:
        arriving = [(name, catalogue) for name, own in new.items() for catalogue in own]
        if not any(is_update(catalogue) for _, catalogue in arriving):
            return new
        earlier = [catalogue for own in self._kept_catalogues().values() for catalogue in own]
        numbered = arriving_after(earlier, [catalogue for _, catalogue in arriving])
        return {
            name: [each for (owner, _), each in zip(arriving, numbered, strict=True) if owner == name]
            for name in new
        }

    def _draft_catalogues(
        self, index: Index, new: dict[str, list[Catalogue]], change: DictionaryChange | None
    ) -> Catalogues:
        new = {name: own for name, own in new.items() if own}
        if change is None:
            return draft_products(index, self._kept_catalogues() | new, self.drafts, self.after)
        others = [name for name in self._kept if self.after.outlines[name].has_catalogues]
        # Products that were stored under a name must go, even if what replaces them has none.
        replaced = [
            name for name in self._going & self._new.keys() if self._before.outlines[name].has_catalogues
        ]
        if not others or not (change.removed or change.added or self._may_meet(new, others)):
            self._draft_dictionary_parts({*new, *replaced}, change)
            catalogues = draft_products(index, new, self.drafts, self.after)
            outlines = [self._before.outlines[name] for name in self._going]
            cited = {
                node
                for each in (*outlines, *(self.after.outlines[name] for name in new))
                for node in each.cited
            }
            if all(cited.isdisjoint(self.after.outlines[name].cited) for name in others):
                return catalogues
        self._draft_dictionary_parts({*new, *replaced, *others}, change)
        return draft_products(index, self._kept_catalogues() | new, self.drafts, self.after)

    def _may_meet(self, new: dict[str, list[Catalogue]], others: list[str]) -> bool:
        """Whether the catalogues that go and come may replace or repeat products of the `others`."""
        if any(each.has_updates for each in (*self._before.outlines.values(), *self.after.outlines.values())):
            return True
        going = (
            self._stored[name].catalogues
            for name in self._going
            if self._before.outlines[name].has_catalogues
        )
        return any(share_an_id(self._backend, own, others, self._base) for own in (*going, *new.values()))

    def _draft_dictionary_parts(self, names: set[str], change: DictionaryChange) -> None:
        """Start the graphs that get products with what the dictionaries have in them."""
        is_of_a_product = product_test(self._before)
        self._start_drafts(names, _QUERIED)
        for graph in [graph_of(name, part) for name in names for part in _QUERIED]:
            quads = self._backend.quads([(None, None, None)], self._before.among_dictionaries([graph]))
            lines = {f"{quad.triple} ." for quad in quads if not is_of_a_product(quad)}
            self.drafts[graph].add(
                (lines - change.removed.get(graph, set())) | change.added.get(graph, set())
            )

    def _list_graphs(self, change: DictionaryChange) -> None:
        """List in the register the graphs that stay or change, and forget entries that turned out empty."""
        before, after, drafts = self._before, self.after, self.drafts
        for graph in {*change.removed, *change.added} - drafts.whole.keys():
            if graph in before.contents:
                drafts.differ(graph, change.removed.get(graph, ()), change.added.get(graph, ()))
            else:
                drafts[graph].add(change.added[graph])
        after.outlines = {name: outline for name, outline in after.outlines.items() if name in after.origins}
        for name in after.origins:
            for part in _QUERIED:
                if graph_of(name, part) not in before.contents:
                    drafts[graph_of(name, part)].add(())
        stale = {graph_of(name, "statements") for name in self._going}
        after.contents = {
            graph: content
            for graph, content in before.contents.items()
            if name_of(graph) in after.origins and graph not in stale
        }
        for changes in (drafts.whole, drafts.differences):
            for graph in [each for each in changes if name_of(each) not in after.origins]:
                del changes[graph]
