"""`read`, which makes a `Dictionary` of files."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from plib_rdf.api.arguments import as_list, cluster_of
from plib_rdf.api.dictionary import Dictionary
from plib_rdf.errors import PlibError
from plib_rdf.pipeline.against import read_against
from plib_rdf.pipeline.assembly import MappedInputs, Pipeline, ReasonedInputs, read_inputs
from plib_rdf.pipeline.options import DecimalMark, ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.readers.tables.frames import is_frame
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
    """Read files, folders, ZIP archives, rdflib graphs and DataFrames of products into one dictionary.

    `against` names dictionaries, in files or stores, that are loaded too but that `validate` does not judge.
    `decimal` settles numbers such as 3.000. `encoding` is for text files that are not UTF-8.
    `base` starts every IRI; by default it is that of the first RDF input, or else https://w3id.org/plib-rdf/id/.
    `derive="all"` also materialises the visible properties and data types of each class.
    With `jobs` or the address of a Dask `scheduler`, catalogues are checked and written by other processes.
    `exclude` is a file or folder to pass over within an input folder, such as your own output.
    `source=False` saves time by not keeping files, lines and spellings, which only a report needs.
    """
    options = ReadOptions(decimal, encoding, None if exclude is None else Path(exclude))
    cluster, given = cluster_of(jobs, scheduler), as_list(inputs)
    if not is_frame(against) and not against and not hasattr(against, "triples"):
        loaded = read_inputs(given, base, reasoner, derive, options, with_source=source, cluster=cluster)
        return Dictionary(loaded, options=options)
    files, stores = _files_and_stores(against)
    for store in stores:
        _, base = store._filled_register(base)

    def read_whole(already_read: Pipeline | None = None) -> ReasonedInputs:
        stored = sum((store._dictionaries() for store in stores), MappedInputs())
        if not files and not stored.contributions:
            raise PlibError("there is no dictionary to check against")
        loaded = read_against(given, files, stored, base, reasoner, derive, options, already_read)
        loaded.catalogues.settle(cluster)
        return loaded

    if files or len(stores) != 1 or cluster or (reasoner, derive) != ("sparql", "default"):
        return Dictionary(read_whole(), options=options)
    pipeline = Pipeline(given, base, options)
    if products := stores[0]._beside_products(pipeline):
        return Dictionary(read_whole, options=options, just_read=products)
    return Dictionary(read_whole(pipeline), options=options)


def _files_and_stores(
    against: "Input | Store | Iterable[Input | Store]",
) -> "tuple[list[Input], list[Store]]":
    from plib_rdf.api.store import Store, names_a_store

    files: list[Input] = []
    stores: list[Store] = []
    for given in [against] if isinstance(against, Store) else as_list(against):
        if isinstance(given, Store):
            stores.append(given)
        elif isinstance(given, str | os.PathLike) and names_a_store(given):
            stores.append(Store(given))
        else:
            files.append(given)
    return files, stores
