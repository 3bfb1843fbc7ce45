"""Small loads and checks beside 50,000 stored classes, and in a store that is nearly empty."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.generate import write_catalogue, write_dictionary, write_extension
from benchmarks.measuring import PLIB_RDF, Measure, once, publish_table

SIZES = (50, 50_000)
_RUNS = 5


def fill(folder: Path, classes: int) -> Measure:
    folder.mkdir()
    dictionary = write_dictionary(folder / "generated.p21", classes, classes * 3 // 5, classes * 3)
    write_catalogue(folder / "products.csv", 10, classes)
    write_extension(folder / "extension.p21", classes)
    return once([*PLIB_RDF, "load", dictionary, "--store", folder / "store"], statuses=(0,))


def _loading(name: str) -> Callable[[Path], Measure]:
    def run(folder: Path) -> Measure:
        store = ["--store", folder / "store"]
        measure = once([*PLIB_RDF, "load", folder / name, *store], statuses=(0,))
        once([*PLIB_RDF, "store", "drop", Path(name).stem, *store], statuses=(0,))
        return measure

    return run


def _checking(folder: Path) -> Measure:
    measure = once([*PLIB_RDF, "validate", folder / "products.csv", "--against", folder / "store"])
    if "product values checked, 0 not checked" not in measure.output:
        raise RuntimeError(f"not all values were checked:\n{measure.output}")
    return measure


def rows(folders: list[Path]) -> Iterator[list[object]]:
    tasks = {
        "Load 10 products": _loading("products.csv"),
        "Load a 10 kB dictionary": _loading("extension.p21"),
        "Check 10 products": _checking,
    }
    for words, task in tasks.items():
        turns = [[task(folder) for folder in folders] for _ in range(_RUNS)]
        small, large = (
            Measure(
                statistics.median(each.seconds for each in runs), max(each.megabytes for each in runs), ""
            )
            for runs in zip(*turns, strict=True)
        )
        ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
        row = [words, small, large, *(f"{ratio:.1f}" for ratio in ratios)]
        yield row


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, str(size)) for size in SIZES]
        filling = ["Fill the store", *map(fill, folders, SIZES), "", ""]
        header = ["Task", *(f"Beside {size:,} classes" for size in SIZES), "Ratio of times", "Of memory"]
        publish_table("stores", header, [filling, *rows(folders)])


if __name__ == "__main__":
    main()
