"""Writes a dictionary as Part 21, as a parcel workbook or as AAS, and says what the format could not hold."""

import tempfile
from collections import Counter
from pathlib import Path

from plib_rdf.diff.differences import differences
from plib_rdf.diff.outline import Outline
from plib_rdf.errors import InputError, OutputError
from plib_rdf.graph.cached import CachedGraph
from plib_rdf.graph.rdf_output import OTHER_FORMATS
from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.pipeline.assembly import read_inputs
from plib_rdf.support import progress
from plib_rdf.writers.aas import aas_json
from plib_rdf.writers.notes import Notes
from plib_rdf.writers.parcel import parcel_workbook
from plib_rdf.writers.part21.exchange_file import exchange_file

_WRITERS = {"Part 21": exchange_file, "parcel": parcel_workbook, "AAS": aas_json}


def export(graph: WorkingGraph, path: Path, has_products: bool) -> tuple[bytes, list[str]]:
    format, notes = OTHER_FORMATS[path.suffix.lower()], Notes()
    if not graph.has(None, "rdf:type", named("DictionaryElement")):
        raise OutputError(f"{path}: the input describes no class, property or other element to write")
    progress.step(f"Writing {format}")
    content = _WRITERS[format](CachedGraph(graph), notes)
    if format != "Part 21" and graph.has(None, "rdf:type", named("Dictionary")):
        notes.add("the description of the delivery is left out")
    if has_products:
        notes.add("products are left out")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, f"copy{path.suffix}")
        copy.write_bytes(content)
        try:
            _note_losses(
                Outline(graph), Outline(read_inputs([copy], graph.base, "sparql", "default").graph), notes
            )
        except InputError as error:
            raise OutputError(
                f"{path}: this dictionary cannot be written as {format}: {error.cause}"
            ) from error
    return content, notes.lines()


def _note_losses(given: Outline, written: Outline, notes: Notes) -> None:
    """Notes what the output lacks when it is read again, so that no loss depends on a writer knowing it."""
    losses: dict[str, Counter[str]] = {"left out": Counter(), "changed": Counter()}
    for key, element in given.elements.items():
        if (copy := written.elements.get(key)) is None:
            notes.add(f"the {element.kind} is left out or has another identifier", element.code)
            continue
        for how, attribute in {
            (
                "changed" if difference.gained else "left out",
                difference.attribute.replace("_", " ") + (" of values" if difference.of_value else ""),
            )
            for difference in differences(given, element, written, copy)
            if difference.lost
        }:
            losses[how][attribute] += 1
    for how, counts in losses.items():
        if counts:
            listed = ", ".join(f"{name} ({count:,})" for name, count in sorted(counts.items()))
            notes.add(f"{how}, with the number of elements: {listed}")
