"""The largest dictionary, beside a tenth of itself."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.generate import write_dictionary
from benchmarks.measuring import PLIB_RDF, Measure, once, publish_table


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


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        publish_table(
            "dictionaries", ["Command", "A tenth", "Whole", "Ratio of times"], _dictionaries(Path(folder))
        )


if __name__ == "__main__":
    main()
