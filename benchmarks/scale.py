"""The largest inputs, each beside a tenth of itself."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.generate import write_catalogue, write_dictionary
from benchmarks.measuring import JOB, PLIB_RDF, Measure, median_of, once, publish_table


def _row(words: str, sizes: list[list[Path]], *options: object) -> list[object]:
    def run(inputs: list[Path]) -> Measure:
        with tempfile.TemporaryDirectory() as folder:
            command, *rest = (str(each).replace("OUT", folder) for each in options)
            return once([*PLIB_RDF, command, *inputs, *rest])

    measures = [median_of(partial(run, inputs)) for inputs in sizes]
    return [f"`{words}`", *measures, f"{measures[1].seconds / measures[0].seconds:.1f}"]


def _dictionaries(folder: Path) -> Iterator[list[object]]:
    sizes = [[write_dictionary(folder / f"{n}.p21", 5 * n, 3 * n, 15 * n)] for n in (1_000, 10_000)]
    yield _row("convert", sizes, "convert", "-o", "OUT/out.ttl")
    yield _row("validate", sizes, "validate")
    yield _row("load", sizes, "load", "--store", "OUT")


def _catalogues(folder: Path) -> Iterator[list[object]]:
    dictionary = write_dictionary(folder / "small.p21", 1_000, 2_000, 3_000)
    sizes = [[dictionary, write_catalogue(folder / f"{n}.csv", n, 1_000)] for n in (100_000, 1_000_000)]
    yield _row("convert", sizes, "convert", "-o", "OUT/out.nq")
    yield _row("validate", sizes, "validate")
    tenth, whole = (once([*JOB, "own_share", "validate", *inputs, "--jobs", 2]) for inputs in sizes)
    yield ["`validate --jobs 2`", tenth, whole, f"{whole.seconds / tenth.seconds:.1f}"]
    shares = [float(each.output.split()[-1]) for each in (tenth, whole)]
    yield [
        "Of that, processor time of the calling process",
        *(f"{each:.0f} s" for each in shares),
        f"{shares[1] / shares[0]:.1f}",
    ]


def main() -> None:
    for name, rows in (("dictionaries", _dictionaries), ("catalogues", _catalogues)):
        if name in (sys.argv[1:] or [name]):
            with tempfile.TemporaryDirectory() as folder:
                table = []
                for row in rows(Path(folder)):
                    table.append(row)
                    print(name, *row, sep=" | ", flush=True)
            publish_table(name, ["Command", "A tenth", "Whole", "Ratio of times"], table)


if __name__ == "__main__":
    main()
