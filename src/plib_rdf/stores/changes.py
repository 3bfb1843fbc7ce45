"""Changes the graphs of a store in such a way that a failure leaves the store as it was."""

import re
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import GRAPHS, XSD, term
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.drafts import Drafts, lines_of
from plib_rdf.stores.register import REGISTER, Register
from plib_rdf.support import progress

# This graph lists the graphs that are to be dropped unless the register names them.
LEFTOVERS = NamedNode(GRAPHS + "leftovers")
_NUMBER = re.compile(rf'(.*) "(-?[0-9]+(?:\.[0-9]+)?)"\^\^<{XSD}(?:integer|double)> \.\n')


def apply(backend: Backend, before: Register, after: Register, drafts: Drafts) -> None:
    """Upload the drafts that differ from the stored graphs, and swap them in with the register `after`.

    `after` has the contents of the graphs that stay as they are, and gets those of the drafts.
    """
    _clear_leftovers(backend, before)
    staging = f"{GRAPHS}staging/{secrets.token_hex(8)}/"
    staged = {
        graph: graph
        if backend.hides_new_graphs and graph not in before.contents
        else NamedNode(staging + graph.value.removeprefix(GRAPHS))
        for graph, draft in drafts.items()
        if before.contents.get(graph) != draft.content or backend.count(graph) != draft.content.triples
    }
    after.contents |= {graph: draft.content for graph, draft in drafts.items()}
    try:
        if staged:
            backend.update(_listing(staged.values()))
        for number, (graph, stage) in enumerate(staged.items()):
            progress.step("Loading graphs", number, len(staged))
            backend.upload(drafts[graph].file, stage)
            _check_count(backend, stage, drafts[graph].file, drafts[graph].content.triples)
        if Register.read(backend) != before:
            raise StoreError(f"{backend.name}: another load changed the store meanwhile; run this one again")
    except StoreError:
        with suppress(StoreError):
            for stage in staged.values():
                backend.drop(stage)
        raise
    progress.step("Swapping the new graphs in")
    operations = [
        f"MOVE {stage} TO {graph}" if drafts[graph].content.triples else f"DROP SILENT GRAPH {graph}"
        for graph, stage in staged.items()
        if stage != graph
    ]
    operations.append(f"DROP SILENT GRAPH {REGISTER}")
    if after.origins:
        operations.append(_insertion(REGISTER, lines_of(after.triples())))
    if gone := before.contents.keys() - after.contents.keys():
        operations.append(_listing(gone))
    backend.update(" ;\n".join(operations), can_repeat=False)
    _clear_leftovers(backend, after)


def _insertion(graph: NamedNode, lines: Iterable[str]) -> str:
    return "\n".join([f"INSERT DATA {{ GRAPH {graph} {{", *lines, "} }"])


def _listing(graphs: Iterable[NamedNode]) -> str:
    return _insertion(LEFTOVERS, (f"{LEFTOVERS} {term('leftover')} {graph} ." for graph in graphs))


def _clear_leftovers(backend: Backend, register: Register) -> None:
    listed = [row[0] for row in backend.select("SELECT ?graph { ?s ?p ?graph }", LEFTOVERS)]
    for graph in listed:
        if graph not in register.contents and graph.value.startswith(GRAPHS):
            backend.drop(graph)
    if listed:
        backend.drop(LEFTOVERS)


def _check_count(backend: Backend, graph: NamedNode, file: Path, sent: int) -> None:
    count = backend.count(graph)
    if count != sent and not _count_by_value(file) <= count < sent:
        raise StoreError(
            f"{backend.name}: {sent:,} triples were sent, but the store counts {count:,}; nothing was changed"
        )


def _count_by_value(file: Path) -> int:
    """Count the triples of a file as Virtuoso does, to which 1 and 1.0 are one term."""
    numbers, others = set(), 0
    with file.open(encoding="utf-8", newline="\n") as lines:
        for line in lines:
            if match := _NUMBER.fullmatch(line):
                numbers.add((match[1], float(match[2])))
            else:
                others += 1
    return len(numbers) + others
