"""The embedded store, and real servers of three kinds, give what the files give."""

import base64
import gzip
import os
import shutil
import signal

import pyoxigraph
import pytest

import plib_rdf
from plib_rdf import Store, StoreError
from plib_rdf.stores import connection, layouts, protocol
from plib_rdf.support.progress import listener
from tests import product_cases, servers
from tests.builder import File
from tests.query_cases import CASES, write_inputs
from tests.stores.places import (
    EMBEDDED,
    GRAPHS,
    MOST_ROWS,
    OXIGRAPH,
    SERVERS,
    VIRTUOSO,
    ask_directly,
    graphs_in,
    graphs_of,
)
from tests.support import CATALOGUE, EXAMPLES, FAULTY, PASSIVES, ROOT, faults

# The tests of one worker share its servers.
pytestmark = pytest.mark.xdist_group("stores")

PRODUCTS = ROOT / "examples" / "products.csv"


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    return write_inputs(tmp_path_factory.mktemp("queries"))


@pytest.fixture(scope="module")
def in_memory(inputs):
    return plib_rdf.read(inputs)


def test_every_stored_query_has_a_case():
    assert {case[0] for case in CASES} == plib_rdf.stored_queries().keys()


@pytest.mark.parametrize(("name", "arguments", "columns", "rows"), CASES, ids=[case[0] for case in CASES])
def test_stored_query(in_memory, name, arguments, columns, rows):
    result = in_memory.query(name, **arguments)
    assert result.columns == plib_rdf.stored_queries()[name].columns
    assert [tuple(row[each] for each in columns.split()) for row in result] == rows


def test_a_store_answers_as_the_files_do(store, inputs, in_memory):
    store.load(inputs)
    stored = store.read()
    for name, arguments, *_ in CASES:
        assert list(stored.query(name, **arguments)) == list(in_memory.query(name, **arguments)), name
    for id in ("Kapazität", "XAA007", "999-1---PASSIVES##XAB003#1", "ROD"):
        assert stored.describe(id).facts == in_memory.describe(id).facts
    where = ["capacitance >= 1 µF", "mounting style = surface mount", "rated voltage > 10 V"]
    assert [row["id"] for row in stored.query("products", class_="capacitor", where=where)] == ["MC-0805-225"]
    assert stored.describe("condenser").code == "XAA003"
    with pytest.raises(plib_rdf.IdentifierError, match="ceramic capacitor"):
        stored.iri("ceramik capacitor")
    for query in (
        "ASK { ?s plib:code 'ROD' }",
        "ASK { ?s plib:code 'none' }",
        "# insert\nCONSTRUCT WHERE { ?s plib:maxValue ?o }",
    ):
        ours, theirs = in_memory.query(query), stored.query(query)
        assert (list(theirs), theirs.boolean) == (list(ours), ours.boolean)
    assert stored.query("DESCRIBE ?class {}", class_="ROD")
    everything = "SELECT DISTINCT ?s ?o { ?s a ?o }"
    assert len(stored.query(everything)) == len(in_memory.query(everything)) > 3 * MOST_ROWS
    assert set(stored.to_rdflib(source=True)) == set(in_memory.to_rdflib(source=True))


def test_a_later_dictionary_completes_an_earlier_one_until_it_is_dropped(store, place, cli):
    def name():
        return store.read().applicable_properties("XBA002")[0]["name"]

    store.load(CATALOGUE)
    assert name() is None
    for _ in range(2):
        assert cli("load", PASSIVES, "--store", place).out.startswith("Loaded passive-components: ")
    assert name() == "component family"
    count = "SELECT (COUNT(*) AS ?n) {{ GRAPH <{}> {{ ?s ?p ?o }} }}".format
    total = sum(int(ask_directly(place, count(each.graph))[0]) for each in store.entries())
    assert total == len(plib_rdf.read(EXAMPLES).to_rdflib())
    assert str(PASSIVES) in cli("store", "list", "--store", place).out
    assert cli("store", "drop", "passive-components", "--store", place).status == 0
    assert name() is None and graphs_in(place) == graphs_of("supplier-catalogue")
    assert set(store.read().to_rdflib()) == set(plib_rdf.read(CATALOGUE).to_rdflib())


