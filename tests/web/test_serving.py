"""`plib-rdf serve`, in a process of its own."""

import http.client
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import rdflib
from playwright.sync_api import expect
from rdflib import URIRef
from SPARQLWrapper import JSON, POST, SPARQLWrapper

from tests import servers
from tests.support import EXAMPLES, PLIB

pytestmark = [pytest.mark.external, pytest.mark.xdist_group("serving")]

CERAMIC = "/0999-1---PASSIVES/C_XAA007-v1"
PRODUCT = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i"


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with servers.plib_rdf_serve(tmp_path_factory.mktemp("serve"), *EXAMPLES, "--query-seconds", 5) as server:
        yield server.url


@pytest.fixture(scope="module")
def client(url):
    with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
        yield client


def test_rdflib_dereferences_an_iri(url):
    for iri in (url + CERAMIC, url + CERAMIC.removesuffix("-v1")):
        assert rdflib.Graph().parse(iri).value(URIRef(url + CERAMIC), PLIB.code).value == "XAA007"


@pytest.mark.parametrize(
    ("accept", "wanted"),
    [
        ("*/*", "text/html"),
        ("text/html;q=0.2, text/turtle;q=0.9", "text/turtle"),
        ("text/*;q=0.5, application/ld+json", "application/ld+json"),
        ("text/html;q=0, text/*", "text/turtle"),
        ("TEXT/Turtle, */*", "text/turtle"),
        ("image/png", None),
    ],
)
def test_accept_with_weights(client, accept, wanted):
    response = client.get(CERAMIC, headers={"Accept": accept})
    assert (response.status_code, response.headers["content-type"].split(";")[0]) == (
        (200, wanted) if wanted else (406, "text/plain")
    )
    assert "Accept" in response.headers["vary"]


def test_language_etag_and_cors(client):
    german = client.get(CERAMIC, headers={"Accept-Language": "fr, de-CH;q=0.8, en;q=0.5"})
    assert "<title>Keramikkondensator" in german.text and german.headers["content-language"] == "de"
    assert (
        "Accept-Language" in german.headers["vary"] and german.headers["access-control-allow-origin"] == "*"
    )
    known = {"If-None-Match": german.headers["etag"]}
    assert [
        client.get(CERAMIC, headers=known | {"Accept-Language": each}).status_code for each in ("de", "en")
    ] == [304, 200]
    preflight = client.options(
        "/sparql", headers={"Origin": "http://example.org", "Access-Control-Request-Method": "POST"}
    )
    assert preflight.headers["access-control-allow-origin"] == "*"


@pytest.mark.parametrize(
    "id", ["0999/1///PASSIVES#XAA007#001", "999-1---PASSIVES##01-XAA007#1", "0999/1///PASSIVES#XAA007"]
)
def test_resolve(client, url, id):
    assert client.get("/resolve", params={"id": id}, follow_redirects=True).url == url + CERAMIC


def test_what_is_not_there(client, url):
    response = client.get("/resolve", params={"id": "ceramik capacitor<b>"}, headers={"Accept": "text/html"})
    assert response.status_code == 404 and "XAA007" in response.text and "<b>" not in response.text
    for path in (
        "/../server.log",
        "/assets/../site.py",
        "/assets/%2e%2e/site.py",
        "//etc/passwd",
        "/%00",
        "/a%20b.ttl",
    ):
        connection = http.client.HTTPConnection(url.removeprefix("http://"))
        connection.request("GET", path)
        assert connection.getresponse().status == 404
        connection.close()
    assert client.get("/dictionary.ttl").text.count("plib:Class ") == 12


def test_sparqlwrapper_queries_the_endpoint(url, client):
    wrapper = SPARQLWrapper(url + "/sparql", returnFormat=JSON)
    wrapper.setQuery(
        "SELECT (COUNT(DISTINCT ?c) AS ?n) { ?c a plib:Class ; skos:prefLabel ?l BIND (LANG(?l) AS ?lang) }"
    )
    assert wrapper.queryAndConvert()["results"]["bindings"][0]["n"]["value"] == "12"
    wrapper = SPARQLWrapper(url + "/sparql")
    wrapper.setMethod(POST)
    wrapper.setQuery(f"DESCRIBE <{url}{CERAMIC}>")
    assert (URIRef(url + CERAMIC), PLIB.code, None) in wrapper.queryAndConvert()
    response = client.post(
        "/sparql",
        content="SELECT (1 AS ?x) {}",
        headers={"Content-Type": "application/sparql-query", "Accept": "text/csv"},
    )
    assert response.text == "x\r\n1\r\n"


@pytest.mark.parametrize(
    ("fields", "status", "cause"),
    [
        ({"update": "DROP ALL"}, 403, "updates are not allowed"),
        ({"query": "DROP ALL"}, 400, "updates are not allowed"),
        ({"query": "SELECT * { SERVICE <urn:nowhere> { ?s ?p ?o } }"}, 400, "SERVICE is not allowed"),
        ({"query": "SELECT * {"}, 400, "not valid SPARQL"),
        ({"query": "#" * 200_000}, 413, "larger than the limit"),
        ({"query": f"SELECT * {{ {PRODUCT} }}"}, 413, "larger than the limit"),
    ],
    ids=range(6),
)
def test_refusals(client, fields, status, cause):
    response = client.post("/sparql", data=fields)
    assert response.status_code == status and cause in response.text


def test_a_runaway_query_is_stopped_while_pages_are_served(client):
    with ThreadPoolExecutor() as pool:
        runaway = pool.submit(
            client.get, "/sparql", params={"query": f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} }}"}
        )
        pages = [client.get(CERAMIC).status_code for _ in range(20)]
        assert pages == [200] * 20 and not runaway.done()
        assert runaway.result().status_code == 503 and "time limit of 5 seconds" in runaway.result().text
    assert client.get("/sparql", params={"query": "ASK {}"}).json()["boolean"]


def test_a_stored_query_in_the_browser(url, browser):
    page, complaints = browser.new_page(), []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.goto(url + CERAMIC)
    page.get_by_role("link", name="SPARQL").click()
    page.get_by_role("link", name="applicable-properties").click()
    page.get_by_label("class", exact=True).fill("ceramic capacitor")
    page.get_by_role("button", name="Run").click()
    expect(page.locator("#answer tbody tr")).to_have_count(13)
    page.get_by_role("link", name="P_XAB013-v1").click()
    expect(page.get_by_role("link", name="QUDT FARAD")).to_be_visible()
    assert complaints == []
