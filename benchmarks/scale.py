"""The largest inputs, each beside a tenth of itself."""

import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.generate import write_catalogue, write_dictionary
from benchmarks.measuring import JOB, PLIB_RDF, Measure, once, publish_table


def _around(run: Callable[[list[Path]], Measure], sizes: list[list[Path]]) -> tuple[list[Measure], Measure]:
    """The pace of a shared machine drifts, so the tenth is run both before and after the whole."""
    tenth, whole = sizes
    runs = [*map(run, (tenth, tenth, whole, tenth, tenth))]
    measure = runs.pop(2)
    return runs, measure


def _cells(words: str, tenths: list[Measure], whole: Measure) -> list[object]:
    tenth = Measure(fmean(each.seconds for each in tenths), max(each.megabytes for each in tenths), "")
    return [words, tenth, whole, f"{whole.seconds / tenth.seconds:.1f}"]


def _row(words: str, sizes: list[list[Path]], *options: object) -> list[object]:
    def run(inputs: list[Path]) -> Measure:
        with tempfile.TemporaryDirectory() as folder:
            command, *rest = (str(each).replace("OUT", folder) for each in options)
            return once([*PLIB_RDF, command, *inputs, *rest])

    tenth, whole = _around(run, sizes)
    return _cells(f"`{words}`", tenth, whole)


def _dictionaries(folder: Path) -> Iterator[list[object]]:
    sizes = [[write_dictionary(folder / f"{n}.p21", 5 * n, 3 * n, 15 * n)] for n in (1_000, 10_000)]
    yield _row("convert", sizes, "convert", "-o", "OUT/out.ttl")
    yield _row("validate", sizes, "validate")


def _catalogues(folder: Path) -> Iterator[list[object]]:
    dictionary = write_dictionary(folder / "small.p21", 1_000, 2_000, 3_000)
    sizes = [[dictionary, write_catalogue(folder / f"{n}.csv", n, 1_000)] for n in (100_000, 1_000_000)]
    yield _row("convert", sizes, "convert", "-o", "OUT/out.nq")
    yield _row("validate", sizes, "validate")
    tenths, whole = _around(lambda inputs: once([*JOB, "own_share", "validate", *inputs, "--jobs", 2]), sizes)
    yield _cells("`validate --jobs 2`", tenths, whole)
    shares = [fmean(float(each.output.split()[-1]) for each in runs) for runs in (tenths, [whole])]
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
