"""`read`, which makes a `Dictionary` of files."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from plib_rdf.api.arguments import as_list, cluster_of
from plib_rdf.api.dictionary import Dictionary
from plib_rdf.errors import PlibError
from plib_rdf.pipeline.against import read_against
from plib_rdf.pipeline.assembly import MappedInputs, read_inputs
from plib_rdf.pipeline.options import DecimalMark, ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.reasoning import Derive, Reasoner

if TYPE_CHECKING:
    from plib_rdf.api.store import Store


def read(
    inputs: "Input | Iterable[Input]",
    *,
    against: "Input | Store | Iterable[Input | Store]" = (),
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    base: str | None = None,
    reasoner: Reasoner = "sparql",
    derive: Derive = "default",
    jobs: int | None = None,
    scheduler: str | None = None,
    exclude: str | os.PathLike[str] | None = None,
    source: bool = True,
) -> Dictionary:
    """Read files, folders, ZIP archives and rdflib graphs into one dictionary.

    `against` names dictionaries, in files or stores, that are loaded too but that `validate` does not judge.
    `decimal` settles numbers such as 3.000. `encoding` is for text files that are not UTF-8.
    `base` starts every IRI; by default it is that of the first RDF input, or else https://w3id.org/plib-rdf/id/.
    `derive="all"` also materialises the visible properties and data types of each class.
    With `jobs` or the address of a Dask `scheduler`, catalogues are checked and written by other processes.
    `exclude` is a file or folder to pass over within an input folder, such as your own output.
    `source=False` saves time by not keeping files, lines and spellings, which only a report needs.
    """
    options = ReadOptions(decimal, encoding, None if exclude is None else Path(exclude))
    cluster = cluster_of(jobs, scheduler)
    if not against and not hasattr(against, "triples"):
        loaded = read_inputs(
            as_list(inputs), base, reasoner, derive, options, with_source=source, cluster=cluster
        )
        return Dictionary(loaded, options=options)
    files, stored, base = _files_and_stored(against, base)
    loaded = read_against(as_list(inputs), files, stored, base, reasoner, derive, options)
    loaded.catalogues.settle(cluster)
    return Dictionary(loaded, options=options)


def _files_and_stored(
    against: "Input | Store | Iterable[Input | Store]", base: str | None
) -> "tuple[list[Input], MappedInputs, str | None]":
    """The trusted files, the dictionaries of the trusted stores, and the base that those demand."""
    from plib_rdf.api.store import Store, names_a_store

    files: list[Input] = []
    stored = MappedInputs()
    for given in [against] if isinstance(against, Store) else as_list(against):  # type: ignore[arg-type]
        if isinstance(given, str | os.PathLike) and names_a_store(given):
            given = Store(given)
        if isinstance(given, Store):
            dictionaries, base = given._dictionaries(base)
            stored += dictionaries
        else:
            files.append(given)
    if not files and not stored.contributions:
        raise PlibError("there is no dictionary to check against")
    return files, stored, base
