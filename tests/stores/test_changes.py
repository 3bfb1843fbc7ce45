"""A store that is changed step by step holds what a fresh one would, and the work follows the change."""

import random
import shutil

import pyshacl
import pytest
import rdflib

import plib_rdf
from plib_rdf import Store
from plib_rdf.stores import copies, excerpt
from plib_rdf.stores.backend import Backend
from tests import product_cases
from tests.stores.histories import NAMES, write_input
from tests.stores.places import EMBEDDED, FUSEKI, OXIGRAPH, triples_in
from tests.support import CATALOGUE, EXAMPLES, FAULTY, PASSIVES, ROOT

pytestmark = pytest.mark.xdist_group("stores")

PRODUCTS = ROOT / "examples" / "products.csv"
on_exact_stores = pytest.mark.parametrize("place", [EMBEDDED, OXIGRAPH, FUSEKI], indirect=True)


def fresh(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    Store(folder).load(sorted(files))
    return triples_in(str(folder))


@pytest.fixture
def unpacked(monkeypatch):
    """The names of the entries whose copies were fetched."""
    names, fetch = [], copies._fetch_copy
    monkeypatch.setattr(copies, "_fetch_copy", lambda *given: names.append(given[1]) or fetch(*given))
    return names


def follow_history(store, place, folder, seed, steps=14):
    chance, held = random.Random(seed), {}
    for step in range(steps):
        name = chance.choice(NAMES)
        if name in held and len(held) > 1 and chance.random() < 0.4:
            store.drop(name)
            del held[name]
        else:
            held[name] = write_input(folder / "in", name, chance)
            store.load(held[name], name=name)
        if step % 2:
            assert triples_in(place) == fresh(folder / "fresh", held.values()), (step, name)


@pytest.mark.parametrize("seed", range(3))
def test_a_random_history_ends_as_one_fresh_load(tmp_path, seed):
    follow_history(Store(tmp_path / "store"), str(tmp_path / "store"), tmp_path, seed)


@pytest.mark.parametrize("place", [OXIGRAPH, FUSEKI], indirect=True)
def test_a_random_history_on_a_server(store, place, tmp_path):
    follow_history(store, place, tmp_path, "server", steps=8)


def test_a_change_that_reaches_too_far_is_derived_afresh(tmp_path, monkeypatch, unpacked):
    monkeypatch.setattr(excerpt, "MOST_CONCEPTS", 2)
    for file in (PASSIVES, CATALOGUE):
        Store(tmp_path / "store").load(file)
    assert unpacked == ["passive-components"]
    assert triples_in(str(tmp_path / "store")) == fresh(tmp_path / "fresh", EXAMPLES)


def test_aas_files_come_and_go(tmp_path):
    store, held = Store(tmp_path / "store"), []
    for file in (*sorted((ROOT / "examples" / "aas").iterdir()), PASSIVES):
        held.append(file)
        store.load(file)
        assert triples_in(str(tmp_path / "store")) == fresh(tmp_path / "fresh", held)
    while len(held) > 1:
        store.drop(held.pop(0).stem)
        assert triples_in(str(tmp_path / "store")) == fresh(tmp_path / "fresh", held)


@on_exact_stores
def test_small_changes_leave_the_other_entries_packed(store, place, unpacked, tmp_path):
    store.load(PASSIVES)
    (before,) = store.entries()
    store.load(CATALOGUE)
    store.load(PRODUCTS)
    assert unpacked == [] and before in store.entries()
    assert triples_in(place) == fresh(tmp_path, [*EXAMPLES, PRODUCTS])
    store.drop("products")
    store.drop("supplier-catalogue")
    assert "passive-components" not in unpacked and store.entries() == [before]


@on_exact_stores
def test_an_unchanged_file_sends_nothing_and_a_changed_one_its_differences(
    store, cli, place, tmp_path, monkeypatch
):
    def recording(backend: Backend, file, graph):
        sent[graph.value] = file.read_text()
        upload(backend, file, graph)

    own = tmp_path / PASSIVES.name
    own.write_bytes(PASSIVES.read_bytes())
    store.load([own, CATALOGUE, PRODUCTS])
    kind, sent = type(store._backend), {}
    upload = kind.upload
    monkeypatch.setattr(kind, "upload", recording)
    for file in (own, PRODUCTS):
        assert "nothing was changed" in cli("load", file, "--store", place).err and sent == {}
    own.write_bytes(PASSIVES.read_bytes().replace(b"'inductor'", b"'coil'"))
    store.load(own)
    in_queried_graphs = [
        text for graph, text in sent.items() if graph.endswith(("components", "source", "products"))
    ]
    values = [{line.split(" ")[2] for line in text.splitlines()} for text in in_queried_graphs]
    assert values == [{'"inductor"@en'}, {'"coil"@en'}]


@on_exact_stores
def test_checks_and_sheets_fetch_only_what_they_use(store, place, unpacked, cli, tmp_path):
    store.load(EXAMPLES)
    faulty = ROOT / "examples" / "faulty" / "products.csv"
    against = [part for file in EXAMPLES for part in ("--against", file)]
    from_store, from_files = cli("validate", faulty, "--against", place), cli("validate", faulty, *against)
    assert from_store == from_files and from_store.status == 1
    stored, direct = store.read(), plib_rdf.read(EXAMPLES)
    assert stored.product_shapes("XBA002") == direct.product_shapes("XBA002")
    for number, dictionary in enumerate((stored, direct)):
        dictionary.write_template("XBA002", tmp_path / f"{number}.xlsx")
    assert (tmp_path / "0.xlsx").read_bytes() == (tmp_path / "1.xlsx").read_bytes()
    assert unpacked == []


@pytest.mark.external
def test_the_shapes_of_one_class_find_its_faults_in_pyshacl(tmp_path):
    (tmp_path / "a.csv").write_text("id,class,rated voltage\ngood,XAA007,5\nbad,XAA007,high\n")
    data = plib_rdf.read([PASSIVES, tmp_path / "a.csv"]).to_rdflib()
    Store(tmp_path / "store").load(PASSIVES)
    shapes = Store(tmp_path / "store").read().product_shapes("XAA007")
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes, shacl_graph_format="turtle")
    faulty = {
        str(node) for node in report.objects(None, rdflib.SH.focusNode) if isinstance(node, rdflib.URIRef)
    }
    assert {node.rpartition("_")[2] for node in faulty} == {"bad"}
    assert len(shapes) < len(plib_rdf.read(PASSIVES).product_shapes())


def test_every_product_rule_gives_the_same_against_a_store(tmp_path, unpacked):
    folder = product_cases.write_all(tmp_path / "in")
    products = [folder / "rows.tsv", folder / "items.xml"]
    dictionaries = sorted(set(folder.iterdir()) - set(products))
    Store(tmp_path / "store").load(dictionaries, name="all")
    ours, theirs = (
        plib_rdf.read(products, against=each).validate() for each in (tmp_path / "store", dictionaries)
    )
    assert (ours.results, ours.completeness) == (theirs.results, theirs.completeness)
    assert len({result.rule for result in ours.results}) > 15 and unpacked == []


def test_diff_takes_stores_and_the_environment_names_a_default(tmp_path, cli, monkeypatch):
    Store(tmp_path / "old").load(PASSIVES)
    monkeypatch.setenv("PLIB_RDF_STORE", str(tmp_path / "new"))
    assert cli("load", FAULTY).status == 0
    assert cli("diff", tmp_path / "old", tmp_path / "new").out == cli("diff", PASSIVES, FAULTY).out != ""
    assert (cli("validate").status, cli("validate", PASSIVES).status) == (1, 0)
    assert "XAA007" in cli("query", "search", "--text", "ceramic").out
