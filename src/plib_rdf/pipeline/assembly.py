"""Maps the inputs, joins them in one graph, and derives what follows."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.catalogues.updates import arriving_after
from plib_rdf.errors import PlibError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.terms import FORMAT_VERSION, TYPE, literal, term
from plib_rdf.graph.working import ASSERTED, SOURCE, WorkingGraph, text_of
from plib_rdf.mapping.dictionary import link_units, map_file, note_pattern_faults, shared_codes
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.identifiers import DEFAULT_BASE, Identity, checked_base
from plib_rdf.model.products import Catalogue
from plib_rdf.model.records import ParsedFile
from plib_rdf.model.summary import InputSummary
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.pipeline.join import join
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.rdf_input import RdfInput, rdf_contribution
from plib_rdf.pipeline.sorting import Input, SortedInputs
from plib_rdf.pipeline.summaries import summary_of
from plib_rdf.reasoning import Derive, Reasoner, reason
from plib_rdf.support import progress
from plib_rdf.support.memory import collector_paused
from plib_rdf.support.output import SIGNATURE


@dataclass
class ReasonedInputs:
    graph: WorkingGraph
    catalogues: Catalogues
    summaries: list[InputSummary] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    # The temporary folder that the catalogues are read from. It lasts as long as this object.
    scratch: object = None
    trusted: "TrustedInputs | None" = None
    # What the only input says of itself, if that is RDF of ours.
    metadata: Metadata = field(default_factory=Metadata)

    def summaries_with_products(self) -> tuple[InputSummary, ...]:
        summaries = {summary.file: summary for summary in self.summaries}
        accounts = self.catalogues.accounts()
        for catalogue in self.catalogues.stream.catalogues:
            summary = summaries.get(catalogue.file) or InputSummary(catalogue.file, catalogue.format)
            summaries[catalogue.file] = summary.with_products(accounts[catalogue.file])
        return tuple(summaries.values())

    def all_notices(self) -> tuple[str, ...]:
        about_products = (notice for each in self.catalogues.accounts().values() for notice in each.notices())
        return tuple(dict.fromkeys([*self.notices, *about_products]))


@dataclass
class MappedInputs:
    """Inputs as triples and products, before they are joined."""

    contributions: list[Contribution] = field(default_factory=list)
    summaries: list[InputSummary] = field(default_factory=list)
    catalogues: list[Catalogue] = field(default_factory=list)

    @property
    def files(self) -> list[str]:
        return sorted({each.file for each in self.summaries} | {each.file for each in self.catalogues})

    def __add__(self, other: "MappedInputs") -> "MappedInputs":
        return MappedInputs(
            self.contributions + other.contributions,
            self.summaries + other.summaries,
            self.catalogues + other.catalogues,
        )


@dataclass(frozen=True)
class TrustedInputs:
    """The dictionaries that the other inputs are checked against."""

    files: list[str]
    # Makes their graph without the other inputs. None if those are only catalogues, which cannot change it.
    graph_alone: Callable[[], WorkingGraph] | None


class Pipeline:
    """Reads inputs, and then joins them with each other and with what was read earlier."""

    @collector_paused()
    def __init__(self, inputs: Iterable[Input], base: str | None, options: ReadOptions) -> None:
        base = None if base is None else valid_base(base)
        self.notices: list[str] = []
        progress.step("Reading")
        self.found = SortedInputs(inputs, options, self.notices)
        rdf_bases = (
            each.base for each in self.found.dictionaries if isinstance(each, RdfInput) and each.base
        )
        self.base = base or next(rdf_bases, DEFAULT_BASE)

    def metadata(self) -> Metadata:
        """What the first RDF input says of itself. Ask before `mapped`, which lets the inputs go."""
        rdf_inputs = (each for each in self.found.dictionaries if isinstance(each, RdfInput))
        return next((Metadata.in_header(each.quads, each.base) for each in rdf_inputs), Metadata())

    @collector_paused()
    def mapped(self, earlier: MappedInputs, needs_source: bool = True) -> MappedInputs:
        """Map the dictionaries among the inputs to triples. `joined` settles which tables are catalogues."""
        progress.step("Mapping")
        parsed = self.found.dictionaries
        known = _identities([each for each in parsed if isinstance(each, RdfInput)], earlier, self.base)
        shared = shared_codes((each for each in parsed if isinstance(each, ParsedFile)), known)
        mapped = MappedInputs()
        while parsed:  # each is let go once it is mapped
            dictionary = parsed.pop(0)
            contribution = (
                rdf_contribution(dictionary, self.base)
                if isinstance(dictionary, RdfInput)
                else map_file(dictionary, self.base, shared, needs_source)
            )
            note_pattern_faults(contribution)
            mapped.contributions.append(contribution)
            mapped.summaries.append(summary_of(contribution))
        return mapped

    def joined(self, mapped: MappedInputs, reasoner: Reasoner, derive: Derive) -> ReasonedInputs:
        reasoned = assemble(mapped, self.base, reasoner, derive, self.found.catalogues)
        reasoned.notices[:0] = self.notices
        return reasoned


@collector_paused()
def read_inputs(
    inputs: Iterable[Input],
    base: str | None,
    reasoner: Reasoner,
    derive: Derive,
    options: ReadOptions | None = None,
    earlier: MappedInputs | None = None,
    with_source: bool = True,
    cluster: Cluster | None = None,
) -> ReasonedInputs:
    check_reasoning(reasoner, derive)
    pipeline, earlier = Pipeline(inputs, base, options or ReadOptions()), earlier or MappedInputs()
    metadata = pipeline.metadata()
    mapped = earlier + pipeline.mapped(earlier, with_source)
    if not with_source:
        for contribution in mapped.contributions:
            contribution.source.clear()
    reasoned = pipeline.joined(mapped, reasoner, derive)
    # The licence of one file says nothing of what others add to it.
    if len(mapped.contributions) == 1 and not reasoned.catalogues.stream.catalogues:
        reasoned.metadata = metadata
    reasoned.catalogues.settle(cluster)
    return reasoned


@collector_paused()
def assemble(
    mapped: MappedInputs,
    base: str,
    reasoner: Reasoner = "sparql",
    derive: Derive = "default",
    more_catalogues: Callable[[Vocabulary], list[Catalogue]] = lambda _: [],
) -> ReasonedInputs:
    """Join the mapped inputs in one graph and derive what follows. This changes their contributions."""
    notices = [notice for each in mapped.contributions for notice in each.notices]
    notices += join(mapped.contributions, base)
    notices += link_units(mapped.contributions, base)
    graph = _filled(base, mapped.contributions)
    progress.step("Deriving")
    reason(graph, reasoner, derive)
    for contribution in mapped.contributions:
        graph.add(contribution.source, SOURCE)
    index = Index(graph, reasoner)
    new_catalogues = arriving_after(mapped.catalogues, more_catalogues(index))
    catalogues = Catalogues(index, mapped.catalogues + new_catalogues)
    return ReasonedInputs(graph, catalogues, mapped.summaries, notices)


def check_reasoning(reasoner: Reasoner, derive: Derive) -> None:
    if reasoner not in ("sparql", "owlrl") or derive not in ("default", "all"):
        raise ValueError('reasoner must be "sparql" or "owlrl", and derive must be "default" or "all"')


def valid_base(base: str) -> str:
    try:
        return NamedNode(checked_base(base)).value
    except ValueError as error:
        raise PlibError(f"the base {base!r} is not usable: {error}") from error


def _identities(rdf_inputs: list[RdfInput], earlier: MappedInputs, base: str) -> Iterator[Identity]:
    scoped = {s for each in earlier.contributions for s, p, _ in each.asserted if p == term("nameScope")}
    yield from filter(None, (Identity.from_iri(node[1:-1], base) for node in scoped))
    for rdf in rdf_inputs:
        for subject in {text_of(quad.subject) for quad in rdf.quads}:
            if identity := Identity.from_iri(subject, rdf.base or DEFAULT_BASE):
                yield identity


def _filled(base: str, contributions: list[Contribution]) -> WorkingGraph:
    graph = WorkingGraph(base)
    header = [(TYPE, term("owl:Ontology")), (term("rdfs:comment"), literal(SIGNATURE))]
    header.append((term("formatVersion"), literal(FORMAT_VERSION)))
    graph.add(((f"<{base}>", predicate, value) for predicate, value in header), ASSERTED)
    for contribution in contributions:
        graph.add(contribution.asserted, ASSERTED)
    return graph
