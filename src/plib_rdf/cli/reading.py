"""From the arguments that name inputs to a dictionary."""

from pathlib import Path
from typing import TYPE_CHECKING

from plib_rdf.cli.options import Derive, Reasoner
from plib_rdf.errors import PlibError

if TYPE_CHECKING:
    from plib_rdf.dictionary import Dictionary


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
    from plib_rdf.dictionary import Dictionary, cluster_of
    from plib_rdf.loading import load

    if not inputs and store is None:
        raise PlibError("give at least one input, or --store")
    if (cluster := cluster_of(jobs, scheduler)) and store is not None:
        raise PlibError("--jobs and --scheduler work on files, and not with --store")
    with progress("Reading"):
        if store is None:
            return Dictionary(
                load(
                    inputs or (),
                    base,
                    reasoner,
                    derive,
                    leave_out=output,
                    with_source=with_source,
                    cluster=cluster,
                )
            )
        from plib_rdf.store import Store

        return Store(store, timeout=timeout).read(inputs or (), base=base, reasoner=reasoner, derive=derive)
