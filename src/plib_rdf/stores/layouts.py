"""Where each kind of server takes queries, updates and graphs."""

import re
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from plib_rdf.errors import StoreError, option
from plib_rdf.stores.connection import Connection, shown

_SERVICES = re.compile(r"/(?:query|sparql(?:-auth|-graph-crud(?:-auth)?)?|update|store|data)$")
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_REPOSITORY = re.compile(r"(.*/repositories/[^/]+)(?:/statements)?")


@dataclass(frozen=True)
class Layout:
    query: str
    update: str
    graph_store: str | None
    is_virtuoso: bool = False
    is_fuseki: bool = False


def discover(url: str, connection: Connection) -> Layout:
    """Find the server's endpoints by sending a query to the address and to the usual paths beneath it."""
    plain = url.rstrip("/")
    places = [url] if "?" in url else [plain, f"{plain}/query", f"{plain}/sparql"]
    if not urlsplit(plain).path:
        places = places[1:] + places[:1]  # a bare host is tried last
    for place in places:
        headers = _FORM | {"Accept": "application/sparql-results+json"}
        response = connection.post(place, b"query=ASK%7B%7D", headers)
        if response.is_server_error:
            raise connection.failure(response)
        if response.is_success and re.search('"boolean"|__ASK_RETVAL', response.text[:1000]):
            signs = " ".join([*response.headers, response.headers.get("server", ""), response.text[:1000]])
            return layout_of(place, signs, connection.has_user)
    raise StoreError(
        f"{shown(url)}: no SPARQL endpoint answers here, or at /query or /sparql beneath; give its "
        f"full address"
    )


def with_fuseki_services(layout: Layout, connection: Connection) -> Layout:
    """Find where Fuseki takes updates, by sending one that changes nothing.

    Its services may have no name, and a dataset may have the name of a service.
    """
    dataset = _SERVICES.sub("", layout.query)
    for place in (f"{layout.query}/update", layout.query, f"{dataset}/update", dataset):
        response = connection.post(place, b"update=INSERT+DATA+%7B%7D", _FORM)
        # A service for queries takes a request without one for a wish to see its description.
        if response.status_code == 204 or (response.is_success and "Update succeeded" in response.text):
            return replace(layout, update=place, graph_store=re.sub("/update$", "/data", place))
    raise StoreError(
        f"{shown(layout.query)}: this dataset takes no updates; {option('update_url')} names their address"
    )


def layout_of(query: str, signs: str, has_user: bool) -> Layout:
    """Tell the kind of server from its query address and `signs`, the headers and body of an answer."""
    root, signs = _SERVICES.sub("", query), signs.lower()
    if repository := _REPOSITORY.fullmatch(query):
        return Layout(repository[1], f"{repository[1]}/statements", f"{repository[1]}/rdf-graphs/service")
    if "virtuoso" in signs or "__ask_retval" in signs:
        guarded = f"{root}/sparql-auth"
        return Layout(guarded if has_user else query, guarded, f"{root}/sparql-graph-crud-auth", True)
    if "fuseki" in signs:
        return Layout(query, f"{root}/update", f"{root}/data", is_fuseki=True)
    if "oxigraph" in signs or query.endswith("/query"):
        return Layout(query, f"{root}/update", f"{root}/store")
    return Layout(query, query, None)
