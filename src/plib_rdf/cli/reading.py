"""From the arguments that name inputs to a dictionary."""

from pathlib import Path
from typing import TYPE_CHECKING

import plib_rdf
from plib_rdf.cli.options import Derive, Reasoner
from plib_rdf.errors import PlibError

if TYPE_CHECKING:
    from plib_rdf import Dictionary


def read(
    inputs: list[Path] | None,
    store: str | None,
    timeout: float,
    base: str | None,
    reasoner: Reasoner = "sparql",
    derive: Derive = "default",
    output: Path | None = None,
    with_source: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> "Dictionary":
    from plib_rdf.cli.terminal import progress

    if not inputs and store is None:
        raise PlibError("give at least one input, or --store")
    if store is not None and (jobs is not None or scheduler):
        raise PlibError("--jobs and --scheduler work on files, and not with --store")
    with progress("Reading"):
        if store is not None:
            source = plib_rdf.Store(store, timeout=timeout)
            return source.read(inputs or (), base=base, reasoner=reasoner, derive=derive)
        return plib_rdf.read(
            inputs or (),
            base=base,
            reasoner=reasoner,
            derive=derive,
            jobs=jobs,
            scheduler=scheduler,
            exclude=output,
            source=with_source,
        )
