"""Queries to a server. An answer is whole and exact, or else it is an error."""

import json
import re
from collections import defaultdict, deque
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import httpx
from pyoxigraph import (
    Literal,
    NamedNode,
    Quad,
    QueryResultsFormat,
    QueryTriples,
    RdfFormat,
    Store,
    parse,
    parse_query_results,
)

from plib_rdf.errors import StoreError
from plib_rdf.graph.sparql import bare
from plib_rdf.graph.terms import PREFIXES, XSD
from plib_rdf.graph.working import Answer, text_of
from plib_rdf.stores.connection import Connection, shown
from plib_rdf.stores.layouts import Layout
from plib_rdf.stores.protocol import send_query

# One row of the SPARQL results format.
_Row: TypeAlias = dict[str, dict[str, str]]

_JSON, _TURTLE = "application/sparql-results+json", "text/turtle"
_FORM = re.compile(r"(?<![\w:.-])(?:SELECT|ASK|CONSTRUCT|DESCRIBE)\b(?![\w.-]*:)", re.IGNORECASE)
# Makes Virtuoso join in the order of the query. Its optimizer takes seconds on our queries, and fails on
# some.
_AS_WRITTEN = 'DEFINE sql:select-option "order" '
_STORED = "# Question: "
# Fuseki has sent its status by then, and breaks off with a comment.
_FUSEKI_TIMED_OUT = re.compile(rb"^##\s+Query cancelled due to timeout", re.MULTILINE)
_NUMBERS = (XSD + "double", XSD + "decimal")
_ROW_LIMIT_HEADER = "x-sparql-maxrows"


