"""Large catalogues: beside release 0.1.0, pandera and lxml, at a tenth of the size, and on two workers."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import dask
from distributed import Client, LocalCluster

from benchmarks.etim import RELEASE, write_bmecat
from benchmarks.generate import write_catalogue, write_dictionary, write_typed_catalogue
from benchmarks.measuring import (
    JOB,
    PLIB_RDF,
    ROOT,
    Measure,
    corpus_file,
    in_turns,
    median,
    once,
    publish_table,
    repeated,
)

_FIRST_RELEASE = "9abb002"
_PRODUCTS, _CLASSES = 1_000_000, 1_000


def _first_release(folder: Path) -> list[object]:
    """The command of release 0.1.0, from the history of this repository."""
    folder.mkdir()
    archive = subprocess.run(["git", "archive", _FIRST_RELEASE], cwd=ROOT, check=True, capture_output=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "src"], check=True)
    return ["env", f"PYTHONPATH={folder / 'src'}", *PLIB_RDF]


def _row(job: str, ours: Measure, beside: str, theirs: Measure) -> list[object]:
    ratio = theirs.seconds / ours.seconds
    words = f"{ratio:.1f} times as fast" if ratio >= 1 else f"{1 / ratio:.1f} times as long"
    return [job, ours, beside, theirs, words]


def _violations(measure: Measure) -> str:
    return measure.output.splitlines()[-1].partition(";")[0]


def _validating(job: str, inputs: list[Path], release: list[object]) -> tuple[list[object], Measure]:
    ours, theirs = median([*PLIB_RDF, "validate", *inputs]), once([*release, "validate", *inputs])
    if _violations(ours) != _violations(theirs):
        raise RuntimeError(f"{job}: {_violations(ours)}, but the release says {_violations(theirs)}")
    return _row(job, ours, "Release 0.1.0", theirs), ours


def _converting(command: list[object], inputs: list[Path]) -> Measure:
    def run() -> Measure:
        with tempfile.TemporaryDirectory() as folder:
            return once([*command, "convert", *inputs, "-o", Path(folder, "out.nq")], statuses=(0,))

    return repeated(run)


def _tables(folder: Path) -> Iterator[list[object]]:
    release = _first_release(folder / "release")
    dictionary = write_dictionary(folder / "generated.p21", _CLASSES, 2_000, 3_000)
    whole = [dictionary, write_catalogue(folder / "whole.csv", _PRODUCTS, _CLASSES)]
    tenth = [dictionary, write_catalogue(folder / "tenth.csv", _PRODUCTS // 10, _CLASSES)]
    row, validating = _validating("`validate`", whole, release)
    yield row
    yield _row("`validate`", validating, "A tenth of the products", median([*PLIB_RDF, "validate", *tenth]))
    converting = _converting([*PLIB_RDF], whole)
    yield _row("`convert`", converting, "Release 0.1.0", _converting(release, whole))
    yield _row("`convert`", converting, "A tenth of the products", _converting([*PLIB_RDF], tenth))
    sound = write_catalogue(folder / "sound.csv", _PRODUCTS, _CLASSES, fault_rate=0)
    once([*PLIB_RDF, "load", dictionary, "--store", folder / "store"], statuses=(0,))
    ours, theirs = in_turns(
        [*PLIB_RDF, "validate", sound, "--against", folder / "store"], [*JOB, "pandera", sound], runs=3
    )
    if not _violations(ours).startswith("Conforms"):
        raise RuntimeError(f"the catalogue without faults gave: {ours.output}")
    yield _row("`validate` without faults, against a store", ours, "pandera on Polars", theirs)
    typed = write_typed_catalogue(folder / "typed.csv", _PRODUCTS // 5, _CLASSES)
    yield _validating("`validate` 200,000 with units and commas", [dictionary, typed], release)[0]


def _etim(folder: Path) -> Iterator[list[object]]:
    release = corpus_file(RELEASE)
    once([*PLIB_RDF, "load", release, "--store", folder / "etim"], statuses=(0,))
    for words, fault_rate in (("without faults", 0), ("with 1% faults", 0.01)):
        catalogue = write_bmecat(folder / "etim.xml", release, 100_000, 500, fault_rate)
        validate = [*PLIB_RDF, "validate", catalogue, "--against", folder / "etim"]
        ours, theirs = in_turns(validate, [*JOB, "walk", catalogue], runs=3)
        yield _row(f"`validate` {words}", ours, "lxml walking the file", theirs)


def _cluster(folder: Path) -> Iterator[list[object]]:
    """The scheduler runs in this process, and so its time counts for neither side."""
    dictionary = write_dictionary(folder / "generated.p21", _CLASSES, 2_000, 3_000)
    on_loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        dask.config.set({"distributed.worker.profile.enabled": False}),
        LocalCluster(n_workers=2, threads_per_worker=1, memory_limit=0, **on_loopback) as cluster,
        Client(cluster) as client,
    ):
        for products in (_PRODUCTS, 10 * _PRODUCTS):
            catalogue = write_catalogue(folder / "large.csv", products, _CLASSES)
            before = sum(client.run(time.process_time).values())
            measure = once(
                [
                    *JOB,
                    "own_share",
                    "validate",
                    dictionary,
                    catalogue,
                    "--scheduler",
                    cluster.scheduler_address,
                ]
            )
            own, workers = (
                float(measure.output.split()[-1]),
                sum(client.run(time.process_time).values()) - before,
            )
            yield [
                f"{products:,}",
                f"{own:.1f} s",
                f"{workers:.0f} s",
                f"{own / (own + workers):.0%}",
            ]


def main() -> None:
    tables = {
        "catalogues": (_tables, ["Job", "plib-rdf", "Beside", "Its time", "plib-rdf is"]),
        "bmecat": (_etim, ["Job", "plib-rdf", "Beside", "Its time", "plib-rdf is"]),
        "cluster": (
            _cluster,
            ["Products", "Calling process", "Workers", "Its share"],
        ),
    }
    for name in sys.argv[1:] or tables:
        with tempfile.TemporaryDirectory() as folder:
            rows, header = tables[name]
            publish_table(name, header, rows(Path(folder)))


if __name__ == "__main__":
    main()
