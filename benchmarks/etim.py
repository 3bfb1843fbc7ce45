"""ETIM 10.0: converting all of it, and small questions to a store that holds it."""

import csv
import io
import random
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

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
)

RELEASE = "etim/ETIM-10.0-CSV-*.zip"
_EXAMPLES = ROOT / "examples"


@dataclass
class _Pair:
    feature: str
    type: str
    values: list[str]


def _pairs_by_class(release: Path) -> dict[str, list[_Pair]]:
    def rows(name: str) -> Iterator[dict[str, str]]:
        with zipfile.ZipFile(release) as archive:
            text = archive.read(f"ETIM{name}.csv").decode("utf-16-le")
        return csv.DictReader(io.StringIO(text), delimiter=";", quoting=csv.QUOTE_NONE)

    values, classes = defaultdict(list), defaultdict(list)
    for row in rows("ARTCLASSFEATUREVALUEMAP"):
        values[row["ARTCLASSFEATURENR"]].append(row["VALUEID"])
    for row in rows("ARTCLASSFEATUREMAP"):
        pair = _Pair(row["FEATUREID"], row["FEATURETYPE"], values[row["ARTCLASSFEATURENR"]])
        classes[row["ARTCLASSID"]].append(pair)
    return classes


def _feature(pair: _Pair, chance: random.Random, is_faulty: bool) -> str:
    number = round(chance.uniform(1, 999), chance.randrange(3))
    values = {
        "A": [chance.choice(pair.values)] if pair.values else [],
        "L": [chance.choice(("true", "false"))],
        "N": [f"{number:g}"],
        "R": [f"{-number:g}", f"{number:g}"],
    }[pair.type]
    reason = ""
    if is_faulty:
        values = ["several"]
    elif chance.random() < 0.1:
        values, reason = ["-"], "<FVALUE_DETAILS>UN</FVALUE_DETAILS>"
    cells = "".join(f"<FVALUE>{value}</FVALUE>" for value in values)
    return f"<FEATURE><FNAME>{pair.feature}</FNAME>{cells}{reason}</FEATURE>\n"


def write_bmecat(path: Path, release: Path, products: int, classes: int, fault_rate: float = 0) -> Path:
    """Each product is of one of so many classes drawn at random, and answers all of its features."""
    chance, pairs = random.Random(1), _pairs_by_class(release)
    used = chance.sample(sorted(pairs), classes)
    with path.open("w", encoding="utf-8") as file:
        file.write(
            '<BMECAT version="2005" xmlns="https://www.etim-international.com/bmecat/50"><HEADER><CATALOG>'
            "<LANGUAGE>eng</LANGUAGE></CATALOG><SUPPLIER><SUPPLIER_NAME>Generated</SUPPLIER_NAME></SUPPLIER>"
            "</HEADER><T_NEW_CATALOG>\n"
        )
        for number in range(products):
            code = used[number] if number < classes else chance.choice(used)
            faulty = chance.choice(pairs[code]) if chance.random() < fault_rate else None
            features = "".join(_feature(pair, chance, pair is faulty) for pair in pairs[code])
            file.write(
                f'<PRODUCT mode="new"><SUPPLIER_PID>A{number}</SUPPLIER_PID>\n<PRODUCT_DETAILS>'
                f"<DESCRIPTION_SHORT>Product {number}</DESCRIPTION_SHORT></PRODUCT_DETAILS>\n"
                "<PRODUCT_FEATURES><REFERENCE_FEATURE_SYSTEM_NAME>ETIM-10.0</REFERENCE_FEATURE_SYSTEM_NAME>"
                f"<REFERENCE_FEATURE_GROUP_ID>{code}</REFERENCE_FEATURE_GROUP_ID>\n{features}"
                "</PRODUCT_FEATURES>\n<PRODUCT_ORDER_DETAILS><ORDER_UNIT>C62</ORDER_UNIT></PRODUCT_ORDER_DETAILS>"
                '<PRODUCT_PRICE_DETAILS><PRODUCT_PRICE price_type="net_list">'
                "<PRICE_AMOUNT>1.50</PRICE_AMOUNT></PRODUCT_PRICE></PRODUCT_PRICE_DETAILS></PRODUCT>\n"
            )
        file.write("</T_NEW_CATALOG></BMECAT>\n")
    return path


def _row(task: str, ours: Measure, beside: str, theirs: Measure) -> list[object]:
    return [task, ours, beside, theirs, f"{ours.seconds / theirs.seconds:.1f}"]


def _rows(release: Path, folder: Path) -> Iterator[list[object]]:
    triples, store, example = folder / "etim.nt", folder / "store", folder / "example"
    converting = median([*PLIB_RDF, "convert", release, "-o", triples])
    yield _row(
        "`convert`",
        converting,
        "Oxigraph loading the output to disk",
        median([*JOB, "bulk_load", triples, "disk"]),
    )
    triples.unlink()
    yield ["`validate`", once([*PLIB_RDF, "validate", release], statuses=(0,)), "", "", ""]
    yield ["`load`", once([*PLIB_RDF, "load", release, "--store", store], statuses=(0,)), "", "", ""]
    once([*PLIB_RDF, "load", _EXAMPLES / "passive-components.p21", "--store", example], statuses=(0,))
    shown = in_turns(
        [*PLIB_RDF, "show", "EC000905", "--store", store], [*PLIB_RDF, "show", "XAA003", "--store", example]
    )
    yield _row("`show` a class, from the store", shown[0], "the same for the example", shown[1])
    ten = write_bmecat(folder / "ten.xml", release, 10, 10)
    checked = in_turns(
        [*PLIB_RDF, "validate", ten, "--against", store],
        [*PLIB_RDF, "validate", _EXAMPLES / "products.csv", "--against", example],
    )
    yield _row("Check 10 products of 10 classes", checked[0], "the same for the example", checked[1])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = _rows(corpus_file(RELEASE), Path(folder))
        publish_table("etim", ["Task", "ETIM 10.0", "Beside", "Its time", "Ours over that"], rows)


if __name__ == "__main__":
    main()