class SparqlClient:
    def __init__(self, layout: Layout, connection: Connection) -> None:
        self._layout, self._connection = layout, connection

    def query(self, text: str, graphs: Sequence[NamedNode]) -> Answer:
        code = bare(text)
        form = _FORM.search(code)
        assert form
        declared = re.findall(r"PREFIX\s+([\w.-]*):", code[: form.start()], re.IGNORECASE)
        ours = "".join(f"PREFIX {name}: <{iri}> " for name, iri in PREFIXES.items() if name not in declared)
        prologue, body = ours + text[: form.start()], text[form.start() :]
        try:
            if form[0].upper() in ("CONSTRUCT", "DESCRIBE"):
                return self._triples(prologue + body, graphs)
            if form[0].upper() == "ASK":
                answer = self._send(prologue + body, graphs, _JSON).json()
                # Virtuoso answers with a row for yes.
                truth = answer["boolean"] if "boolean" in answer else bool(answer["results"]["bindings"])
                answer = {"head": {}, "boolean": truth}
            else:
                columns, rows = self._all_rows(prologue, body, graphs)
                answer = {"head": {"vars": columns}, "results": {"bindings": rows}}
            return parse_query_results(json.dumps(answer), QueryResultsFormat.JSON)
        except (ValueError, LookupError, TypeError, SyntaxError) as error:
            raise self._error(f"the server's answer cannot be read: {error}") from error

    def _error(self, cause: str) -> StoreError:
        return StoreError(f"{shown(self._layout.query)}: {cause}")

    def _send(self, text: str, graphs: Sequence[NamedNode], accept: str) -> httpx.Response:
        if self._layout.is_virtuoso and _STORED in text and not text.startswith(_AS_WRITTEN):
            text = _AS_WRITTEN + text
        response = send_query(self._connection, self._layout.query, text, graphs, accept)
        if not response.is_success and "SQ156" in response.text[:100] and not text.startswith(_AS_WRITTEN):
            return self._send(_AS_WRITTEN + text, graphs, accept)
        if not response.is_success:
            raise self._connection.failure(response)
        if response.headers.get("x-sql-state") == "S1TAT" or _FUSEKI_TIMED_OUT.search(
            response.content[-300:]
        ):
            raise self._error("the server ran out of time and gave only a part of the answer")
        return response

    def _triples(self, text: str, graphs: Sequence[NamedNode]) -> QueryTriples:
        response, store = self._send(text, graphs, _TURTLE), Store()
        for quad in parse(response.content, RdfFormat.TURTLE):
            value = quad.object
            # Virtuoso writes doubles as decimals.
            if (
                self._layout.is_virtuoso
                and isinstance(value, Literal)
                and value.datatype.value == XSD + "decimal"
            ):
                value = Literal(float(value.value))
            store.add(Quad(quad.subject, quad.predicate, value))
        # Virtuoso stops one triple past its row limit, and does not say so.
        size = len(store)
        if _is_round(size) or _is_round(size - 1):
            _, rows, is_cut = self._rows(f"SELECT ?p {{ ?s ?p ?o }} LIMIT {size + 1}", graphs)
            if is_cut and len(rows) <= size:
                raise self._error(
                    f"the server cut the answer at its limit of {len(rows):,} rows; ask for less"
                )
        triples = store.query("CONSTRUCT WHERE { ?s ?p ?o }")
        assert isinstance(triples, QueryTriples)
        return triples

    def _all_rows(
        self, prologue: str, body: str, graphs: Sequence[NamedNode]
    ) -> tuple[list[str], list[_Row]]:
        columns, rows, is_cut = self._rows(prologue + body, graphs)
        size = len(rows)
        if not is_cut and not _is_round(size):
            return columns, rows
        inner = f"WHERE {{ {{ {body}\n}} }}"
        counted = self._rows(f"{prologue}SELECT (COUNT(*) AS ?plibCount) {inner}", graphs)[1]
        total = int(counted[0]["plibCount"]["value"])
        if total <= size:
            return columns, rows
        variables = " ".join(f"?{each}" for each in columns)
        # Virtuoso ignores an offset into rows that have no order.
        is_open = not re.search(r"\b(?:ORDER|LIMIT|OFFSET)\b[^{}]*$", bare(body), re.IGNORECASE)
        order = f"ORDER BY {variables}" if is_open else ""
        selection = f"SELECT {variables} WHERE {{ {{ {body}\n{order} }} }}"
        pages = [
            self._rows(f"{prologue}{selection} OFFSET {offset} LIMIT {size}", graphs)[1]
            for offset in range(0, total, size)
        ]
        rows = [row for page in pages for row in page]
        # Nothing binds a server to one order of rows. If all differ and none is missing, it kept to one.
        if len({json.dumps(row, sort_keys=True) for row in rows}) != total:
            raise self._error(
                f"the server gives {size:,} of {total:,} rows at a time, and its pages cannot be told to be "
                "complete; use DISTINCT and ORDER BY, or raise its limit"
            )
        return columns, rows

    def _rows(self, text: str, graphs: Sequence[NamedNode]) -> tuple[list[str], list[_Row], bool]:
        response = self._send(text, graphs, _JSON)
        answer: Any = json.loads(response.content, strict=False)
        rows: list[_Row] = answer["results"]["bindings"]
        doubles = []
        for row in rows:
            for column, cell in row.items():
                if cell["type"] == "bnode":
                    cell["value"] = "b" + cell["value"].encode().hex()
                elif cell.get("datatype") == XSD + "boolean":
                    cell["value"] = {"1": "true", "0": "false"}.get(cell["value"], cell["value"])
                elif cell.get("datatype") == XSD + "double":
                    doubles.append((column, cell))
        if doubles and self._layout.is_virtuoso:
            _restore_digits(doubles, self._send(text, graphs, _TURTLE).content)
        elif self._layout.is_fuseki:
            _respell([cell for row in rows for cell in row.values() if cell.get("datatype") in _NUMBERS])
        return answer["head"]["vars"], rows, _ROW_LIMIT_HEADER in response.headers


def _respell(cells: list[dict[str, str]]) -> None:
    """Spell numbers as a graph in memory does. TDB gives 5000 back as 5000.0e0."""
    store = Store()
    for number, cell in enumerate(cells):
        node = NamedNode(f"urn:cell:{number}")
        store.add(Quad(node, node, Literal(cell["value"], datatype=NamedNode(cell["datatype"]))))
        cell["value"] = text_of(next(store.quads_for_pattern(node, None, None)).object)


def _is_round(size: int) -> bool:
    """Whether a number of rows looks like a limit. Not every server says that it cut an answer."""
    return size >= 10 and (size % 10 == 0 or size.bit_count() == 1)


def _restore_digits(doubles: list[tuple[str, dict[str, str]]], turtle: bytes) -> None:
    """Replace the rounded doubles in the cells with the exact ones from the same answer in Turtle.

    Virtuoso rounds a double to six digits in every results format but Turtle.
    """
    exact: defaultdict[tuple[str, str], deque[float]] = defaultdict(deque)
    column = ""
    for quad in parse(turtle, RdfFormat.TURTLE, lenient=True):
        value = quad.object
        if quad.predicate.value.endswith("#variable"):
            column = text_of(value)
        elif isinstance(value, Literal) and value.datatype.value in (XSD + "decimal", XSD + "double"):
            exact[column, f"{float(value.value):.6g}"].append(float(value.value))
    for column, cell in doubles:
        if found := exact[column, f"{float(cell['value']):.6g}"]:
            cell["value"] = format(Decimal(repr(found.popleft())).normalize(), "f")
