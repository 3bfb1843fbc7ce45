"""Catalogues on a real Dask scheduler with two worker processes."""

import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from functools import partial

import pytest

import plib_rdf
from benchmarks.generate import write_catalogue, write_dictionary
from plib_rdf.catalogues import cluster, stream
from plib_rdf.support.progress import listener
from tests import product_cases, servers
from tests.support import PASSIVES


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    """With repeated ids and references, across some thirty pieces."""
    monkeypatch.setattr(stream, "PIECE_SIZE", 600)
    folder = product_cases.write_all(tmp_path / "in")
    write_dictionary(folder / "generated.p21", 30, 40, 40)
    write_catalogue(folder / "generated.csv", 1500, 30)
    return folder


def built(folder, inputs, **options):
    report = plib_rdf.read(inputs, **options).build(folder, site=False)
    return report.results, {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


@contextmanager
def cluster_that_loses(count, folder):
    """Two workers, of which `count` are killed in mid-run."""
    address = f"tcp://127.0.0.1:{(port := servers.free_port())}"
    dask = [sys.executable, "-m", "dask"]
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = [*dask, "worker", address, "--no-nanny", "--nthreads", 1, *local, "--worker-port"]
    with ExitStack() as stack:
        stack.enter_context(servers.running([*dask, "scheduler", "--port", port, *local], port, folder))
        ports = (servers.free_port(), servers.free_port())
        workers = [stack.enter_context(servers.running([*worker, each], each, folder)) for each in ports]

        def kill(doing, done, _):
            for each in workers[:count] if "products" in doing and done > 700 else ():
                each.kill()

        stack.callback(listener.reset, listener.set(kill))
        yield address, workers


@pytest.mark.external
def test_a_cluster_without_workers_is_given_up(inputs, tmp_path, monkeypatch):
    with cluster_that_loses(2, tmp_path) as (address, _):
        monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 6)
        with pytest.raises(plib_rdf.PlibError, match="0/1 workers"):
            plib_rdf.read(inputs, scheduler=address).write(tmp_path / "out" / "all.nq")
    assert [*(tmp_path / "out").iterdir()] == []


@pytest.mark.external
def test_ctrl_c_on_the_terminal_ends_local_jobs_quietly(inputs, tmp_path):
    write_catalogue(inputs / "generated.csv", 100_000, 30)
    (out := tmp_path / "out").mkdir()
    command = [sys.executable, "-m", "plib_rdf", "convert", inputs, "--jobs", "2", "-o", out / "all.nq"]
    # A shell makes its background jobs ignore Ctrl-C, and the tests may be one.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, process_group=0, preexec_fn=listen) as process:
        while process.poll() is None and sum(each.stat().st_size for each in out.iterdir()) < 10_000_000:
            time.sleep(0.1)
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stderr.read().strip(), process.wait()) == (b"", 130)
    assert [*out.iterdir()] == []


@pytest.mark.external
def test_a_worker_that_is_killed_changes_nothing(inputs, tmp_path):
    with cluster_that_loses(1, tmp_path) as (address, workers):
        results, files = built(tmp_path / "cluster", inputs, scheduler=address)
        assert [each.poll() for each in workers] == [-9, None]
    assert (results, files) == built(tmp_path / "alone", inputs, jobs=1)
    assert results == plib_rdf.read(inputs).validate().results
    assert {"product.unique_id", "product.class_reference"} <= {each.rule for each in results}
    assert len([each for each in files if each.suffix == ".nq"]) > 10


@pytest.mark.external
def test_the_parts_and_local_jobs_give_the_graph_of_one_process(inputs, tmp_path, cli):
    write_catalogue(inputs / "generated.csv", 200, 30)
    for _ in range(2):
        assert cli("build", inputs, "-o", tmp_path / "out", "--jobs", 1, "--no-site").status == 0
    parts = plib_rdf.read([tmp_path / "out" / "dictionary.ttl", tmp_path / "out" / "products"])
    assert set(parts.to_rdflib()) == set(plib_rdf.read(inputs).to_rdflib())
    for name, options in (("one.nq", ()), ("two.nq", ("--jobs", 2))):
        assert cli("convert", inputs, "-o", tmp_path / name, *options).status == 0
    assert (tmp_path / "one.nq").read_bytes() == (tmp_path / "two.nq").read_bytes()


@pytest.mark.external
@pytest.mark.parametrize(
    "reached", [".csv", pytest.param("no file", marks=pytest.mark.slow)], ids=["the input alone", "nothing"]
)
def test_workers_that_reach_less_give_the_same_results(tmp_path, monkeypatch, reached):
    monkeypatch.setattr(stream, "PIECE_SIZE", 100)
    monkeypatch.setattr(cluster._DaskSession, "shares_file", lambda _, path: path.endswith(reached))
    table = write_catalogue(tmp_path / "a.csv", 300, 12, fault_rate=0.2)
    with table.open("a") as file:
        file.write("B1,ceramic capacitor\nB2,C000001,5,5,5,5,x,no,V0,1..2,B1\n")
    files = [write_dictionary(tmp_path / "d.p21", 12, 30, 40), PASSIVES, table]
    results = plib_rdf.read(files, jobs=2).validate().results
    assert results == plib_rdf.read(files).validate().results
    assert {"product.unique_id", "product.class_reference"} <= {each.rule for each in results}


@pytest.mark.parametrize("command", ["convert", "build", "publish"])
def test_ctrl_c_leaves_nothing_half_written(inputs, tmp_path, cli, monkeypatch, command):
    def interrupt(doing, done, _):
        is_writing = any((tmp_path / "out").rglob("*.part")) or any((tmp_path / "out").rglob("*.html"))
        if is_writing:
            raise KeyboardInterrupt

    (tmp_path / "out").mkdir()
    write_catalogue(inputs / "generated.csv", 200, 30)
    target = tmp_path / "out" / "all.nq" if command == "convert" else tmp_path / "out"
    token = listener.set(interrupt)
    run = cli(command, inputs, "-o", target)
    listener.reset(token)
    assert run.status == 130 and [*(tmp_path / "out").iterdir()] == []
