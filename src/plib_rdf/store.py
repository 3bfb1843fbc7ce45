"""The Python API for triplestores."""

import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path

from plib_rdf.dictionary import Dictionary, as_list
from plib_rdf.errors import StoreError
from plib_rdf.gathering import Input
from plib_rdf.loading import Loaded, Loader, Read, assemble, load, valid_base
from plib_rdf.reasoning import Derive, Reasoner
from plib_rdf.stores import copies
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.changes import apply
from plib_rdf.stores.drafts import Drafts, draft_graphs
from plib_rdf.stores.embedded import Embedded
from plib_rdf.stores.naming import Names, check_replacement
from plib_rdf.stores.register import Register, StoreEntry, graph_of


class Store:
    """A folder with an Oxigraph database, or the address of a SPARQL 1.1 server.

    The two addresses replace those that the kind of server suggests. `graph_store_url="none"` uploads by
    updates alone. Credentials come from PLIB_RDF_STORE_USER and _PASSWORD, or PLIB_RDF_STORE_TOKEN.
    """

    def __init__(
        self,
        location: str | os.PathLike[str],
        *,
        update_url: str | None = None,
        graph_store_url: str | None = None,
        timeout: float = 300,
    ) -> None:
        self._backend: Backend
        if isinstance(location, str) and "://" in location:
            from plib_rdf.stores.remote import Remote  # its libraries are slow to import

            self._backend = Remote(location, update_url, graph_store_url, timeout)
        elif isinstance(location, str) and re.match(r"(?:\S+@)?[\w.-]{2,}:[0-9]+(?:/|$)", location):
            raise StoreError("the address of a store starts with http:// or https://")
        else:
            self._backend = Embedded(Path(location))

    def __repr__(self) -> str:
        return f"<Store: {self._backend.name}>"

    def entries(self) -> list[StoreEntry]:
        return self._register().entries()

    def load(
        self, inputs: "Input | Iterable[Input]", *, name: str | None = None, base: str | None = None
    ) -> Dictionary:
        """Add or replace one dictionary for each input, or one `name` for all. Gives all that is stored."""
        return self._load(as_list(inputs), name, base)[0]

    def _load(
        self, inputs: "list[Input]", name: str | None, base: str | None
    ) -> tuple[Dictionary, list[str]]:
        names, scratch = Names(inputs, name), tempfile.TemporaryDirectory(prefix="plib-rdf-")
        folder = Path(scratch.name)
        loader = Loader(inputs, base, Path(self._backend.name))
        with self._backend.writing():
            before = Register.read(self._backend)
            loader.base = self._base(before, base) or loader.base
            reads = self._copies(before, before.origins.keys() - names.all, folder)
            earlier = sum(reads.values(), Read())
            new = {each: Read() for each in sorted(names.all)}
            files = {each: folder / f"new-{number}.gz" for number, each in enumerate(new)}
            mapped = loader.mapped(earlier)
            for contribution, summary in zip(mapped.contributions, mapped.summaries, strict=True):
                copies.write_dictionary(files[owner := names.of(summary.file)], contribution, summary)
                new[owner] += Read([contribution], [summary])
            for each in new.keys() & before.origins.keys() if name is None else ():
                check_replacement(each, self._copies(before, [each], folder)[each], new[each])
            loaded = loader.joined(earlier + mapped, "sparql", "default")
            catalogues = loaded.catalogues.stream.catalogues[len(earlier.catalogues) :]
            for catalogue in catalogues:
                new[names.of(catalogue.file)].catalogues.append(catalogue)
            new = {each: read for each, read in new.items() if read.contributions or read.catalogues}
            drafts = Drafts(folder)
            draft_graphs(loaded, reads | new, drafts)
            for catalogue in catalogues:
                unknown = loaded.catalogues.unknown_columns(catalogue.file)
                copies.write_catalogue(files[names.of(catalogue.file)], catalogue, unknown)
            after, now = (
                _keeping(before, reads, loader.base),
                datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            )
            for each, read in new.items():
                copies.draft_copy(files[each], each, drafts[graph_of(each, "copy")])
                after.origins[each] = (tuple(read.files), now)
            apply(self._backend, before, after, drafts)
        loaded.scratch = scratch
        return Dictionary(loaded), list(new)

    def drop(self, name: str) -> None:
        """Remove one dictionary, and what the others derived from it."""
        self._register()
        with self._backend.writing(), tempfile.TemporaryDirectory(prefix="plib-rdf-") as folder:
            before = Register.read(self._backend)
            if name not in before.origins or not before.base:
                held = ", ".join(before.origins) or "nothing"
                raise StoreError(f"{self._backend.name}: no dictionary is named {name!r}; it holds {held}")
            drafts = Drafts(Path(folder))
            if reads := self._copies(before, before.origins.keys() - {name}, Path(folder)):
                draft_graphs(assemble(sum(reads.values(), Read()), before.base), reads, drafts)
            apply(self._backend, before, _keeping(before, reads, before.base), drafts)

    def read(
        self,
        inputs: "Input | Iterable[Input]" = (),
        *,
        base: str | None = None,
        reasoner: Reasoner = "sparql",
        derive: Derive = "default",
    ) -> Dictionary:
        """All that the store holds. `inputs` are read beside it, and are not stored."""
        register, more = self._register(), as_list(inputs)
        if not (stored_base := self._base(register, base)):
            raise StoreError(
                f"{self._backend.name}: this store holds no dictionary; `plib-rdf load` adds one"
            )

        def whole() -> Loaded:
            scratch = tempfile.TemporaryDirectory(prefix="plib-rdf-")
            read = sum(self._copies(register, register.origins, Path(scratch.name)).values(), Read())
            if more:
                loaded = load(more, stored_base, reasoner, derive, earlier=read)
            else:
                loaded = assemble(read, stored_base, reasoner, derive)
                loaded.catalogues.settle()
            loaded.scratch = scratch
            return loaded

        if more or derive != "default":
            return Dictionary(whole())
        return Dictionary(whole, self._backend.view(stored_base, register.queried_graphs()))

    def _register(self) -> Register:
        if isinstance(self._backend, Embedded):
            self._backend.reopen()
        return Register.read(self._backend)

    def _base(self, register: Register, wanted: str | None) -> str | None:
        if register.base and wanted and valid_base(wanted) != register.base:
            raise StoreError(
                f"{self._backend.name}: this store has the base {register.base}, not {valid_base(wanted)}; "
                "leave --base out, or use another store"
            )
        return register.base

    def _copies(self, register: Register, names: Iterable[str], folder: Path) -> dict[str, Read]:
        pieces = {name: register.contents[graph_of(name, "copy")] for name in sorted(names)}
        return {
            name: copies.fetch_copy(
                self._backend, name, each.triples, folder / f"{list(register.origins).index(name)}.gz"
            )
            for name, each in pieces.items()
        }


def _keeping(register: Register, kept: Mapping[str, Read], base: str) -> Register:
    graphs = [graph_of(name, "copy") for name in kept]
    return Register(
        base,
        {name: register.origins[name] for name in kept},
        {each: register.contents[each] for each in graphs},
    )
