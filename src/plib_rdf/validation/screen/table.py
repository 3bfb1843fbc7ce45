"""The graph as Python sets and dicts, fetched one predicate or class at a time.

A term is the text of its cell in SPARQL's TSV format, which Oxigraph writes far faster than it makes objects.
"""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, QuerySolutions, parse_query_results

from plib_rdf.graph.terms import XSD, expand
from plib_rdf.graph.working import Term, WorkingGraph, named

Values: TypeAlias = Mapping[str, Sequence[str]]

STRING, TAGGED = XSD + "string", expand("rdf:langString")
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})
_BARE = {XSD + "integer": r"[+-]?[0-9]+", XSD + "boolean": "true|false"}


def cell_of(term: Term) -> str:
    if not isinstance(term, Literal):
        return str(term)
    form = _BARE.get(term.datatype.value)
    if form and re.fullmatch(form, term.value):
        return term.value
    if term.language:
        suffix = f"@{term.language}"
    elif term.datatype.value == STRING:
        suffix = ""
    else:
        suffix = f"^^{term.datatype}"
    return f'"{term.value.translate(_ESCAPES)}"{suffix}'


def terms_of(cells: Iterable[str]) -> list[Term]:
    rows = parse_query_results("".join(f"{each}\n" for each in ("?x", *cells)), QueryResultsFormat.TSV)
    assert isinstance(rows, QuerySolutions)
    return [row[0] for row in rows]


def datatype_of(cell: str) -> str | None:
    if cell[-1] == '"':
        return STRING
    if cell[0] == '"':
        return cell[cell.rindex("<") + 1 : -1] if cell[-1] == ">" else TAGGED
    if cell[0] in "<_":
        return None
    if cell in ("true", "false"):
        return XSD + "boolean"
    if "e" in cell.lower():
        return XSD + "double"
    return XSD + ("decimal" if "." in cell else "integer")


def lexical_form(cell: str) -> str:
    if cell[0] != '"':
        return cell
    end = cell.rindex('"')
    return str(json.loads(cell[: end + 1], strict=False)) if "\\" in cell else cell[1:end]


def language_of(cell: str) -> str:
    return cell[cell.rindex('"') + 2 :] if datatype_of(cell) == TAGGED else ""


class Table:
    def __init__(self, graph: WorkingGraph) -> None:
        self._graph = graph
        self._values: dict[tuple[Term, bool], Values] = {}
        self._instances: dict[tuple[Term, bool], frozenset[str]] = {}

    def cells(self, query: str) -> list[str]:
        rows = self._graph.query(query)
        assert isinstance(rows, QuerySolutions)
        text = (rows.serialize(format=QueryResultsFormat.TSV) or b"").decode()
        return text[text.index("\n") + 1 :].replace("\n", "\t").split("\t")[:-1]

    def values(self, predicate: Term, is_inverse: bool = False) -> Values:
        if (key := (predicate, is_inverse)) not in self._values:
            query = f"SELECT {'?o ?s' if is_inverse else '?s ?o'} {{ ?s {predicate} ?o }}"
            is_absent = isinstance(predicate, NamedNode) and not self._graph.has(None, predicate)
            cells = [] if is_absent else self.cells(query)
            self._values[key] = _grouped(cells[::2], cells[1::2])
        return self._values[key]

    def instances(self, of_class: Term, with_subclasses: bool = True) -> frozenset[str]:
        if (key := (of_class, with_subclasses)) not in self._instances:
            found = (
                self.cells(f"SELECT ?s {{ ?s a {of_class} }}")
                if self._graph.has(None, "rdf:type", of_class)
                else []
            )
            if with_subclasses and self._graph.has(None, named("rdfs:subClassOf"), of_class):
                found += self.cells(f"SELECT ?s {{ ?class rdfs:subClassOf+ {of_class} . ?s a ?class }}")
            self._instances[key] = frozenset(found)
        return self._instances[key]


def _grouped(keys: list[str], values: list[str]) -> Values:
    single = dict(zip(keys, zip(values), strict=True))
    if len(single) == len(keys):
        return single
    several: dict[str, list[str]] = {key: [] for key in single}
    for key, value in dict.fromkeys(zip(keys, values, strict=True)):
        several[key].append(value)
    return several
