"""Writes the record of a release. Run it once, in a checkout of that release:

python -m tests.compatibility.record tests/compatibility/release-0.2.0
"""

import gzip
import json
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import pyoxigraph

import plib_rdf
from tests.compatibility.interface import current_interface

INPUTS = Path(__file__).parent.resolve() / "inputs"
EXAMPLES = ["passive-components.p21", "supplier-catalogue.p21", "fasteners.xml", "products.csv"]
WITHOUT_IDS = sorted(path.name for path in INPUTS.glob("no-id-*"))
ALL_INPUTS = [*EXAMPLES, *WITHOUT_IDS]


def item_iris(file):
    """Of the products in one of the inputs."""
    dictionary = plib_rdf.read([INPUTS / EXAMPLES[0], INPUTS / file])
    return sorted(row["item"] for row in dictionary.query("SELECT ?item { ?item a plib:Item }"))


def concept_iris(dictionary):
    rows = dictionary.query("SELECT ?concept ?irdi { ?concept plib:irdi ?irdi } ORDER BY ?concept")
    return {row["concept"]: row["irdi"] for row in rows}


def site_files(dictionary, folder):
    dictionary.publish(folder)
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def _write_json(path, value):
    path.write_text(json.dumps(value, indent=1, ensure_ascii=False, sort_keys=True) + "\n", encoding="utf-8")


def _write_packed(path, quads):
    path.write_bytes(gzip.compress(b"".join(sorted(quads.splitlines(keepends=True))), mtime=0))


def record(folder, scratch):
    """The inputs are named by relative paths, so that no path of this machine is recorded."""
    dictionary = plib_rdf.read(ALL_INPUTS)
    _write_json(folder / "interface.json", current_interface(EXAMPLES))
    _write_json(
        folder / "addresses.json",
        {
            "concepts": concept_iris(dictionary),
            "items": {file: item_iris(file) for file in ["products.csv", *WITHOUT_IDS]},
            "site": site_files(plib_rdf.read(EXAMPLES), scratch / "site"),
        },
    )
    dictionary.write(scratch / "output.nq", source=True)
    _write_packed(folder / "output.nq.gz", (scratch / "output.nq").read_bytes())
    plib_rdf.Store(scratch / "store").load(ALL_INPUTS)
    database = pyoxigraph.Store.read_only(str(scratch / "store"))
    _write_packed(folder / "store.nq.gz", database.dump(format=pyoxigraph.RdfFormat.N_QUADS))


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    target.mkdir()
    with tempfile.TemporaryDirectory() as temporary, chdir(INPUTS):
        record(target, Path(temporary))