def test_commands_work_from_a_store(store, place, cli, tmp_path):
    store.load(PASSIVES)
    store.load(FAULTY)
    for command in (
        ["validate", "--format", "json"],
        ["show", "XAA007"],
        ["query", "search", "--text", "cap"],
    ):
        from_store, from_file = cli(*command, "--store", place), cli(*command, FAULTY)
        assert (from_store.status, from_store.out) == (from_file.status, from_file.out) and from_file.out
    (
        cli("convert", "--store", place, "-o", tmp_path / "a.ttl"),
        cli("convert", FAULTY, "-o", tmp_path / "b.ttl"),
    )
    assert (tmp_path / "a.ttl").read_bytes() == (tmp_path / "b.ttl").read_bytes()
    assert (
        "product.range_constraint"
        in cli("validate", ROOT / "examples/faulty/products.csv", "--store", place).out
    )


@pytest.mark.external
@pytest.mark.parametrize(
    "place", [EMBEDDED, OXIGRAPH, VIRTUOSO, pytest.param("fuseki", marks=pytest.mark.slow)], indirect=True
)
def test_iso_13399_arrives_whole(store, place, corpus, tmp_path):
    file = corpus / "part21" / "ISO_13399_2024-02-06.p21"
    plib_rdf.read(file).write(tmp_path / "all.nt")
    store.load(file)
    (entry,) = store.entries()
    (count,) = ask_directly(place, f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{entry.graph}> {{ ?s ?p ?o }} }}")
    assert int(count) == entry.triples == (tmp_path / "all.nt").read_bytes().count(b"\n")


def test_another_base_and_a_newer_version_are_refused(store, place):
    store.load(PASSIVES, base="https://example.org/a/")
    store.load(CATALOGUE)
    assert store.read().iri("XBA002").startswith("https://example.org/a/")
    with pytest.raises(StoreError, match=r"has the base https://example.org/a/, not https://example.org/b/"):
        store.load(CATALOGUE, base="https://example.org/b/")

    def set_version(old, new):
        triple = (
            f"GRAPH <{GRAPHS}register> "
            f"{{ <{GRAPHS}register> <https://w3id.org/plib-rdf/ontology#storeVersion> %d }}"
        )
        with store._backend.writing():
            store._backend.update(f"DELETE DATA {{ {triple % old} }} ; INSERT DATA {{ {triple % new} }}")

    set_version(2, 3)
    for action in (store.read, lambda: store.load(PASSIVES)):
        with pytest.raises(StoreError, match=r"format version 3.*upgrade"):
            action()
    set_version(3, 2)


@pytest.mark.parametrize("place", SERVERS, indirect=True)
def test_updates_stand_in_for_the_graph_store_protocol(store, place):
    Store(place, graph_store_url=place + "/nowhere").load(PASSIVES)
    assert len(store.read().applicable_properties("XAA007")) == 13


@pytest.mark.parametrize("place", [VIRTUOSO], indirect=True)
def test_a_wrong_password_changes_nothing_and_is_not_shown(store, place, cli, monkeypatch):
    store.load(PASSIVES)
    with monkeypatch.context() as patch:
        patch.setenv(connection.PASSWORD, "hunter2")
        run = cli("load", FAULTY, "--store", place)
        assert run.status == 2 and "did not accept the credentials" in run.err and "hunter2" not in run.err
        patch.delenv(connection.USER)
        assert connection.USER in cli("load", FAULTY, "--store", place).err
        assert cli("validate", "--store", place).status == 0
    assert "hunter2" not in cli("store", "list", "--store", place.replace("//", "//dba:hunter2@")).err


@pytest.mark.parametrize("place", [VIRTUOSO], indirect=True)
def test_rows_that_cannot_be_paged_are_refused(store):
    store.load(PASSIVES)
    for query in ("SELECT ?p { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"):
        with pytest.raises(StoreError, match=f"{MOST_ROWS}"):
            store.read().query(query)


