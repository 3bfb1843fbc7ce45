"""Whatever goes wrong during a change, a store has the old state or the new, and the message says which."""

import gzip
import resource
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pyoxigraph
import pytest

import plib_rdf
from plib_rdf import Store, StoreError
from plib_rdf.stores import changes, claims
from plib_rdf.stores.backend import NoAnswer
from plib_rdf.support.progress import listener
from tests import servers
from tests.stores.places import FUSEKI, GRAPHS, OXIGRAPH, SERVERS, graphs_in, graphs_of, triples_in
from tests.support import CATALOGUE, EXAMPLES, FAULTY, PASSIVES, ROOT

pytestmark = pytest.mark.xdist_group("stores")

_KILLED = """
import os, signal, sys, plib_rdf
from plib_rdf.support.progress import listener
def stop(doing, done, total):
    if f"{doing} {done}" == sys.argv[1]:
        os.kill(os.getpid(), signal.SIGKILL)
listener.set(stop)
plib_rdf.Store(sys.argv[2]).load(sys.argv[3:])
"""
_POINTS = ("Deriving 0", "Loading graphs 1", "Loading graphs 4", "Swapping the new graphs in 0")


def killed_load(point, place, *inputs):
    run = subprocess.run([sys.executable, "-c", _KILLED, point, place, *inputs], check=False)
    assert run.returncode == -signal.SIGKILL


@contextmanager
def at_step(step, action):
    """Runs the action once, when a load in this thread comes to the step."""
    waiting = [action]
    token = listener.set(lambda doing, *_: doing.startswith(step) and waiting and waiting.pop()())
    try:
        yield
    finally:
        listener.reset(token)


def names_in(place):
    return [entry.name for entry in Store(place).entries()]


@pytest.mark.external
def test_a_killed_load_leaves_the_earlier_data_and_a_rerun_clears_up(store, place):
    store.load(PASSIVES)
    before = store.entries(), list(store.read().applicable_properties("XAA007"))
    for point in _POINTS[2:] if "://" in place else _POINTS:
        killed_load(point, place, FAULTY, CATALOGUE)
        assert (store.entries(), list(store.read().applicable_properties("XAA007"))) == before
        assert not store.read().query("search", text="XBA002")
    assert store.read().validate().conforms and any("staging" in each for each in graphs_in(place))
    store.load([FAULTY, CATALOGUE])
    assert graphs_in(place) == graphs_of("passive-components", "supplier-catalogue")
    assert not store.read().validate().conforms


@pytest.mark.external
def test_a_store_of_the_first_release_is_migrated_whole_or_not_at_all(tmp_path):
    place, extra = str(tmp_path / "store"), ROOT / "examples" / "formats" / "fasteners.p21"
    dump = gzip.decompress((ROOT / "tests" / "fixtures" / "store-version-1.nq.gz").read_bytes())
    pyoxigraph.Store(place).load(dump, pyoxigraph.RdfFormat.N_QUADS)
    before = Store(place).entries(), triples_in(place)
    for point in _POINTS:
        killed_load(point, place, extra)
        assert (Store(place).entries(), triples_in(place)) == before
    whole = Store(place).read(extra).to_rdflib()
    Store(place).load(extra)
    assert set(Store(place).read().query("CONSTRUCT WHERE { ?s ?p ?o }").to_rdflib()) >= set(whole)
    assert graphs_in(place) == graphs_of(*(entry.name for entry in before[0]), "fasteners")
    Store(place).drop("fasteners")
    assert len(Store(place).read().query("products", class_="capacitor")) == 5


def test_a_damaged_copy_is_mended_by_loading_it_again(tmp_path):
    Store(tmp_path).load(EXAMPLES)
    pyoxigraph.Store(tmp_path).update(f"CLEAR GRAPH <{GRAPHS}dictionary/supplier-catalogue/copy>")
    with pytest.raises(StoreError, match="the copy of supplier-catalogue is damaged; load it again"):
        Store(tmp_path).read().validate()
    Store(tmp_path).load(CATALOGUE, name="supplier-catalogue")
    assert Store(tmp_path).read().validate().conforms


@pytest.mark.parametrize("place", SERVERS, indirect=True)
def test_a_load_that_overlaps_another_is_refused_and_leaves_its_graphs_alone(store, place):
    def second_load():
        with pytest.raises(StoreError, match="another load is changing this store; nothing was changed"):
            Store(place).load(CATALOGUE)
        refused.append(True)

    refused = []
    with at_step("Swapping", second_load):
        store.load(PASSIVES)
    assert refused and graphs_in(place) == graphs_of("passive-components")
    assert len(store.read().applicable_properties("XAA007")) == 13


