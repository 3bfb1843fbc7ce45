"""From inputs to one reasoned graph."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.errors import PlibError
from plib_rdf.gathering import Gathered, Input
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.join import join
from plib_rdf.graph.rdf_input import RdfInput, rdf_contribution
from plib_rdf.graph.summaries import summary_of
from plib_rdf.graph.terms import FORMAT_VERSION, TYPE, literal, term
from plib_rdf.graph.working import ASSERTED, SOURCE, WorkingGraph, text_of
from plib_rdf.mapping import link_units, map_reading, note_pattern_faults, shared_codes
from plib_rdf.model.identifiers import DEFAULT_BASE, Identity, checked_base
from plib_rdf.model.records import Reading
from plib_rdf.model.summary import InputSummary
from plib_rdf.output import SIGNATURE
from plib_rdf.products.catalogues import Catalogues
from plib_rdf.products.index import Index
from plib_rdf.reasoning import Derive, Reasoner, reason


@dataclass
class Loaded:
    graph: WorkingGraph
    catalogues: Catalogues
    summaries: list[InputSummary] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def load(
    inputs: Iterable[Input],
    base: str | None,
    reasoner: Reasoner,
    derive: Derive,
    leave_out: Path | None = None,
) -> Loaded:
    if reasoner not in ("sparql", "owlrl") or derive not in ("default", "all"):
        raise ValueError('reasoner must be "sparql" or "owlrl", and derive must be "default" or "all"')
    base = None if base is None else _valid_base(base)
    notices: list[str] = []
    found = Gathered(inputs, leave_out, notices)
    parsed = found.dictionaries
    rdf_inputs = [each for each in parsed if isinstance(each, RdfInput)]
    base = base or next((each.base for each in rdf_inputs if each.base), DEFAULT_BASE)

    shared = shared_codes((each for each in parsed if isinstance(each, Reading)), _identities(rdf_inputs))
    contributions = [
        map_reading(each, base, shared) if isinstance(each, Reading) else rdf_contribution(each, base)
        for each in parsed
    ]
    notices += [notice for each in contributions for notice in each.notices]
    summaries = [summary_of(each) for each in contributions]
    for each in contributions:
        note_pattern_faults(each)
    notices += join(contributions, base)
    notices += link_units(contributions, base)
    graph = _filled(base, contributions)
    reason(graph, reasoner, derive)
    index = Index(graph, reasoner)
    return Loaded(graph, Catalogues(index, found.catalogues(index.knows)), summaries, notices)


def _valid_base(base: str) -> str:
    try:
        return NamedNode(checked_base(base)).value
    except ValueError as error:
        raise PlibError(f"the base {base!r} is not usable: {error}") from error


def _identities(rdf_inputs: list[RdfInput]) -> Iterator[Identity]:
    for each in rdf_inputs:
        for subject in {text_of(quad.subject) for quad in each.quads}:
            if identity := Identity.from_iri(subject, each.base or DEFAULT_BASE):
                yield identity


def _filled(base: str, contributions: list[Contribution]) -> WorkingGraph:
    graph = WorkingGraph(base)
    header = [(TYPE, term("owl:Ontology")), (term("rdfs:comment"), literal(SIGNATURE))]
    header.append((term("formatVersion"), literal(FORMAT_VERSION)))
    graph.add(((f"<{base}>", predicate, value) for predicate, value in header), ASSERTED)
    for each in contributions:
        graph.add(each.asserted, ASSERTED)
        graph.add(each.source, SOURCE)
    return graph
