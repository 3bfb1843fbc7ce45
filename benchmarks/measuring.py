"""Times whole processes, and puts tables into the page of results."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "performance.md"
PLIB_RDF = (sys.executable, "-m", "plib_rdf")
JOB = (sys.executable, "-m", "benchmarks.jobs")
_RUNS = 3
# A job that takes longer is run only once.
_SECONDS_TO_REPEAT = 30


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: int
    output: str
    is_stopped: bool = False

    def __str__(self) -> str:
        if self.is_stopped:
            return f"stopped at {self.seconds:.0f} s"
        duration = (
            f"{self.seconds * 1000:.1f} ms"
            if self.seconds < 0.1
            else f"{self.seconds:.{2 if self.seconds < 10 else 0}f} s"
        )
        return f"{duration}, {self.megabytes:,} MB"


def once(command: Sequence[object], limit: float = 3600, statuses: tuple[int, ...] = (0, 1)) -> Measure:
    """The memory is the peak of the largest process."""
    with tempfile.NamedTemporaryFile("r") as result:
        watched = [sys.executable, ROOT / "benchmarks" / "stopwatch.py", result.name, limit, *command]
        run = subprocess.run([*map(str, watched)], capture_output=True, text=True, cwd=ROOT, check=True)
        seconds, kilobytes, status = map(float, result.read().split())
    if seconds < limit and (status not in statuses or "Traceback" in run.stderr):
        raise RuntimeError(f"{command} failed:\n{run.stderr[-2000:] or run.stdout[-2000:]}")
    return Measure(min(seconds, limit), int(kilobytes) // 1024, run.stdout, seconds >= limit)


def median(command: Sequence[object], limit: float = 3600, own_clock: bool = False) -> Measure:
    """With `own_clock`, the job prints the seconds of the part that counts on its first line."""

    def run() -> Measure:
        measure = once(command, limit)
        if not own_clock or measure.is_stopped:
            return measure
        seconds, _, output = measure.output.partition("\n")
        return replace(measure, seconds=float(seconds), output=output)

    return repeated(run)


def repeated(run: Callable[[], Measure]) -> Measure:
    runs = [run()]
    if runs[0].seconds < _SECONDS_TO_REPEAT:
        runs += [run() for _ in range(_RUNS - 1)]
    return _median_of(runs)


def in_turns(*commands: Sequence[object], runs: int = 5) -> list[Measure]:
    """The median of each command. They take turns, since the pace of a shared machine drifts."""
    turns = [[once(command) for command in commands] for _ in range(runs)]
    return [_median_of(measures) for measures in zip(*turns, strict=True)]


def _median_of(runs: Sequence[Measure]) -> Measure:
    seconds = statistics.median(each.seconds for each in runs)
    return replace(runs[0], seconds=seconds, megabytes=max(each.megabytes for each in runs))


def corpus_file(pattern: str) -> Path:
    corpus = Path(os.environ.get("PLIB_RDF_CORPUS", ROOT.parent / "shared" / "corpus"))
    if not (found := next(corpus.glob(pattern), None)):
        sys.exit(f"{pattern} is not in {corpus}; set PLIB_RDF_CORPUS")
    return found.resolve()


def publish_table(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [header, ["---"] * len(header)]
    for row in rows:
        print(*row, sep=" | ", flush=True)
        lines.append([*map(str, row)])
    table = "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
    region = re.compile(rf"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    PAGE.write_text(region.sub(lambda _: table, PAGE.read_text("utf-8"), count=1), "utf-8")
