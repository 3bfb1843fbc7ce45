"""Loads inputs into a store, and drops entries. The work follows the change, where that can be told apart."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from plib_rdf.errors import StoreError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import term
from plib_rdf.model.products import Catalogue
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.pipeline.assembly import MappedInputs, Pipeline, ReasonedInputs
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.changes import apply
from plib_rdf.stores.claims import Claim, claimed
from plib_rdf.stores.contents import stored_base
from plib_rdf.stores.copies import Copies
from plib_rdf.stores.naming import Names, check_replacement, check_update_replacement
from plib_rdf.stores.planning import Plan
from plib_rdf.stores.register import Register, StoreEntry


@dataclass(frozen=True)
class Loaded:
    # The new inputs. If `is_whole`, all else that the store holds is there too.
    inputs: ReasonedInputs
    is_whole: bool
    entries: list[StoreEntry]


@contextmanager
def _changing(backend: Backend) -> Iterator[Claim]:
    try:
        with backend.writing(), claimed(backend) as claim:
            yield claim
    except OSError as error:
        raise StoreError(
            f"{tempfile.gettempdir()}: cannot be written: {error.strerror or error}; nothing was changed. "
            "TMPDIR names another folder for temporary files"
        ) from error


def load(
    backend: Backend, inputs: "list[Input]", name: str | None, base: str | None, options: ReadOptions
) -> Loaded:
    names = Names(inputs, name)
    pipeline = Pipeline(inputs, base, replace(options, leave_out=Path(backend.name)))
    with _changing(backend) as claim:
        scratch = tempfile.TemporaryDirectory(prefix="plib-rdf-")
        before = Register.read(backend)
        pipeline.base = stored_base(backend, before, base) or pipeline.base
        stored = Copies(backend, before, Path(scratch.name))
        new = {new_name: MappedInputs() for new_name in sorted(names.all)}
        mapped = pipeline.mapped(_naming_context(before, stored, names.all))
        for contribution, summary in zip(mapped.contributions, mapped.summaries, strict=True):
            new[names.of(summary.file)] += MappedInputs([contribution], [summary])
        # Only a name that the user gave may replace what has nothing to do with the new input.
        guarded = sorted(new.keys() & before.origins) if name is None else []
        for old_name in guarded:
            check_replacement(old_name, stored[old_name], new[old_name])

        def catalogues(vocabulary: Vocabulary) -> dict[str, list[Catalogue]]:
            found: dict[str, list[Catalogue]] = {new_name: [] for new_name in new}
            for catalogue in pipeline.found.catalogues(vocabulary):
                found[names.of(catalogue.file)].append(catalogue)
            for old_name in guarded:
                check_update_replacement(old_name, stored[old_name], MappedInputs(catalogues=found[old_name]))
            return found

        plan = Plan(backend, before, stored, pipeline.base, new.keys() & before.origins, new)
        reasoned = plan.make(catalogues)
        is_changed = apply(backend, claim, before, plan.after, plan.drafts, counts_all=plan.is_whole)
    reasoned.notices[:0] = pipeline.notices
    if not is_changed:
        reasoned.notices.append("the store holds this already, so nothing was changed")
    reasoned.scratch = scratch
    entries = (plan.after if is_changed else before).entries()
    return Loaded(reasoned, plan.is_whole, [entry for entry in entries if entry.name in new])


def drop(backend: Backend, name: str) -> None:
    with _changing(backend) as claim, tempfile.TemporaryDirectory(prefix="plib-rdf-") as folder:
        before = Register.read(backend)
        if name not in before.origins or not before.base:
            held = ", ".join(before.origins) or "nothing"
            raise StoreError(f"{backend.name}: no dictionary is named {name!r}; it holds {held}")
        plan = Plan(backend, before, Copies(backend, before, Path(folder)), before.base, {name}, {})
        plan.make(lambda _: {})
        apply(backend, claim, before, plan.after, plan.drafts, counts_all=plan.is_whole)


def _naming_context(before: Register, stored: Copies, replaced: set[str]) -> MappedInputs:
    """As much of the entries that stay as decides on the IRIs of new concepts."""
    kept = sorted(before.origins.keys() - replaced)
    if not before.is_indexed:
        return sum((stored[name] for name in kept), MappedInputs())
    scoped = [(node, term("nameScope"), node) for name in kept for node in before.outlines[name].scoped]
    return MappedInputs([Contribution("", "", scoped)])
