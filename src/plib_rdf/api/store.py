"""The Python API for triplestores."""

import os
import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Self

from plib_rdf.api.arguments import as_list
from plib_rdf.api.dictionary import Dictionary
from plib_rdf.errors import StoreError
from plib_rdf.pipeline.assembly import MappedInputs, Pipeline, ReasonedInputs
from plib_rdf.pipeline.options import DecimalMark, ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.reasoning import Derive, Reasoner
from plib_rdf.stores import contents, loading
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.embedded import Embedded, is_store
from plib_rdf.stores.register import Register, StoreEntry
from plib_rdf.stores.stored_graph import StoredGraph


def names_a_store(location: str | os.PathLike[str]) -> bool:
    return (isinstance(location, str) and "://" in location) or is_store(Path(location))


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

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Let go of the files of a folder. The next use opens them again."""
        if isinstance(self._backend, Embedded):
            self._backend.reopen()

    def entries(self) -> list[StoreEntry]:
        return self._register().entries()

    def load(
        self,
        inputs: "Input | Iterable[Input]",
        *,
        name: str | None = None,
        base: str | None = None,
        decimal: DecimalMark | None = None,
        encoding: str | None = None,
    ) -> Dictionary:
        """Add or replace one dictionary for each input, or one `name` for all. Gives all that is stored."""
        options = ReadOptions(decimal, encoding)
        loaded = loading.load(self._backend, as_list(inputs), name, base, options)
        if loaded.is_whole:
            return Dictionary(loaded.inputs, new_entries=loaded.entries, options=options)

        def read_whole() -> ReasonedInputs:
            register, _ = self._filled_register(base)
            return contents.read_whole(self._backend, register, [], "sparql", "default", options)

        return Dictionary(read_whole, new_entries=loaded.entries, options=options, just_read=loaded.inputs)

    def drop(self, name: str) -> None:
        """Remove one dictionary, and what the others derived from it."""
        self._register()  # fails if there is no store, where writing would make one
        loading.drop(self._backend, name)

    def read(
        self,
        inputs: "Input | Iterable[Input]" = (),
        *,
        base: str | None = None,
        reasoner: Reasoner = "sparql",
        derive: Derive = "default",
        decimal: DecimalMark | None = None,
        encoding: str | None = None,
    ) -> Dictionary:
        """All that the store holds. `inputs` are read beside it, and are not stored."""
        options, more = ReadOptions(decimal, encoding), as_list(inputs)
        register, stored_base = self._filled_register(base)
        read_whole = partial(contents.read_whole, self._backend, register, more, reasoner, derive, options)
        if more or derive != "default":
            return Dictionary(read_whole(), options=options)
        view = self._backend.view(stored_base, register.queried_graphs())
        index = (
            StoredGraph(self._backend, register).index() if contents.can_fetch_on_demand(register) else None
        )
        return Dictionary(read_whole, view, options=options, stored_index=index)

    def _beside_products(self, pipeline: Pipeline) -> ReasonedInputs | None:
        """None if the dictionaries have to be unpacked, as when the inputs add one that must be joined."""
        register = self._register()
        if pipeline.found.dictionaries or not contents.can_fetch_on_demand(register):
            return None
        if not any(outline.summaries for outline in register.outlines.values()):
            return None
        return contents.read_on_demand(self._backend, register, pipeline)

    def _dictionaries(self) -> MappedInputs:
        """The stored dictionaries, to check other inputs against."""
        return contents.read_dictionaries(self._backend, self._register())

    def _filled_register(self, base: str | None) -> tuple[Register, str]:
        register = self._register()
        stored_base = contents.stored_base(self._backend, register, base)
        if not stored_base:
            raise StoreError(
                f"{self._backend.name}: this store holds no dictionary; `plib-rdf load` adds one"
            )
        return register, stored_base

    def _register(self) -> Register:
        if isinstance(self._backend, Embedded):
            self._backend.reopen()
        return Register.read(self._backend)
