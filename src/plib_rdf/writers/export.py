"""Writes a dictionary as Part 21, as a parcel workbook or as AAS, and says what the format could not hold."""

import tempfile
from pathlib import Path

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
from plib_rdf.writers.read_back import note_losses, note_new_violations

_WRITERS = {"Part 21": exchange_file, "parcel": parcel_workbook, "AAS": aas_json}


def export(graph: WorkingGraph, path: Path, has_products: bool) -> tuple[bytes, list[str]]:
    format, notes = OTHER_FORMATS[path.suffix.lower()], Notes()
    if not graph.has(None, "rdf:type", named("DictionaryElement")):
        raise OutputError(f"{path}: the input describes no class, property or other element to write")
    if format == "Part 21" and _has_only_units(graph):
        raise OutputError(
            f"{path}: Part 21 has no place for units or relations on their own; write .xlsx, .json or RDF"
        )
    progress.step(f"Writing {format}")
    content = _WRITERS[format](CachedGraph(graph), notes)
    if format != "Part 21" and graph.has(None, "rdf:type", named("Dictionary")):
        notes.add("the description of the delivery is left out")
    if has_products:
        notes.add("products are left out")
    if graph.has(None, "rdf:type", named("SubmodelTemplate")):
        notes.add("submodel templates are left out")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"copy{path.suffix}")
        file.write_bytes(content)
        try:
            copy = read_inputs([file], graph.base, "sparql", "default").graph
        except InputError as error:
            raise OutputError(
                f"{path}: this dictionary cannot be written as {format}: {error.cause}"
            ) from error
    note_losses(graph, copy, notes)
    note_new_violations(graph, copy, notes)
    return content, notes.lines()


def _has_only_units(graph: WorkingGraph) -> bool:
    elements = graph.subjects("rdf:type", named("DictionaryElement"))
    return all(
        graph.is_a(element, "UnitOfMeasure") or graph.is_a(element, "Relation") for element in elements
    )
