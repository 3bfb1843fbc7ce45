"""Checks the arguments of a call. The command line uses these to fail before it reads a large input."""

import difflib
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.errors import PlibError, option
from plib_rdf.graph.rdf_output import check_extension
from plib_rdf.pipeline.sorting import Input
from plib_rdf.queries import stored_queries
from plib_rdf.readers.decoding import decode
from plib_rdf.readers.inputs import file_content
from plib_rdf.readers.tables.frames import is_frame

if TYPE_CHECKING:
    import rdflib

Shapes: TypeAlias = "str | os.PathLike[str] | rdflib.Graph"

__all__ = ["Shapes", "as_list", "check_extension", "cluster_of", "query_text", "shape_contents"]


def cluster_of(jobs: int | None, scheduler: str | None) -> Cluster | None:
    if jobs is not None and (scheduler or jobs < 1):
        raise PlibError(f"give either {option('jobs')}, with 1 or more, or {option('scheduler')}")
    if scheduler and not re.fullmatch(r"\S+:[0-9]+", scheduler):
        raise PlibError(f"{scheduler!r} is not the address of a scheduler, such as tcp://host:8786")
    return Cluster(jobs, scheduler) if jobs or scheduler else None


def as_list(inputs: "Input | Iterable[Input]") -> "list[Input]":
    is_single = isinstance(inputs, str | os.PathLike) or hasattr(inputs, "triples") or is_frame(inputs)
    return [inputs] if is_single else list(inputs)  # type: ignore[arg-type]


def _option(parameter: str) -> str:
    return option("class_" if parameter == "class" else parameter)


def query_text(query: str | os.PathLike[str], arguments: Mapping[str, object]) -> tuple[str, str]:
    """The name and SPARQL of a query, once it is clear that the arguments suit it."""
    given = {name for name, value in arguments.items() if value is not None}
    if "where" in given and query != "products":
        raise PlibError(f"only the query products takes {option('where')}")
    given.discard("where")
    if isinstance(query, str) and (stored := stored_queries().get(query)):
        if missing := [name for name in stored.required if name not in given]:
            raise PlibError(f"the query {query} needs {_option(missing[0])}")
        if unused := sorted(given - {*stored.required, *stored.optional}):
            raise PlibError(f"the query {query} takes no {_option(unused[0])}")
        return query, stored.text
    if not isinstance(query, str) or os.path.isfile(query) or query.lower().endswith((".rq", ".sparql")):
        return str(query), decode(str(query), file_content(Path(query))).text
    if "{" in query or " " in query.strip():
        return "query", query
    nearest = difflib.get_close_matches(query, stored_queries(), n=1)
    hint = f"did you mean {nearest[0]}?" if nearest else f"there are: {', '.join(stored_queries())}"
    raise PlibError(f"no stored query or file is named {query!r}; {hint}")


def shape_contents(shapes: "Shapes | Iterable[Shapes]") -> dict[str, bytes]:
    """By the name that errors give them, whose extension tells the syntax."""
    contents = {}
    given: Any
    for number, given in enumerate(as_list(shapes), 1):
        if isinstance(given, str | os.PathLike):
            contents[str(given)] = file_content(Path(given))
        elif hasattr(given, "triples"):
            contents[f"graph {number}.nt"] = given.serialize(format="nt", encoding="utf-8")
        else:
            raise PlibError(f"`shapes` takes paths and rdflib graphs, and not {type(given).__name__}")
    return contents
