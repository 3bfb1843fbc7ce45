"""Catalogues on a real Dask scheduler with two worker processes."""

import sys
from contextlib import ExitStack

import pytest

import plib_rdf
from benchmarks.generate import write_catalogue, write_dictionary
from plib_rdf.products import stream
from plib_rdf.progress import listener
from tests import product_cases, servers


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


def test_a_worker_that_is_killed_changes_nothing(inputs, tmp_path):
    address = f"tcp://127.0.0.1:{(port := servers.free_port())}"
    dask, local = (
        [sys.executable, "-m", "dask"],
        ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
    )
    with ExitStack() as stack:
        stack.enter_context(servers.running([*dask, "scheduler", "--port", port, *local], port, tmp_path))
        workers = []
        for own_port in (servers.free_port(), servers.free_port()):
            command = [
                *dask,
                "worker",
                address,
                "--no-nanny",
                "--nthreads",
                1,
                "--worker-port",
                own_port,
                *local,
            ]
            workers.append(stack.enter_context(servers.running(command, own_port, tmp_path)))

        def kill_one(doing, done, _):
            if "products" in doing and done > 700:
                workers[0].kill()

        stack.callback(listener.reset, listener.set(kill_one))
        results, files = built(tmp_path / "cluster", inputs, scheduler=address)
        assert [each.poll() for each in workers] == [-9, None]
    assert (results, files) == built(tmp_path / "alone", inputs, jobs=1)
    assert results == plib_rdf.read(inputs).validate().results
    assert {"product.unique_id", "product.class_reference"} <= {each.rule for each in results}
    assert len([each for each in files if each.suffix == ".nq"]) > 20


def test_the_parts_and_local_jobs_give_the_graph_of_one_process(inputs, tmp_path, cli):
    write_catalogue(inputs / "generated.csv", 200, 30)
    for _ in range(2):
        assert cli("build", inputs, "-o", tmp_path / "out", "--jobs", 1, "--no-site").status == 0
    parts = plib_rdf.read([tmp_path / "out" / "dictionary.ttl", tmp_path / "out" / "products"])
    assert set(parts.to_rdflib()) == set(plib_rdf.read(inputs).to_rdflib())
    for name, options in (("one.nq", ()), ("two.nq", ("--jobs", 2))):
        assert cli("convert", inputs, "-o", tmp_path / name, *options).status == 0
    assert (tmp_path / "one.nq").read_bytes() == (tmp_path / "two.nq").read_bytes()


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
