"""The SPARQL 1.1 Protocol, read-only, and the query page."""

import asyncio
import json
from collections.abc import Coroutine, Mapping
from typing import TypeAlias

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
from plib_rdf.web.server.protocol import fields_of, service_description
from plib_rdf.web.server.runner import Refusal, Runner
from plib_rdf.web.site.phrases import ROOT, safe
from plib_rdf.web.site.site import Site

_Answer: TypeAlias = tuple[str, bytes]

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
            given = await fields_of(request)
            if is_page and "query" not in given:
                return self._page(request, given, {})
            if not given and request.method != "POST":
                return self._description(request, accept)
            query = await run_in_threadpool(self._bound, given)
            types = (
                (_ROWS[0], _GRAPHS[1])
                if is_page
                else (best_media_type(accept, _ROWS), best_media_type(accept, _GRAPHS))
            )
            media_type, answer = await _while_wanted(request, self._runner.run(query, *types))
        except Refusal as refusal:
            if is_page:
                return self._page(request, given, {"error": safe(str(refusal))}, refusal.status)
            return PlainTextResponse(f"{refusal}\n", refusal.status)
        if is_page:
            return self._page(request, given, await run_in_threadpool(self._table, media_type, answer))
        return Response(answer, media_type=media_type, headers={"Vary": "Accept"})

    def _description(self, request: Request, accept: str | None) -> Response:
        media_type = best_media_type(accept, _GRAPHS)
        if media_type is None:
            raise Refusal(400, "give a query; a browser gets a query page here")
        content = service_description(str(request.url.replace(query="")), media_type)
        return Response(content, media_type=media_type, headers={"Vary": "Accept"})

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

    def _page(
        self, request: Request, given: Mapping[str, str], outcome: Mapping[str, object], status: int = 200
    ) -> Response:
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
        return HTMLResponse(page, status, headers={"Vary": "Accept, Accept-Language"})


async def _while_wanted(request: Request, query: Coroutine[None, None, _Answer]) -> _Answer:
    """Stops the query when its client leaves, which frees its place for others."""

    async def departure() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass

    answering, leaving = asyncio.ensure_future(query), asyncio.ensure_future(departure())
    try:
        await asyncio.wait((answering, leaving), return_when=asyncio.FIRST_COMPLETED)
        if not answering.done():
            raise Refusal(400, "the client has left")
        return answering.result()
    finally:
        answering.cancel()
        leaving.cancel()
