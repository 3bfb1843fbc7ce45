"""Runs plib-rdf and its peers on the same input, checks that they agree, and writes a table and a plot."""

import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.generate import write_dictionary
from benchmarks.jobs import topbraid_command
from benchmarks.measuring import JOB, PAGE, PLIB_RDF, ROOT, Measure, corpus_file, median, once, publish_table

_ISO, _GENERATED = "ISO 13399", "10,000 classes"
_LIMITS = {_ISO: 120, _GENERATED: 300}
_COLOUR = "#0b6480"


@dataclass(frozen=True)
class Row:
    job: str
    data: str
    peer: str
    ours: Measure
    theirs: Measure

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    def cells(self) -> list[object]:
        ratio = f"{'> ' if self.theirs.is_stopped else ''}{self.ratio:.{0 if self.ratio >= 10 else 2}f}"
        return [self.job, self.data, self.ours, self.peer, self.theirs, ratio]


def _agreeing(row: Row) -> Row:
    if not row.theirs.is_stopped and (row.ours.output != row.theirs.output or not row.ours.output.strip()):
        raise RuntimeError(f"{row.job} on {row.data}: the answer of {row.peer} is not ours")
    return row


def _validation(name: str, source: Path, folder: Path) -> Iterator[Row]:
    data, shapes, limit = folder / "data.ttl", folder / "shapes.ttl", _LIMITS[name]
    shapes.write_bytes(b"\n".join(each.read_bytes() for each in sorted(ROOT.glob("shapes/*.ttl"))))
    once([*PLIB_RDF, "convert", source, "--with-source", "-o", triples := folder / "data.nt"])
    data.unlink(missing_ok=True)
    data.symlink_to(triples)
    ours = median([*JOB, "ours", triples, shapes])
    peers = {"pySHACL on rdflib": "pyshacl_rdflib"} if name == _ISO else {}
    peers |= {"pySHACL on Oxigraph": "pyshacl_oxigraph", "pyshifty": "pyshifty"}
    for peer, job in peers.items():
        yield _agreeing(Row("Validate", name, peer, ours, median([*JOB, job, triples, shapes], limit)))
    theirs = median(topbraid_command(data, shapes), limit)
    if not theirs.is_stopped:
        (folder / "report.txt").write_text(theirs.output, "utf-8")
        theirs = replace(theirs, output=once([*JOB, "topbraid_report", folder / "report.txt"]).output)
    yield _agreeing(Row("Validate", name, "TopBraid", ours, theirs))


def _conversion(name: str, source: Path, folder: Path) -> Iterator[Row]:
    ours = median([*PLIB_RDF, "convert", source, "-o", folder / "out.nt"])
    for where, words in (("disk", "to disk"), ("memory", "in memory")):
        yield Row(
            "`convert`",
            name,
            f"Oxigraph loading the output {words}",
            ours,
            median([*JOB, "bulk_load", folder / "out.nt", where]),
        )


def _rows(iso: Path, folder: Path) -> Iterator[Row]:
    generated, tenth = (write_dictionary(folder / f"{n}.p21", n, 2 * n, 3 * n) for n in (10_000, 1_000))
    for name, source in ((_ISO, iso), (_GENERATED, generated)):
        yield from _validation(name, source, folder)
        yield from _conversion(name, source, folder)
    ours, theirs = (
        median([*JOB, "derive", iso, each], _LIMITS[_ISO], own_clock=True) for each in ("sparql", "owlrl")
    )
    yield _agreeing(Row("Derive", _ISO, "owlrl on the slice", ours, theirs))
    once([*PLIB_RDF, "convert", iso, "-o", turtle := folder / "out.ttl"])
    parsing = median([sys.executable, "-c", "import rdflib, sys; rdflib.Graph().parse(sys.argv[1])", turtle])
    yield Row("`validate`", _ISO, "rdflib parsing our Turtle", median([*PLIB_RDF, "validate", iso]), parsing)
    for source in (generated, tenth):
        once([*PLIB_RDF, "load", source, "--store", source.with_suffix("")])
    large, small = (
        median([*JOB, "look_up", each.with_suffix("")], own_clock=True) for each in (generated, tenth)
    )
    yield _agreeing(Row("Look up", _GENERATED, "the same in a store a tenth the size", large, small))
    yield Row(
        "`--help`",
        "",
        "importing rdflib",
        median([*PLIB_RDF, "--help"]),
        median([sys.executable, "-c", "import rdflib"]),
    )


def _plot(rows: list[Row]) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams |= {"svg.fonttype": "none", "svg.hashsalt": "plib-rdf", "font.size": 9}
    figure = Figure(figsize=(8.5, 0.33 * len(rows) + 1), layout="constrained")
    axes, places = figure.subplots(), range(len(rows))
    axes.hlines(places, 1, [each.ratio for each in rows], _COLOUR, linewidth=1)
    for place, row in enumerate(rows):
        axes.plot(row.ratio, place, ">" if row.theirs.is_stopped else "o", color=_COLOUR)
    axes.set_yticks(
        places,
        [", ".join(filter(None, (each.job.strip("`"), each.data))) + f": {each.peer}" for each in rows],
    )
    axes.set(xscale="log", xlabel="Peer's time / ours.   ▶ the peer was stopped")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.axvline(1, color="#ccc", zorder=0)
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(PAGE.with_suffix(".svg"), metadata={"Date": None, "Creator": None})


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = []
        for row in _rows(corpus_file("part21/ISO_13399*.p21"), Path(folder)):
            print(row.job, "on", row.data, "beside", row.peer, row.ours, row.theirs, file=sys.stderr)
            rows.append(row)
    header = ["Job", "Data", "plib-rdf", "Peer", "Its time", "Ratio"]
    publish_table("peers", header, [each.cells() for each in rows])
    _plot(rows)


if __name__ == "__main__":
    main()
