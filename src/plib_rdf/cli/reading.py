"""From the arguments that name inputs to a dictionary."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import plib_rdf
from plib_rdf.cli.options import DEFAULT_STORE, DecimalMark, Derive, Reasoner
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
    *,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    against: list[str] | None = None,
) -> "Dictionary":
    from plib_rdf.cli.terminal import progress

    if not inputs and store is None:
        store = None if against else os.environ.get(DEFAULT_STORE) or None
        if store is None:
            raise PlibError("give at least one input, or --store")
    if store is not None and (jobs is not None or scheduler):
        raise PlibError("--jobs and --scheduler work on files, and not with --store")
    if store is not None and against:
        raise PlibError("give the store as --against too: what --store holds would be judged")
    with progress("Reading"):
        if store is not None:
            source = plib_rdf.Store(store, timeout=timeout)
            return source.read(
                inputs or (), base=base, reasoner=reasoner, derive=derive, decimal=decimal, encoding=encoding
            )
        return plib_rdf.read(
            inputs or (),
            against=[
                plib_rdf.Store(each, timeout=timeout) if "://" in each else each for each in against or ()
            ],
            decimal=decimal,
            encoding=encoding,
            base=base,
            reasoner=reasoner,
            derive=derive,
            jobs=jobs,
            scheduler=scheduler,
            exclude=output,
            source=with_source,
        )
