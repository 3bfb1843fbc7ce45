"""Reads back what a store holds."""

import tempfile
from pathlib import Path

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.updates import arriving_after
from plib_rdf.errors import StoreError, option
from plib_rdf.pipeline.assembly import (
    MappedInputs,
    Pipeline,
    ReasonedInputs,
    TrustedInputs,
    assemble,
    read_inputs,
    valid_base,
)
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.reasoning import Derive, Reasoner
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.copies import Copies
from plib_rdf.stores.register import Register
from plib_rdf.stores.stored_graph import StoredGraph


def read_whole(
    backend: Backend,
    register: Register,
    more: "list[Input]",
    reasoner: Reasoner,
    derive: Derive,
    options: ReadOptions,
) -> ReasonedInputs:
    """All that the store holds, in memory, with the inputs `more` beside it."""
    assert register.base
    scratch = tempfile.TemporaryDirectory(prefix="plib-rdf-")
    stored = Copies(backend, register, Path(scratch.name)).joined()
    if more:
        whole = read_inputs(more, register.base, reasoner, derive, options, stored)
    else:
        whole = assemble(stored, register.base, reasoner, derive)
        whole.catalogues.settle()
    whole.scratch = scratch
    return whole


def read_dictionaries(backend: Backend, register: Register) -> MappedInputs:
    """The dictionaries that the store holds, without its catalogues."""
    with tempfile.TemporaryDirectory(prefix="plib-rdf-") as folder:
        stored = Copies(backend, register, Path(folder)).joined()
    return MappedInputs(stored.contributions, stored.summaries)


def stored_base(backend: Backend, register: Register, wanted: str | None) -> str | None:
    """The base of the store, or None while it is empty. Asking for another one is an error."""
    if register.base and wanted and valid_base(wanted) != register.base:
        raise StoreError(
            f"{backend.name}: this store has the base {register.base}, not {valid_base(wanted)}; "
            f"leave {option('base')} out, or use another store"
        )
    return register.base


def can_fetch_on_demand(register: Register) -> bool:
    return register.is_indexed and not any(each.has_products_as_rdf for each in register.outlines.values())


def read_on_demand(backend: Backend, register: Register, pipeline: Pipeline) -> ReasonedInputs:
    """Products beside the stored dictionaries, which are trusted and are fetched as far as they are used."""
    graph = StoredGraph(backend, register)
    index = graph.index()
    catalogues = Catalogues(index, arriving_after([], pipeline.found.catalogues(index)))
    outlines = [outline for _, outline in sorted(register.outlines.items())]
    summaries = [summary for outline in outlines for summary in outline.summaries]
    notices = pipeline.notices + [notice for outline in outlines for notice in outline.notices]
    trusted = TrustedInputs(sorted({summary.file for summary in summaries}), None)
    return ReasonedInputs(graph, catalogues, summaries, notices, trusted=trusted)
