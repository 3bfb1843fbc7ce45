"""Routes, content negotiation and caching."""

import hashlib
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from pathlib import PurePosixPath
from urllib.parse import quote, unquote, urlsplit

from markupsafe import Markup
from pyoxigraph import NamedNode
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response, StreamingResponse
from starlette.routing import Route

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.errors import AmbiguousIdentifierError, IdentifierError, OutputError
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.queries import find
from plib_rdf.web.server.endpoint import Endpoint
from plib_rdf.web.server.negotiation import best_language, best_media_type
from plib_rdf.web.server.runner import Runner
from plib_rdf.web.site.phrases import safe
from plib_rdf.web.site.site import FORMS, MEDIA_TYPES, RDF_XML, Site

_FORM_OF = {
    "text/html": FORMS[0],
    "text/turtle": FORMS[1],
    "application/ld+json": FORMS[2],
    "application/json": FORMS[2],
    "application/rdf+xml": RDF_XML,
}
_MAX_ID_LENGTH = 2000


def web_app(site: Site, catalogues: Catalogues, query_seconds: float) -> Starlette:
    site.is_live = True
    pages, runner = _Pages(site), Runner(catalogues, query_seconds)
    endpoint = Endpoint(site, runner)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        yield
        runner.folder.cleanup()

    # The site is at the top, and also under the path of its base, where its IRIs point.
    prefixes = dict.fromkeys([unquote(urlsplit(site.graph.base).path), "/"])
    routes = [
        route
        for prefix in prefixes
        for route in (
            Route(prefix + "sparql", endpoint.answer, methods=["GET", "POST"]),
            Route(prefix + "resolve", pages.resolve),
            Route(prefix + "{path:path}", pages.get),
        )
    ]
    cors = Middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["GET", "POST"],
        allow_headers=["*"],
        expose_headers=["ETag", "Content-Location"],
    )
    return Starlette(
        routes=routes, middleware=[cors, Middleware(GZipMiddleware, compresslevel=3)], lifespan=lifespan
    )


class _Pages:
    """Answers requests for the files of a site. Nothing is read from disk by a path that a client gives."""

    def __init__(self, site: Site) -> None:
        self._site, self._contents = site, site.contents

    def get(self, request: Request) -> Response:
        path, contents = request.path_params["path"], self._contents
        root, stem = "../" * path.count("/"), path.removesuffix("/")
        if stem in contents.aliases:
            return self._redirect(request, root + contents.aliases[stem])
        file = path
        is_reference = stem in ("vocabulary", "rules")
        is_negotiated = stem in contents.iris or not stem or is_reference
        if is_negotiated:
            offers = ["text/html", "text/turtle"] if is_reference else [*_FORM_OF]
            if not (wanted := best_media_type(request.headers.get("accept"), offers)):
                return PlainTextResponse(f"There is {', '.join(offers)}.\n", 406, {"Vary": "Accept"})
            file = stem + _FORM_OF[wanted] if stem else "index" + _FORM_OF[wanted].removeprefix("/index")
        language = self._language(request)
        try:
            content = self._site.file(file, language, root)
        except OutputError as error:  # XML cannot hold every text
            return PlainTextResponse(f"{error}\n", 406, {"Vary": "Accept"})
        if content is None:
            iri = self._site.graph.base + stem
            if page := contents.paths.get(iri) or (self._exists(iri) and contents.paths.get(owner_iri(iri))):
                return self._redirect(request, root + page)
            return self._message(request, root, 404, "Nothing is published at this address.")
        media_type = MEDIA_TYPES.get(PurePosixPath(file).suffix, "text/plain")
        headers = {
            "Access-Control-Allow-Origin": "*",
            "X-Content-Type-Options": "nosniff",
            "Cache-Control": "no-cache",
        }
        if is_negotiated or media_type == "text/html":
            headers["Vary"] = "Accept, Accept-Language"
        if is_negotiated:
            headers["Content-Location"] = root + file
        if media_type == "text/html":
            headers["Content-Language"] = language
        if not isinstance(content, bytes):
            return StreamingResponse(content, media_type=media_type, headers=headers)
        tag = f'"{hashlib.sha256(content).hexdigest()[:24]}"'
        # Weak, since the same content may go out compressed.
        headers["ETag"] = f"W/{tag}"
        known = request.headers.get("if-none-match", "")
        if tag in known or known == "*":
            return Response(status_code=304, headers=headers)
        return Response(content, media_type=media_type, headers=headers)

    def resolve(self, request: Request) -> Response:
        id = request.query_params.get("id", "").strip()
        if not id or len(id) > _MAX_ID_LENGTH:
            return self._message(
                request, "", 400, "Give an IRDI, code or name as ?id=, with # written as %23."
            )
        try:
            path = self._contents.paths.get(find(self._site.graph, id).value)
        except IdentifierError as error:
            message = str(error).partition("\n")[0]
            status = 300 if isinstance(error, AmbiguousIdentifierError) else 404
            return self._message(request, "", status, message, error.candidates)
        return (
            self._redirect(request, path) if path else self._message(request, "", 404, "It has no page here.")
        )

    def _exists(self, iri: str) -> bool:
        try:
            return any(self._site.graph.match(NamedNode(iri), None, None))
        except ValueError:
            return False

    def _language(self, request: Request) -> str:
        return best_language(
            request.query_params.get("lang") or request.headers.get("accept-language"),
            self._contents.languages,
        )

    def _redirect(self, request: Request, target: str) -> Response:
        language = f"?lang={self._language(request)}" if "lang" in request.query_params else ""
        return RedirectResponse(target + language, 303, {"Access-Control-Allow-Origin": "*"})

    def _message(
        self, request: Request, root: str, status: int, text: str, candidates: Iterable[str] = ()
    ) -> Response:
        if best_media_type(request.headers.get("accept"), ("text/plain", "text/html")) != "text/html":
            return PlainTextResponse(
                "\n".join([text, *candidates, ""]), status, {"X-Content-Type-Options": "nosniff"}
            )
        links = [
            Markup('<a href="resolve?id={}">{}</a>').format(
                quote(candidate.partition("  ")[0], safe=""), safe(candidate)
            )
            for candidate in candidates
        ]
        title = "Which one?" if status == 300 else "Not found"
        page = self._site.page(
            "message.html",
            language=self._language(request),
            root=root,
            title=title,
            message=safe(text),
            links=links,
        )
        return HTMLResponse(page, status)
