"""Shares the triples of joined dictionaries out among the graphs of their entries.

No triple goes into two graphs, since a query over both would then give its rows twice.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from pyoxigraph import NamedNode

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE, WorkingGraph
from plib_rdf.stores.drafts import lines_of, subject_of
from plib_rdf.stores.keys import key_lines
from plib_rdf.stores.register import graph_of


def shares(
    graph: WorkingGraph, by_name: Mapping[str, list[Contribution]], header_holder: str, with_keys: bool
) -> Iterator[tuple[NamedNode, list[str]]]:
    """Each graph that gets lines, with these. What no entry speaks of goes to `header_holder`."""
    owners, stated_by = ({}, {}) if by_name.keys() <= {header_holder} else _owners(by_name)
    for part, sources in (("", (ASSERTED, DERIVED)), ("source", (SOURCE,))):
        lines: defaultdict[str, list[str]] = defaultdict(list)
        for source in sources:
            for line in graph.lines(source):
                lines[stated_by.get(line) or owners.get(subject_of(line), header_holder)].append(line)
        for name in [*lines]:
            yield graph_of(name, part), lines.pop(name)
    if with_keys:
        for node, line in key_lines(graph):
            lines[owners.get(node, header_holder)].append(line)
        yield from ((graph_of(name, "keys"), own) for name, own in lines.items())


def _owners(by_name: Mapping[str, list[Contribution]]) -> tuple[dict[str, str], dict[str, str]]:
    """Decide which dictionary each triple is stored with.

    The first result maps each node to its owner, the dictionary that says most about it.
    The second maps each triple that the owner of its subject does not state to a dictionary that does.
    """
    sizes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    stated = {
        name: [triple for each in contributions for triple in (*each.asserted, *each.source)]
        for name, contributions in sorted(by_name.items())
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