@pytest.mark.external
def test_a_server_that_goes_away_in_mid_upload(tmp_path):
    port = servers.free_port()
    with servers.oxigraph(tmp_path, port) as server:
        Store(server.url).load(PASSIVES)
        token = listener.set(
            lambda doing, *_: doing.startswith("Uploading") and (server.kill(), server.wait())
        )
        with pytest.raises(StoreError, match="cannot be reached"):
            Store(server.url).load(FAULTY)
        listener.reset(token)
    with servers.oxigraph(tmp_path, port) as server:
        assert Store(server.url).read().validate().conforms
        assert len(Store(server.url).read().applicable_properties("XAA007")) == 13
        assert any("staging" in each for each in graphs_in(server.url))
        Store(server.url).load(FAULTY)
        assert graphs_in(server.url) == graphs_of("passive-components")


@pytest.mark.external
def test_a_server_that_stops_answering(tmp_path):
    with servers.oxigraph(tmp_path) as server:
        server.send_signal(signal.SIGSTOP)
        with pytest.raises(StoreError, match=r"no answer within 0\.2 seconds"):
            Store(server.url, timeout=0.2).entries()


@pytest.mark.parametrize(
    ("variable", "header"),
    [
        (connection.TOKEN, "Bearer s3cret"),
        (connection.PASSWORD, "Basic " + base64.b64encode(b"dba:s3cret").decode()),
    ],
)
@pytest.mark.external
def test_basic_and_bearer_credentials_through_a_proxy(tmp_path, monkeypatch, variable, header):
    with servers.oxigraph(tmp_path) as server:
        guard = f'if ($http_authorization != "{header}") {{ return 401; }}'
        with servers.nginx(tmp_path, f"location /rdf/ {{ {guard} proxy_pass {server.url}/; }}") as proxy:
            with pytest.raises(StoreError, match="refused access"):
                Store(proxy.url + "/rdf/query").entries()
            monkeypatch.setenv(variable, "s3cret")
            assert Store(proxy.url + "/rdf/query").load(PASSIVES).validate().conforms
    assert "POST /rdf/store?graph=" in (tmp_path / "access.log").read_text()


@pytest.mark.parametrize("place", [OXIGRAPH, VIRTUOSO], indirect=True)
def test_a_reader_without_credentials_gets_the_same_answers(store, place, inputs, in_memory, monkeypatch):
    store.load(inputs)
    monkeypatch.delenv(connection.USER)
    stored = Store(place).read()
    for name, arguments, *_ in CASES:
        assert list(stored.query(name, **arguments)) == list(in_memory.query(name, **arguments)), name


@pytest.mark.external
def test_sparqlwrapper_carries_queries_that_it_can(tmp_path, monkeypatch):
    def agent_of_a_query(comment=""):
        assert Store(proxy.url).read().query(comment + "ASK { ?class plib:code 'XAA007' }")
        return (tmp_path / "access.log").read_text().splitlines()[-1].split('"')[-2]

    monkeypatch.setattr(protocol, "getproxies", dict)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with (
        servers.oxigraph(tmp_path) as server,
        servers.nginx(tmp_path, f"location / {{ proxy_pass {server.url}; }}") as proxy,
    ):
        Store(server.url).load(PASSIVES)
        assert agent_of_a_query().startswith("python-httpx")
        monkeypatch.delenv(connection.USER)
        assert agent_of_a_query().startswith("sparqlwrapper")
        # SPARQLWrapper would send this as an update.
        assert agent_of_a_query("# insert\n").startswith("python-httpx")


@pytest.mark.external
def test_retries_are_bounded(tmp_path):
    with servers.nginx(tmp_path, "return 503;") as server, pytest.raises(StoreError, match="HTTP 503"):
        Store(server.url).entries()
    assert (tmp_path / "access.log").read_text().count("POST") <= 3


