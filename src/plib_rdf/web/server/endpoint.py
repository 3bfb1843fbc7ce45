"""The SPARQL 1.1 Protocol, read-only, and the query page."""

import json
from collections.abc import Mapping
from urllib.parse import parse_qsl

from markupsafe import Markup
from pyoxigraph import RdfFormat, parse
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response

from plib_rdf.errors import PlibError
from plib_rdf.graph.working import text_of
from plib_rdf.mapping.products.query_bounds import with_bounds_as_numbers
from plib_rdf.model.numbers import NumberStyle
from plib_rdf.queries import stored_queries
from plib_rdf.queries.running import as_terms, bind, with_class
from plib_rdf.web.server.negotiation import best_language, best_media_type
from plib_rdf.web.server.runner import Refusal, Runner
from plib_rdf.web.site.phrases import ROOT, safe
from plib_rdf.web.site.site import Site

MAX_QUERY_BYTES = 100_000
_ROWS = (
    "application/sparql-results+json",
    "application/sparql-results+xml",
    "text/csv",
    "text/tab-separated-values",
    "application/json",
    "application/xml",
)
_GRAPHS = ("text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml")
_PARAMETERS = ("class", "property", "product", "text", "min", "max")
_ROWS_ON_PAGE = 1000
_FIRST_QUERY = (
    "SELECT ?code ?name WHERE {\n  ?concept a plib:Class ; plib:code ?code ; skos:prefLabel ?name .\n}\n"
    "ORDER BY ?code\nLIMIT 100"
)


class Endpoint:
    def __init__(self, site: Site, runner: Runner) -> None:
        self._site, self._runner = site, runner

    async def answer(self, request: Request) -> Response:
        accept = request.headers.get("accept")
        is_page = best_media_type(accept, (*_ROWS, *_GRAPHS, "text/html")) == "text/html"
        given: dict[str, str] = {}
        try:
            given = await _fields(request)
            if is_page and "query" not in given:
                return self._page(request, given, {})
            query = await run_in_threadpool(self._bound, given)
            types = (
                (_ROWS[0], _GRAPHS[1])
                if is_page
                else (best_media_type(accept, _ROWS), best_media_type(accept, _GRAPHS))
            )
            media_type, answer = await self._runner.run(query, *types)
        except Refusal as refusal:
            if is_page:
                return self._page(request, given, {"error": safe(str(refusal))})
            return PlainTextResponse(f"{refusal}\n", refusal.status)
        if is_page:
            return self._page(request, given, await run_in_threadpool(self._table, media_type, answer))
        return Response(answer, media_type=media_type, headers={"Vary": "Accept"})

    def _bound(self, given: Mapping[str, str]) -> str:
        stored = stored_queries().get(given.get("stored", ""))
        query = given.get("query", stored.text if stored else "").replace("\r\n", "\n")
        if not query.strip():
            raise Refusal(400, "give a query; a browser gets a query page here")
        arguments = {name: given.get(name) or None for name in _PARAMETERS}
        is_stored = stored is not None and query == stored.text
        if stored and is_stored:
            missing = [name for name in stored.required if not arguments[name]]
            if missing:
                raise Refusal(400, f"the query {stored.name} needs a {missing[0]}")
        try:
            numbers = with_bounds_as_numbers(self._site.graph, arguments, NumberStyle())
            terms = as_terms(self._site.graph, numbers, given.get("lang") or self._site.language)
        except (PlibError, ValueError) as error:
            raise Refusal(400, str(error)) from error
        # A client that knows nothing of these fields must get its own ?lang back untouched.
        if not stored and not given.get("lang"):
            del terms["lang"]
        return bind(with_class(stored, terms) if stored and is_stored else query, terms) if terms else query

    def _table(self, media_type: str, answer: bytes) -> dict[str, object]:
        paths = self._site.contents.paths

        def cell(text: str) -> Markup:
            path = paths.get(text)
            return (
                Markup('<a href="{}{}/index.html">{}</a>').format(ROOT, path, path.partition("/")[2])
                if path
                else safe(text)
            )

        if media_type == _GRAPHS[1]:
            columns = ["subject", "predicate", "object"]
            rows = [
                [text_of(term) for term in (quad.subject, quad.predicate, quad.object)]
                for quad in parse(answer, RdfFormat.N_TRIPLES, lenient=True)
            ]
        elif "boolean" in (result := json.loads(answer)):
            columns, rows = ["answer"], [["yes" if result["boolean"] else "no"]]
        else:
            columns = result["head"]["vars"]
            rows = [
                [str(row.get(column, {}).get("value", "")) for column in columns]
                for row in result["results"]["bindings"]
            ]
        return {
            "columns": columns,
            "count": len(rows),
            "rows": [[*map(cell, row)] for row in rows[:_ROWS_ON_PAGE]],
        }

    def _page(self, request: Request, given: Mapping[str, str], outcome: Mapping[str, object]) -> Response:
        stored = stored_queries().get(given.get("stored", ""))
        page = self._site.page(
            "query.html",
            language=best_language(request.headers.get("accept-language"), self._site.contents.languages),
            root="",
            stored=stored,
            queries=stored_queries().values(),
            parameters=(*stored.required, *stored.optional)
            if stored
            else ("class", "property", "text", "lang"),
            given=given,
            query=given.get("query") or (stored.text if stored else _FIRST_QUERY),
            seconds=self._runner.seconds,
            **outcome,
        )
        return HTMLResponse(page, headers={"Vary": "Accept, Accept-Language"})


async def _fields(request: Request) -> dict[str, str]:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > MAX_QUERY_BYTES:
            raise Refusal(413, f"the request is larger than the limit of {MAX_QUERY_BYTES:,} bytes")
    fields, text = dict(request.query_params), body.decode(errors="replace")
    match request.headers.get("content-type", "").partition(";")[0].strip().lower() if body else "":
        case "application/x-www-form-urlencoded":
            fields |= dict(parse_qsl(text))
        case "application/sparql-query":
            fields["query"] = text
        case "application/sparql-update":
            fields["update"] = text
        case _ if body:
            raise Refusal(415, "send a form, or application/sparql-query")
    if "update" in fields:
        raise Refusal(403, "updates are not allowed: this endpoint is read-only")
    if fields.get("default-graph-uri") or fields.get("named-graph-uri"):
        raise Refusal(400, "this endpoint has one graph, which is the default; name none")
    return fields
