"""`plib-rdf serve`, in a process of its own."""

import http.client
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import psutil
import pytest
import rdflib
from playwright.sync_api import expect
from rdflib import URIRef
from rdflib.compare import isomorphic
from rdflib.plugins.stores.sparqlstore import SPARQLStore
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
        ("application/rdf+xml", "application/rdf+xml"),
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


@pytest.mark.parametrize(
    ("address", "body", "cause"),
    [
        ("?query=ASK{}&query=ASK{}", None, "give one query"),
        ("?query=ASK{}", b"query=ASK{}", "give one query"),
        ("?query=ASK{}%23%FF", None, "not in UTF-8"),
        ("", b"query=ASK{}#\xff", "not in UTF-8"),
        ("?query=", None, "give a query"),
        ("?query=SELECT", None, "not valid SPARQL"),
    ],
)
@pytest.mark.parametrize("accept", ["*/*", "text/html"])
def test_a_malformed_or_doubled_query(client, address, body, cause, accept):
    headers = {"Accept": accept, "Content-Type": "application/x-www-form-urlencoded"}
    response = client.request("POST" if body else "GET", "/sparql" + address, content=body, headers=headers)
    assert response.status_code == 400 and cause in response.text


def test_rdf_xml_says_what_turtle_says(client):
    graphs = [
        rdflib.Graph().parse(data=client.get(path, headers={"Accept": type}).content, format=type)
        for path in (CERAMIC, "/")
        for type in ("text/turtle", "application/rdf+xml")
    ]
    assert isomorphic(*graphs[:2]) and isomorphic(*graphs[2:]) and all(graphs)


def test_the_endpoint_describes_itself(url):
    sd = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
    description = rdflib.Graph().parse(url + "/sparql")
    service = description.value(None, sd.endpoint, URIRef(url + "/sparql"))
    assert description.value(service, sd.supportedLanguage) == sd.SPARQL11Query


def test_a_dataset_of_rdflib_reads_the_endpoint(url):
    dataset = rdflib.Dataset(SPARQLStore(url + "/sparql"))
    assert [row[0].value for row in dataset.query(f"SELECT ?c {{ <{url}{CERAMIC}> plib:code ?c }}")] == [
        "XAA007"
    ]
    assert dataset.value(URIRef(url + CERAMIC), PLIB.code).value == "XAA007"


def soon(holds):
    """It waits for far less than the time limit of the queries, which would end them anyway."""
    deadline = time.monotonic() + 60
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.05)
    return holds()


def is_at_work(worker):
    with suppress(psutil.NoSuchProcess):
        return worker.status() != psutil.STATUS_ZOMBIE
    return False


def test_queries_end_with_their_clients_and_with_the_server(tmp_path):
    def ask_endlessly():
        connection = http.client.HTTPConnection(server.url.removeprefix("http://"))
        query = f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} . ?j ?k ?l }}"
        connection.request("POST", "/sparql", query, {"Content-Type": "application/sparql-query"})
        return connection

    with servers.plib_rdf_serve(tmp_path, *EXAMPLES, "--query-seconds", 600) as server:
        workers = psutil.Process(server.pid).children
        clients = [ask_endlessly() for _ in range(4)]
        assert soon(lambda: len(workers()) == 4)
        for each in clients:
            each.close()
        assert soon(lambda: not workers())
        assert httpx.get(server.url + "/sparql?query=ASK{}", trust_env=False, timeout=60).json()["boolean"]
        staying = ask_endlessly()
        assert soon(lambda: workers() and workers()[0].cpu_times().user > 1)
        (worker,) = workers()
    assert soon(lambda: not is_at_work(worker))
    staying.close()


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