@pytest.mark.parametrize("place", [OXIGRAPH, FUSEKI], indirect=True)
def test_of_loads_that_start_together_those_are_stored_that_say_so(store, place, tmp_path):
    def load(file):
        run = subprocess.run(
            [sys.executable, "-m", "plib_rdf", "load", file, "--store", place], capture_output=True
        )
        assert run.returncode == 0 or b"another load is changing" in run.stderr, run.stderr
        return run.returncode == 0

    files = [*EXAMPLES, ROOT / "examples" / "formats" / "fasteners.p21"]
    with ThreadPoolExecutor() as pool:
        loaded = [file for file, is_loaded in zip(files, pool.map(load, files), strict=True) if is_loaded]
    Store(tmp_path).load(loaded)
    assert triples_in(place) == triples_in(str(tmp_path))


@pytest.mark.parametrize("place", [OXIGRAPH, FUSEKI], indirect=True)
def test_a_swap_that_comes_after_another_has_no_effect(store, place, monkeypatch):
    """The first load stalls until its claim has lapsed, just before the server gets its swap."""

    def late_update(text, can_repeat=True):
        if '"swapped"' in text:
            monkeypatch.setattr(claims, "LEASE_SECONDS", -1)
            Store(place).load(CATALOGUE)
            after_second.extend(triples_in(place))
        update(text, can_repeat)

    store.load(PASSIVES)
    update, after_second = store._backend.update, []
    monkeypatch.setattr(store._backend, "update", late_update)
    with pytest.raises(StoreError, match="another load changed the store meanwhile"):
        store.load(FAULTY)
    assert triples_in(place) == after_second and store.read().validate().conforms


@pytest.mark.external
@pytest.mark.parametrize("wakes_in_time", [True, False])
def test_a_time_out_in_the_swap(tmp_path, monkeypatch, wakes_in_time):
    """The server is stopped as the swap goes out, and makes it once it runs again."""

    def stalling_update(text, can_repeat=True):
        if '"swapped"' not in text:
            return update(text, can_repeat)
        server.send_signal(signal.SIGSTOP)
        with pytest.raises(NoAnswer) as caught:
            update(text, can_repeat)
        if wakes_in_time:
            server.send_signal(signal.SIGCONT)
        raise caught.value

    with servers.oxigraph(tmp_path) as server:
        store = Store(server.url, timeout=3)
        update = store._backend.update
        monkeypatch.setattr(store._backend, "update", stalling_update)
        if wakes_in_time:
            store.load(CATALOGUE)
            assert names_in(server.url) == ["supplier-catalogue"]
            return
        monkeypatch.setattr(changes, "_INQUIRIES", 1)
        with pytest.raises(StoreError, match="It is not known whether the change was made"):
            store.load(CATALOGUE)
        server.send_signal(signal.SIGCONT)
        if names_in(server.url):
            assert len(Store(server.url).read().query("search", text="XBA002")) == 1


@pytest.mark.external
def test_a_full_disk_leaves_the_old_state_or_the_new(tmp_path):
    """A limit on the size of files stands in for it, so that another write fails each time."""
    place, causes = str(tmp_path / "store"), set()
    Store(place).load(CATALOGUE)
    before = triples_in(place)
    for kilobytes in (4, 100, 600, 1500, 4000, 100_000):
        run = subprocess.run(
            [sys.executable, "-m", "plib_rdf", "load", PASSIVES, "--store", place],
            capture_output=True,
            text=True,
            preexec_fn=lambda size=kilobytes * 1000: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        )
        if run.returncode == 0:
            break
        assert run.returncode == 2 and "File too large" in run.stderr and triples_in(place) == before
        causes.add("TMPDIR" in run.stderr)
    assert causes == {True, False}
    assert set(Store(place).read().to_rdflib()) == set(plib_rdf.read(EXAMPLES).to_rdflib())
    assert graphs_in(place) == graphs_of("passive-components", "supplier-catalogue")


_FUSEKI_SETTINGS = """
@prefix f: <http://jena.apache.org/fuseki#> . @prefix ja: <http://jena.hpl.hp.com/2005/11/Assembler#> .
[] a f:Service ; f:name "query" ; f:dataset [ a ja:MemoryDataset ] ;
    f:endpoint [ f:operation f:query ], [ f:operation f:update ], [ f:operation f:gsp-rw ] .
[] a f:Service ; f:name "store" ; f:dataset [ a ja:MemoryDataset ] ;
    f:endpoint [ f:operation f:query ; f:name "sparql" ], [ f:operation f:update ; f:name "update" ],
        [ f:operation f:query ; f:name "hasty" ;
          ja:context [ ja:cxtName "arq:queryTimeout" ; ja:cxtValue "1500" ] ] .
"""


@pytest.mark.external
def test_fuseki_with_unnamed_services_odd_names_and_a_time_limit(tmp_path):
    (tmp_path / "settings.ttl").write_text(_FUSEKI_SETTINGS)
    with servers.fuseki(tmp_path, "--config", "settings.ttl") as server:
        for name in ("query", "store"):
            Store(f"{server.url}/{name}").load(PASSIVES)
            assert len(Store(f"{server.url}/{name}").read().applicable_properties("XAA007")) == 13
        endless = "SELECT ?c { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
        with pytest.raises(StoreError, match="ran out of time"):
            Store(f"{server.url}/store/hasty").read().query(endless)
