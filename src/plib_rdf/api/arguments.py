"""Checks the arguments of a call. The command line uses these to fail before it reads a large input."""

import difflib
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.errors import PlibError
from plib_rdf.graph.rdf_output import check_extension
from plib_rdf.pipeline.sorting import Input
from plib_rdf.queries import stored_queries
from plib_rdf.readers.decoding import decode
from plib_rdf.readers.inputs import file_content

__all__ = ["as_list", "check_extension", "cluster_of", "query_text"]


def cluster_of(jobs: int | None, scheduler: str | None) -> Cluster | None:
    if jobs is not None and (scheduler or jobs < 1):
        raise PlibError("give either --jobs, with 1 or more, or --scheduler")
    if scheduler and not re.fullmatch(r"\S+:[0-9]+", scheduler):
        raise PlibError(f"{scheduler!r} is not the address of a scheduler, such as tcp://host:8786")
    return Cluster(jobs, scheduler) if jobs or scheduler else None


def as_list(inputs: "Input | Iterable[Input]") -> "list[Input]":
    is_single = isinstance(inputs, str | os.PathLike) or hasattr(inputs, "triples")
    return [inputs] if is_single else list(inputs)  # type: ignore[arg-type,list-item]


def query_text(query: str | os.PathLike[str], arguments: Mapping[str, object]) -> tuple[str, str]:
    """The name and SPARQL of a query, once it is clear that the arguments suit it."""
    given = {name for name, value in arguments.items() if value is not None}
    if isinstance(query, str) and (stored := stored_queries().get(query)):
        if missing := [name for name in stored.required if name not in given]:
            raise PlibError(f"the query {query} needs --{missing[0]}")
        if unused := sorted(given - {*stored.required, *stored.optional}):
            raise PlibError(f"the query {query} takes no --{unused[0]}")
        return query, stored.text
    if not isinstance(query, str) or os.path.isfile(query) or query.lower().endswith((".rq", ".sparql")):
        return str(query), decode(str(query), file_content(Path(query))).text
    if "{" in query or " " in query.strip():
        return "query", query
    nearest = difflib.get_close_matches(query, stored_queries(), n=1)
    hint = f"did you mean {nearest[0]}?" if nearest else f"there are: {', '.join(stored_queries())}"
    raise PlibError(f"no stored query or file is named {query!r}; {hint}")
