"""Loads dictionaries into a store, drops them, and reads back all that it holds."""

import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from plib_rdf.errors import StoreError
from plib_rdf.pipeline.assembly import (
    MappedInputs,
    Pipeline,
    ReasonedInputs,
    assemble,
    read_inputs,
    valid_base,
)
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.reasoning import Derive, Reasoner
from plib_rdf.stores import copies
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.changes import apply
from plib_rdf.stores.drafts import Drafts, draft_graphs
from plib_rdf.stores.naming import Names, check_replacement, check_update_replacement
from plib_rdf.stores.register import Register, StoreEntry, graph_of


def load(
    backend: Backend, inputs: "list[Input]", name: str | None, base: str | None, options: ReadOptions
) -> tuple[ReasonedInputs, list[StoreEntry]]:
    """Store the inputs. Gives all that the store then holds, and the entries added or replaced."""
    names, scratch = Names(inputs, name), tempfile.TemporaryDirectory(prefix="plib-rdf-")
    folder = Path(scratch.name)
    pipeline = Pipeline(inputs, base, replace(options, leave_out=Path(backend.name)))
    with backend.writing():
        before = Register.read(backend)
        pipeline.base = stored_base(backend, before, base) or pipeline.base
        kept = _fetch_copies(backend, before, before.origins.keys() - names.all, folder)
        earlier = sum(kept.values(), MappedInputs())

        new = {new_name: MappedInputs() for new_name in sorted(names.all)}
        copy_files = {new_name: folder / f"new-{number}.gz" for number, new_name in enumerate(new)}
        mapped = pipeline.mapped(earlier)
        for contribution, summary in zip(mapped.contributions, mapped.summaries, strict=True):
            owner = names.of(summary.file)
            copies.write_dictionary(copy_files[owner], contribution, summary)
            new[owner] += MappedInputs([contribution], [summary])
        replaced = _fetch_copies(backend, before, new.keys() & before.origins, folder) if name is None else {}
        for old_name, old in replaced.items():
            check_replacement(old_name, old, new[old_name])

        whole = pipeline.joined(earlier + mapped, "sparql", "default")
        new_catalogues = whole.catalogues.stream.catalogues[len(earlier.catalogues) :]
        for catalogue in new_catalogues:
            new[names.of(catalogue.file)].catalogues.append(catalogue)
        for old_name, old in replaced.items():
            check_update_replacement(old_name, old, new[old_name])
        new = {new_name: content for new_name, content in new.items() if content.files}
        drafts = Drafts(folder)
        draft_graphs(whole, kept | new, drafts)
        for catalogue in new_catalogues:
            unknown = whole.catalogues.unknown_columns(catalogue.file)
            copies.write_catalogue(copy_files[names.of(catalogue.file)], catalogue, unknown)

        after = _register_of(kept, before, pipeline.base)
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        for new_name, content in new.items():
            copies.draft_copy(copy_files[new_name], new_name, drafts[graph_of(new_name, "copy")])
            after.origins[new_name] = (tuple(content.files), now)
        apply(backend, before, after, drafts)
    whole.scratch = scratch
    return whole, [entry for entry in after.entries() if entry.name in new]


def drop(backend: Backend, name: str) -> None:
    with backend.writing(), tempfile.TemporaryDirectory(prefix="plib-rdf-") as folder:
        before = Register.read(backend)
        if name not in before.origins or not before.base:
            held = ", ".join(before.origins) or "nothing"
            raise StoreError(f"{backend.name}: no dictionary is named {name!r}; it holds {held}")
        drafts = Drafts(Path(folder))
        kept = _fetch_copies(backend, before, before.origins.keys() - {name}, Path(folder))
        if kept:
            draft_graphs(assemble(sum(kept.values(), MappedInputs()), before.base), kept, drafts)
        apply(backend, before, _register_of(kept, before, before.base), drafts)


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
    fetched = _fetch_copies(backend, register, register.origins, Path(scratch.name))
    stored = sum(fetched.values(), MappedInputs())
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
        stored = sum(
            _fetch_copies(backend, register, register.origins, Path(folder)).values(), MappedInputs()
        )
    return MappedInputs(stored.contributions, stored.summaries)


def stored_base(backend: Backend, register: Register, wanted: str | None) -> str | None:
    """The base of the store, or None while it is empty. Asking for another one is an error."""
    if register.base and wanted and valid_base(wanted) != register.base:
        raise StoreError(
            f"{backend.name}: this store has the base {register.base}, not {valid_base(wanted)}; "
            "leave --base out, or use another store"
        )
    return register.base


def _fetch_copies(
    backend: Backend, register: Register, names: Iterable[str], folder: Path
) -> dict[str, MappedInputs]:
    fetched = {}
    for name in sorted(names):
        pieces = register.contents[graph_of(name, "copy")].triples
        file = folder / f"{list(register.origins).index(name)}.gz"
        fetched[name] = copies.fetch_copy(backend, name, pieces, file)
    return fetched


def _register_of(kept: Mapping[str, MappedInputs], before: Register, base: str) -> Register:
    """A register that lists only the dictionaries that stay, with their copies."""
    graphs = [graph_of(name, "copy") for name in kept]
    return Register(
        base,
        {name: before.origins[name] for name in kept},
        {graph: before.contents[graph] for graph in graphs},
    )
