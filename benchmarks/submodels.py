"""A thousand AAS submodels against their template, beside aas-submodel-validate."""

import copy
import json
import os
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import PLIB_RDF, ROOT, median, publish_table

_CORPUS = Path(os.environ.get("PLIB_RDF_CORPUS", ROOT / ".." / "shared" / "corpus"))
_COUNT, _FAULTY = 1000, 10
_TEMPLATE = _CORPUS / "aas_templates" / "T_02003_TechnicalData_2-0-1.json"
_SAMPLE = _CORPUS / "aas" / "IDTA_02003_Sample_TechnicalData.json"


def _write_submodels(path: Path) -> None:
    """Each has its own id, and one in a hundred lacks its first mandatory value."""
    submodel = json.loads(_SAMPLE.read_text(encoding="utf-8-sig"))["submodels"][0]
    faulty = copy.deepcopy(submodel)
    del faulty["submodelElements"][0]["value"][0]
    submodels = [
        (submodel if number % (_COUNT // _FAULTY) else faulty) | {"id": f"urn:example:submodel:{number}"}
        for number in range(_COUNT)
    ]
    path.write_text(json.dumps({"submodels": submodels}, indent=1), encoding="utf-8")


def _row(folder: Path) -> list[object]:
    file = folder / "submodels.json"
    _write_submodels(file)
    ours = median([*PLIB_RDF, "validate", file, "--against", _TEMPLATE, "--format", "json"])
    peer = [sys.executable, "-m", "aas_submodel_validate", "--no-bundle", "-f", "json"]
    theirs = median([*peer, "--template", _TEMPLATE, file])
    faults = [each for each in json.loads(ours.output)["results"] if each["severity"] == "violation"]
    if not len(faults) == json.loads(theirs.output)["summary"]["errors"] == _FAULTY:
        raise RuntimeError(f"the two do not both find the {_FAULTY} faults")
    return [
        f"{_COUNT:,} submodels, {file.stat().st_size / 1e6:.0f} MB",
        ours,
        theirs,
        f"{theirs.seconds / ours.seconds:.1f}",
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        row = _row(Path(folder))
    publish_table("submodels", ["Data", "plib-rdf", "aas-submodel-validate", "Ratio"], [row])


if __name__ == "__main__":
    main()
