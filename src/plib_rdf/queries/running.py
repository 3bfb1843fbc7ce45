"""Runs a query with its parameters bound as RDF terms."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, overload

from pyoxigraph import BlankNode, Literal, NamedNode, QueryBoolean, QuerySolutions, Triple

from plib_rdf.errors import IdentifierError, InputError, OutputError
from plib_rdf.graph.rdflib_bridge import to_rdflib
from plib_rdf.graph.sparql import bare, check_query
from plib_rdf.graph.terms import XSD
from plib_rdf.graph.working import Graph, Term, text_of
from plib_rdf.model.languages import language_tag
from plib_rdf.queries.categories import further_sources, properties_at_hand
from plib_rdf.queries.lookup import find, found_among
from plib_rdf.queries.stored import StoredQuery, stored_queries
from plib_rdf.support.html_table import html_table
from plib_rdf.support.output import write_files
from plib_rdf.support.text import counted

if TYPE_CHECKING:
    import rdflib

Cell: TypeAlias = str | int | float | bool | None


class QueryResult:
    """The answer to a query. Iterating gives one dict for each row, with IRIs and texts as strings.

    An ASK query has `boolean` in place of rows. CONSTRUCT and DESCRIBE give the columns subject,
    predicate and object, and `to_rdflib()` gives their triples as a graph.
    """

    def __init__(
        self,
        columns: tuple[str, ...],
        terms: list[tuple[Term | None, ...]],
        boolean: bool | None = None,
        triples: list[Triple] | None = None,
    ) -> None:
        self.columns, self.boolean = columns, boolean
        self._terms, self._triples = terms, triples

    def __iter__(self) -> Iterator[dict[str, Cell]]:
        return (dict(zip(self.columns, map(cell_of, row), strict=True)) for row in self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    @overload
    def __getitem__(self, index: int) -> dict[str, Cell]: ...

    @overload
    def __getitem__(self, index: slice) -> "QueryResult": ...

    def __getitem__(self, index: int | slice) -> "dict[str, Cell] | QueryResult":
        if isinstance(index, slice):
            triples = None if self._triples is None else self._triples[index]
            return QueryResult(self.columns, self._terms[index], self.boolean, triples)
        return dict(zip(self.columns, map(cell_of, self._terms[index]), strict=True))

    def __bool__(self) -> bool:
        return bool(self._terms) if self.boolean is None else self.boolean

    def __repr__(self) -> str:
        content = f"{len(self)} rows of {self.columns}" if self.boolean is None else self.boolean
        return f"<QueryResult: {content}>"

    def _repr_html_(self) -> str:
        if self.boolean is not None:
            return str(self.boolean)
        return html_table(counted(len(self), "row"), self.columns, (row.values() for row in self))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the rows as an xlsx workbook."""
        from plib_rdf.queries.workbook import result_workbook

        if Path(path).suffix.lower() != ".xlsx":
            raise OutputError(f"{path}: the rows of a query are written as an .xlsx file")
        if self.boolean is None:
            content = result_workbook(self.columns, [[*map(cell_of, row)] for row in self._terms])
        else:
            content = result_workbook(["boolean"], [[self.boolean]])
        write_files({Path(path): content})

    def to_json(self) -> dict[str, object]:
        """The SPARQL 1.1 Query Results JSON Format."""
        if self.boolean is not None:
            return {"head": {}, "boolean": self.boolean}
        bindings = [
            {
                column: _binding(term)
                for column, term in zip(self.columns, row, strict=True)
                if term is not None
            }
            for row in self._terms
        ]
        return {"head": {"vars": list(self.columns)}, "results": {"bindings": bindings}}

    def to_rdflib(self) -> "rdflib.Graph":
        if self._triples is None:
            raise ValueError("only CONSTRUCT and DESCRIBE queries give a graph")
        return to_rdflib(self._triples)


def joined_rows(results: list[QueryResult]) -> QueryResult:
    """The rows of several runs of one SELECT query."""
    return QueryResult(results[0].columns, [row for result in results for row in result._terms])


def cell_of(term: Term | None) -> Cell:
    if isinstance(term, Literal):
        try:
            match term.datatype.value.removeprefix(XSD):
                case "integer":
                    return int(term.value)
                case "double" | "decimal" | "float":
                    return float(term.value)
                case "boolean" if term.value in ("true", "false"):
                    return term.value == "true"
        except ValueError:
            pass
    return None if term is None else text_of(term)


def _binding(term: Term) -> dict[str, str]:
    if not isinstance(term, Literal):
        return {"type": "bnode" if isinstance(term, BlankNode) else "uri", "value": text_of(term)}
    binding = {"type": "literal", "value": term.value}
    if term.language:
        return binding | {"xml:lang": term.language}
    return binding if term.datatype.value == XSD + "string" else binding | {"datatype": term.datatype.value}


