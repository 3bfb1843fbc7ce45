"""The graphs that a store is to hold, as files of N-Triples."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import TextTriple
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE
from plib_rdf.pipeline.assembly import MappedInputs, ReasonedInputs
from plib_rdf.stores.register import Content, graph_of
from plib_rdf.support import progress

_LINES_AT_ONCE = 100_000


class Draft:
    def __init__(self, file: Path) -> None:
        self.file, self._triples, self._digest = file, 0, hashlib.sha256()
        file.touch()

    def add(self, lines: Iterable[str]) -> None:
        ordered = sorted(lines)
        self._triples += len(ordered)
        with self.file.open("ab") as stream:
            for start in range(0, len(ordered), _LINES_AT_ONCE):
                text = "\n".join([*ordered[start : start + _LINES_AT_ONCE], ""]).encode()
                self._digest.update(text)
                stream.write(text)

    @property
    def content(self) -> Content:
        return Content(self._triples, self._digest.hexdigest())


class Drafts(dict[NamedNode, Draft]):
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def __missing__(self, graph: NamedNode) -> Draft:
        return self.setdefault(graph, Draft(self._folder / f"{len(self)}.nt"))


def lines_of(triples: Iterable[TextTriple]) -> Iterable[str]:
    return (f"{subject} {predicate} {value} ." for subject, predicate, value in triples)


def _subject(line: str) -> str:
    return line[: line.index(" ")]


def draft_graphs(reasoned: ReasonedInputs, by_name: Mapping[str, MappedInputs], drafts: Drafts) -> None:
    """Share the triples out among the drafts of the named dictionaries.

    No triple goes into two graphs, since a query over both would then give its rows twice.
    """
    progress.step("Sorting into graphs")
    for name in by_name:
        for part in ("", "source"):
            drafts[graph_of(name, part)].add(())
    owners, stated_by = _owners(by_name)
    first = min(by_name)
    in_products = set[str]()
    owner_of_file = {
        catalogue.file: name for name, mapped in by_name.items() for catalogue in mapped.catalogues
    }
    for file, piece in reasoned.catalogues.pieces_by_file():
        # Pieces share only their file and the bare concepts that they cite.
        for part, triples in (("", piece.asserted + piece.derived), ("source", piece.source)):
            lines = set(lines_of(triples)) - in_products
            in_products.update(line for line in lines if "/I_" not in _subject(line))
            drafts[graph_of(owner_of_file[file], part)].add(lines)
    for part, graphs in (("", (ASSERTED, DERIVED)), ("source", (SOURCE,))):
        shares: defaultdict[str, list[str]] = defaultdict(list)
        for graph in graphs:
            for line in reasoned.graph.lines(graph):
                if line not in in_products:
                    shares[stated_by.get(line) or owners.get(_subject(line), first)].append(line)
        for name in [*shares]:
            drafts[graph_of(name, part)].add(shares.pop(name))


def _owners(by_name: Mapping[str, MappedInputs]) -> tuple[dict[str, str], dict[str, str]]:
    """Decide which dictionary each triple is stored with.

    The first result maps each node to its owner, the dictionary that says most about it.
    The second maps each triple that the owner of its subject does not state to a dictionary that does.
    """
    if len(by_name) == 1:
        return {}, {}
    sizes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    stated = {
        name: [triple for each in mapped.contributions for triple in (*each.asserted, *each.source)]
        for name, mapped in sorted(by_name.items())
    }
    for name, triples in stated.items():
        for node, size in Counter(subject for subject, _, _ in triples).items():
            sizes[node][name] = size
    owners = {node: counts.most_common(1)[0][0] for node, counts in sizes.items()}
    shared = {
        name: {triple for triple in triples if len(sizes[triple[0]]) > 1} for name, triples in stated.items()
    }
    stated_by = {
        line: name
        for name, triples in shared.items()
        for line in lines_of(triple for triple in triples if triple not in shared[owners[triple[0]]])
    }
    return owners, stated_by
