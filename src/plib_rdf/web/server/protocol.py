"""What a request to the SPARQL endpoint asks for, and what the endpoint says of itself."""

from collections import Counter
from urllib.parse import parse_qsl, quote

from pyoxigraph import RdfFormat, parse, serialize
from starlette.requests import ClientDisconnect, Request

from plib_rdf.graph.json_ld import with_type_keyword
from plib_rdf.web.server.runner import Refusal

MAX_QUERY_BYTES = 100_000
_GRAPH_FIELDS = ("default-graph-uri", "named-graph-uri")
# The name that a Dataset of rdflib gives its default graph.
_RDFLIB_DEFAULT = "urn:x-rdflib:default"
_DESCRIPTION = """
@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix formats: <http://www.w3.org/ns/formats/> .
<#service> a sd:Service ;
    sd:endpoint <> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
        formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:JSON-LD, formats:RDF_XML ;
    sd:defaultDataset <#dataset> .
<#dataset> a sd:Dataset ; sd:defaultGraph <#graph> .
<#graph> a sd:Graph .
"""


def service_description(address: str, media_type: str) -> bytes:
    try:
        triples = list(parse(_DESCRIPTION, RdfFormat.TURTLE, base_iri=quote(address, safe=":/[]%")))
    except (ValueError, SyntaxError):
        raise Refusal(400, "the Host header is not that of an address") from None
    content = serialize(triples, format=RdfFormat.from_media_type(media_type)) or b""
    return with_type_keyword(content) if media_type == RdfFormat.JSON_LD.media_type else content


async def fields_of(request: Request) -> dict[str, str]:
    try:
        pairs = await _pairs(request)
    except UnicodeDecodeError:
        raise Refusal(400, "the request is not in UTF-8") from None
    except ClientDisconnect:
        raise Refusal(400, "the client has left") from None
    times = Counter(name for name, _ in pairs)
    if "update" in times:
        raise Refusal(403, "updates are not allowed: this endpoint is read-only")
    if times["query"] > 1:
        raise Refusal(400, "give one query, in the address or in the body")
    if any(name in _GRAPH_FIELDS and value not in ("", _RDFLIB_DEFAULT) for name, value in pairs):
        raise Refusal(400, "this endpoint has one graph, which is the default; name none")
    return dict(pairs)


async def _pairs(request: Request) -> list[tuple[str, str]]:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > MAX_QUERY_BYTES:
            raise Refusal(413, f"the request is larger than the limit of {MAX_QUERY_BYTES:,} bytes")
    pairs = parse_qsl(request.scope["query_string"].decode(), keep_blank_values=True, errors="strict")
    match request.headers.get("content-type", "").partition(";")[0].strip().lower() if body else "":
        case "application/x-www-form-urlencoded":
            pairs += parse_qsl(body.decode(), errors="strict")
        case "application/sparql-query":
            pairs.append(("query", body.decode()))
        case "application/sparql-update":
            pairs.append(("update", ""))
        case _ if body:
            raise Refusal(415, "send a form, or application/sparql-query")
    return pairs