def as_terms(
    graph: Graph, arguments: Mapping[str, str | float | None], lang: str
) -> dict[str, NamedNode | Literal]:
    terms: dict[str, NamedNode | Literal] = {"lang": Literal(language_tag(lang)[0])}
    for name, value in arguments.items():
        if value is None:
            continue
        if name == "property":
            terms[name] = find_property(graph, str(value), arguments.get("class"))
        elif kind := {"class": "C", "product": "I", "template": "M"}.get(name):
            terms[name] = find(graph, str(value), kind)
        elif name == "text":
            terms[name] = Literal(str(value).encode("utf-8", "replace").decode())
        else:
            terms[name] = Literal(float(value))
    return terms


def find_property(graph: Graph, text: str, of_class: object) -> NamedNode:
    """Where the text fits several properties, the class at hand decides."""
    try:
        return find(graph, text, "P")
    except IdentifierError:
        classes = [] if of_class is None else [find(graph, str(of_class), "C")]
        found = found_among(graph, text, "P", properties_at_hand(graph, classes))
        if len(found) != 1:
            raise
        return found[0]


def applicable_properties(graph: Graph, node: NamedNode, language: Term) -> QueryResult:
    """The rows of the stored query, followed by those of the application class and the aspects."""
    assert isinstance(language, Literal)
    query = stored_queries()["applicable-properties"]
    result = run_stored(graph, query, {"class": node, "lang": language})
    at = result.columns.index("origin")
    for source, role in further_sources(graph, node).items():
        known, origin = (
            {row[-1] for row in result._terms},
            (Literal(role), Literal(graph.text(source, "code") or "")),
        )
        rows = run_stored(graph, query, {"class": source, "lang": language})._terms
        result._terms += [(*row[:at], *origin, *row[at + 2 :]) for row in rows if row[-1] not in known]
    return result


def with_class(query: StoredQuery, parameters: Mapping[str, NamedNode | Literal]) -> str:
    """The text of the query with the class written in place of `?class`, or likewise the property.

    Engines do not carry a VALUES clause into the branches of a union, and would scan the store there.
    """
    if query.name == "classes-using-property" and "property" in parameters:
        return re.sub(r"\?property\b", lambda _: str(parameters["property"]), query.text)
    if (node := parameters.get("class")) is None:
        return query.text
    return re.sub(r"\?class\b", lambda _: str(node), query.text.replace("BOUND(?class)", "true"))


def run_stored(
    graph: Graph, query: StoredQuery, parameters: Mapping[str, NamedNode | Literal]
) -> QueryResult:
    result = run_query(graph, query.name, with_class(query, parameters), parameters)
    for at in map(result.columns.index, query._boolean_columns):
        result._terms = [
            (*row[:at], Literal(cell_of(row[at]) in (1, "true")), *row[at + 1 :]) for row in result._terms
        ]
    return result


def run_query(
    graph: Graph, name: str, text: str, parameters: Mapping[str, NamedNode | Literal]
) -> QueryResult:
    """Check the query, bind its parameters and run it. `name` is how errors refer to the query."""
    check_query(name, text)
    try:
        answer = graph.query(bind(text, parameters))
        if isinstance(answer, QueryBoolean):
            return QueryResult((), [], boolean=bool(answer))
        if isinstance(answer, QuerySolutions):
            columns = tuple(variable.value for variable in answer.variables)
            return QueryResult(columns, [tuple(row) for row in answer])
        triples = sorted(set(answer), key=str)
    except (SyntaxError, RuntimeError, OSError) as error:
        raise InputError(name, f"the query cannot be run: {error}") from error
    rows: list[tuple[Term | None, ...]] = [
        (triple.subject, triple.predicate, triple.object) for triple in triples
    ]
    return QueryResult(("subject", "predicate", "object"), rows, triples=triples)


def bind(text: str, parameters: Mapping[str, NamedNode | Literal]) -> str:
    """Put a VALUES clause at the start of the WHERE clause, for the parameters that the query uses."""
    code = bare(text)
    used = {name: term for name, term in parameters.items() if re.search(rf"[?$]{name}\b", code)}
    opening = re.search(r"(?<![\w?$:])WHERE\s*\{", code, re.IGNORECASE) or re.search(r"\{", code)
    if not used or not opening:
        return text
    clause = f" VALUES ({' '.join(f'?{name}' for name in used)}) {{ ({' '.join(map(str, used.values()))}) }} "
    if re.match(r"\s*SELECT\b", code[opening.end() :], re.IGNORECASE):
        return f"{text[: opening.end()]}{bind(text[opening.end() :], used)}"
    return text[: opening.end()] + clause + text[opening.end() :]
