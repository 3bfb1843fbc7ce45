"""Sends one query by the SPARQL 1.1 Protocol.

SPARQLWrapper carries the plain cases. The others go through our own connection, since SPARQLWrapper sets a
password up for all of urllib, sends credentials on after a redirect, and guesses from the text whether a
query is an update.
"""

from collections.abc import Sequence
from http.client import HTTPException
from urllib.parse import urlencode
from urllib.request import getproxies

import httpx
from pyoxigraph import NamedNode
from SPARQLWrapper import POST, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import SPARQLWrapperException

from plib_rdf.stores.connection import Connection


def send_query(
    connection: Connection, url: str, text: str, graphs: Sequence[NamedNode], accept: str
) -> httpx.Response:
    """Send a query that sees the graphs both as its default graph and by name."""
    dataset = [(name, graph.value) for graph in graphs for name in ("default-graph-uri", "named-graph-uri")]
    if _suits_sparqlwrapper(connection):
        answer = _by_sparqlwrapper(connection, url, text, dataset, accept)
        if answer is not None:
            return answer
    headers = {"Accept": accept, "Content-Type": "application/x-www-form-urlencoded"}
    return connection.post(url, urlencode([("query", text), *dataset]).encode(), headers)


def _suits_sparqlwrapper(connection: Connection) -> bool:
    """SPARQLWrapper counts time-outs in whole seconds, and cannot be told to go round a proxy."""
    has_proxy = bool(getproxies().keys() & {"http", "https"})
    return float(connection.timeout).is_integer() and not (connection.has_credentials or has_proxy)


def _by_sparqlwrapper(
    connection: Connection, url: str, text: str, dataset: list[tuple[str, str]], accept: str
) -> httpx.Response | None:
    """The server's answer, or None if SPARQLWrapper gets no proper one.

    After None, our own connection asks again, with retries and advice.
    """
    wrapper = SPARQLWrapper(url)
    wrapper.setQuery(text)
    if wrapper.isSparqlUpdateRequest():
        return None
    wrapper.setMethod(POST)
    wrapper.setOnlyConneg(True)
    wrapper.setTimeout(int(connection.timeout))
    wrapper.addCustomHttpHeader("Accept", accept)
    for name, graph in dataset:
        wrapper.addParameter(name, graph)
    try:
        with wrapper.query().response as answer:
            if answer.geturl() != url:
                return None
            return httpx.Response(answer.status, headers=answer.getheaders(), content=answer.read())
    except TimeoutError:
        raise connection.timed_out(url) from None
    except (SPARQLWrapperException, HTTPException, OSError, ValueError):
        return None