@pytest.mark.parametrize(
    ("query", "signs", "update", "graph_store"),
    [
        (
            "/repositories/parts",
            "",
            "/repositories/parts/statements",
            "/repositories/parts/rdf-graphs/service",
        ),
        ("/sparql", "", "/sparql", None),
    ],
)
def test_the_layouts_of_servers_that_the_tests_cannot_start(query, signs, update, graph_store):
    assert layouts.layout_of(query, signs, False) == layouts.Layout(query, update, graph_store)


@pytest.mark.external
def test_a_second_writer_is_refused(tmp_path, cli):
    Store(tmp_path).load(PASSIVES)
    with servers.running(
        [
            servers.program("oxigraph"),
            "serve",
            "-l",
            tmp_path,
            "-b",
            f"127.0.0.1:{(port := servers.free_port())}",
        ],
        port,
        tmp_path,
    ) as server:
        run = cli("load", FAULTY, "--store", tmp_path)
        assert run.status == 2 and "another program has this store open for writing" in run.err
        assert (
            cli("validate", "--store", tmp_path).status == cli("validate", "--store", server.url).status == 0
        )
    assert cli("load", FAULTY, "--store", tmp_path).status == 0


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for action, cause in (
        (lambda: Store(tmp_path).load(PASSIVES), "holds other files"),
        (Store(tmp_path).read, "no store here"),
    ):
        with pytest.raises(StoreError, match=cause):
            action()
    assert os.listdir(tmp_path) == ["notes.txt"]


def test_a_namesake_replaces_a_dictionary_only_when_told(tmp_path):
    store, namesake = Store(tmp_path / "store"), shutil.copy(CATALOGUE, tmp_path / PASSIVES.name)
    store.load(PASSIVES)
    with pytest.raises(StoreError, match="shares no element"):
        store.load(namesake)
    assert store.load(namesake, name="passive-components").inputs[0].read["classes"] == 3


def test_products_of_every_kind_survive_in_a_store(tmp_path):
    folder = product_cases.write_all(tmp_path / "in")
    Store(tmp_path / "store").load(folder)
    stored, direct = Store(tmp_path / "store").read(), plib_rdf.read(folder)
    assert stored.validate().results == direct.validate().results and stored.inputs == direct.inputs


def test_products_are_converted_once_their_dictionary_arrives_and_other_columns_stay_out(tmp_path):
    f = File()
    f.prop("SPAN", domain=f.real_measure_type(f.unit("METRE", "MILLI")))
    f.item_class("ROOT", described_by=["SPAN"])
    irdi, store = product_cases.IRDI, Store(tmp_path / "store")
    (tmp_path / "early.csv").write_text(f"id,class,{irdi('SPAN')} [cm]\na,{irdi('ROOT')},2\n")
    (tmp_path / "late.csv").write_text("id,class,span,price\nb,ROOT,3,98765\n")
    for file in (tmp_path / "early.csv", f.write(tmp_path / "d.p21"), tmp_path / "late.csv"):
        store.load(file)
    assert [row["value"] for row in store.read().query("products-by-value", property="SPAN")] == [3, 20]
    assert faults(store.read()) == {("product.left_out", None)}
    assert store.read().inputs[-1].unmapped == {"price": 1}
    (copy,) = ask_directly(
        str(tmp_path / "store"), f"SELECT ?o {{ GRAPH <{GRAPHS}dictionary/late/copy> {{ ?s ?p ?o }} }}"
    )
    assert b"98765" not in (text := gzip.decompress(base64.b64decode(copy))) and b"span" in text


def test_a_store_of_format_version_1_opens_whole(tmp_path):
    """The dump is of the examples. It is never made anew: a later format has to migrate it."""
    dump = gzip.decompress((ROOT / "tests" / "fixtures" / "store-version-1.nq.gz").read_bytes())
    pyoxigraph.Store(tmp_path).load(dump, pyoxigraph.RdfFormat.N_QUADS)
    stored = Store(tmp_path).read()
    assert len(stored.query("products", class_="capacitor")) == 5 and stored.validate().results == ()
    assert [each.read.get("classes") for each in stored.inputs] == [9, 3, None]
