"""Narrows the work of a SPARQL constraint, from the triple patterns that its query opens with."""

import re
from functools import lru_cache

from pyoxigraph import NamedNode

from plib_rdf.graph.working import WorkingGraph
from plib_rdf.validation.screen.core import Nodes
from plib_rdf.validation.screen.table import Table

_NAME = r"(?:<[^<>\s]*>|[A-Za-z]\w*:\w+(?![\w:%\\-]|\.\w))"
_VARIABLE = r"[?$]\w+"
_OBJECT = rf"(?:{_VARIABLE}|{_NAME}|true|false|\"[^\"\\]*\")"
_OPENING = re.compile(r"\s*SELECT\b[^{#\"']*\{", re.IGNORECASE)
_SUBJECT = re.compile(rf"\s*({_VARIABLE})\s+")
_PATH = rf"a|(?:[(^]*{_NAME}[)?*+]*(?:\s*[/|]\s*)?)+"
_PREDICATE_AND_OBJECTS = re.compile(
    rf"\s*({_PATH})\s+({_OBJECT})(?:\s*,\s*{_OBJECT})*\s*(?:([;.])|(?=FILTER|\}}))"
)
_PATH_FROM_THIS = re.compile(rf"\s*[?$]this\s+\(?{_NAME}\)?[?*+]")


@lru_cache(maxsize=1024)
def _opening_patterns(select: str) -> list[tuple[str, str, str]]:
    """The triple patterns that the query opens with, which every solution matches.

    Reading stops at the first thing that is no plain pattern.
    """
    patterns: list[tuple[str, str, str]] = []
    opening = _OPENING.match(select)
    position = opening.end() if opening else len(select)
    while subject := _SUBJECT.match(select, position):
        position, mark = subject.end(), ";"
        while mark == ";":
            if not (rest := _PREDICATE_AND_OBJECTS.match(select, position)):
                return patterns
            patterns.append((subject[1][1:], rest[1], rest[2]))
            position, mark = rest.end(), rest[3]
    return patterns


@lru_cache(maxsize=1024)
def in_written_order(select: str) -> str:
    """The query with its opening patterns joined one after the other, which gives the same solutions.

    Oxigraph takes a property path for costly, and would scan the next pattern whole for each focus node.
    """
    opening = _OPENING.match(select)
    if not opening or not (path_first := _PATH_FROM_THIS.match(select, opening.end())):
        return select
    position, steps = path_first.start(), list[str]()
    while subject := _SUBJECT.match(select, position):
        end, mark, own = subject.end(), ";", []
        while mark == ";" and (rest := _PREDICATE_AND_OBJECTS.match(select, end)):
            own.append(f"LATERAL {{ {subject[1]} {rest[0].rstrip(';.')} }}")
            end, mark = rest.end(), rest[3]
        if mark == ";":
            break
        position, steps = end, steps + own
    return f"{select[: opening.end()]} {' '.join(steps)} {select[position:]}"


def candidates(graph: WorkingGraph, table: Table, select: str, prefixes: str, nodes: Nodes) -> Nodes:
    namespaces = dict(re.findall(r"PREFIX (\w*): <([^>]*)>", prefixes))

    def resolved(text: str) -> list[NamedNode]:
        names = (name.partition(":") for name in re.findall(_NAME, text))
        return [
            NamedNode(f"{start}:{end}"[1:-1] if start[0] == "<" else namespaces[start] + end)
            for start, _, end in names
        ]

    try:
        patterns = [
            (subject, path, resolved(path), value, [] if value[0] == '"' else resolved(value))
            for subject, path, value in _opening_patterns(select)
        ]
    except KeyError:
        return nodes
    typed = {
        subject: table.instances(classes[0], False)
        for subject, path, _, _, classes in patterns
        if path == "a" and classes
    }
    is_unmatched = (
        not any(graph.has(None, each) for each in links)
        for _, path, links, _, _ in patterns
        if links and not _may_be_empty(path)
    )
    if not all(typed.values()) or any(is_unmatched):
        return frozenset()
    for subject, path, links, value, _ in patterns:
        if subject != "this" or not links or "^" in path:
            continue
        if not _may_be_empty(path):
            nodes = _starting(table, nodes, path, links)
        elif value[0] in "?$":
            # The path may stay at the focus node, which must then be as the other patterns want its end.
            staying = nodes & typed[value[1:]] if value[1:] in typed else nodes
            for end, onward, further, _, _ in patterns:
                if end == value[1:] and further and "^" not in onward and not _may_be_empty(onward):
                    staying = _starting(table, staying, onward, further)
            nodes = _starting(table, nodes, path, links) | staying
    return nodes


def _starting(table: Table, nodes: Nodes, path: str, links: list[NamedNode]) -> Nodes:
    """The nodes from which the path can take a first step."""
    starts = links if re.search(r"[?*|]", path) else links[:1]
    return set[str]().union(*(nodes & table.values(each).keys() for each in starts)) if nodes else nodes


def _may_be_empty(path: str) -> bool:
    return bool(re.search(r"[?*]", re.sub(r"<[^<>]*>", "", path)))
