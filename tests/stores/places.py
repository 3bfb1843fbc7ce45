"""The kinds of store that the tests run on, and ways to look into them without our code."""

import json
import os
import re

import httpx
import pyoxigraph
import pytest

from plib_rdf import Store

EMBEDDED = "embedded"
OXIGRAPH, VIRTUOSO, FUSEKI = (
    pytest.param(kind, marks=pytest.mark.external) for kind in ("oxigraph", "virtuoso", "fuseki")
)
SERVERS = [OXIGRAPH, VIRTUOSO, FUSEKI]
GRAPHS = "https://w3id.org/plib-rdf/graph/"
MOST_ROWS = 200


def ask_directly(place, query):
    """The first column, without our code."""
    if "://" not in place:
        return [row[0].value for row in pyoxigraph.Store.read_only(place).query(query)]
    for path in ("/query", "/sparql"):
        response = httpx.post(
            place + path,
            data={"query": query},
            headers={"Accept": "application/sparql-results+json"},
            trust_env=False,
        )
        if response.is_success:
            return [next(iter(row.values()))["value"] for row in response.json()["results"]["bindings"]]
    raise AssertionError(response.text)


def graphs_in(place):
    """The two graphs that not every entry has are counted with its main one."""
    found = ask_directly(place, "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }")
    ours = {each.removeprefix(GRAPHS) for each in found if each.startswith(GRAPHS)}
    return {re.sub("/(keys|statements)$", "", each) for each in ours}


def graphs_of(*names):
    return {"register", *(f"dictionary/{name}{part}" for name in names for part in ("", "/source", "/copy"))}


def emptied(place):
    if "://" in place or os.listdir(place):
        for entry in Store(place).entries():
            Store(place).drop(entry.name)
    return Store(place)


def triples_in(place):
    """The triples of the graphs that users query. One that is in two of them is listed twice."""
    stored = Store(place).read().query("SELECT ?s ?p ?o { GRAPH ?g { ?s ?p ?o } }")
    return sorted(json.dumps(row, sort_keys=True) for row in stored.to_json()["results"]["bindings"])
