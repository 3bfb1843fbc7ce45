"""Finds the concepts that product data cites, quickly enough to do so for every value."""

import difflib
from collections.abc import Callable, Iterator
from functools import cache, cached_property, lru_cache, partial

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import TextTriple
from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.mapping.products.concepts import Concepts, LoadedConcepts
from plib_rdf.mapping.products.etim import LoadedEtim
from plib_rdf.mapping.products.number_facts import NumberFacts, number_facts
from plib_rdf.mapping.products.templates import Templates
from plib_rdf.mapping.products.units import Units
from plib_rdf.mapping.products.value_types import ValueType, ValueTypes
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import Citation
from plib_rdf.model.vocabulary import ColumnKind, UnitFit
from plib_rdf.queries.categories import aspects_of, describing_class
from plib_rdf.queries.features import without_unit_properties
from plib_rdf.reasoning import Reasoner
from plib_rdf.reasoning.members import facts_of_members
from plib_rdf.support.text import folded

_MOST_REMEMBERED = 100_000
_ECLASS_AND_IEC = ("0173-", "0112-")


def _column_kind(type: ValueType) -> ColumnKind:
    inner = type.innermost
    if inner.kind == "reference" and not inner.choices:
        return "block"
    if inner.kind not in ("integer", "real") or inner.is_coded:
        return "other"
    if type.kind == "aggregate":
        return "numbers"
    return "real" if inner.kind == "real" else "integer"


class Index:
    """The loaded dictionaries, seen from a product."""

    def __init__(
        self, graph: WorkingGraph, reasoner: Reasoner, concepts: Callable[[str], Concepts] | None = None
    ) -> None:
        """`concepts` gives those of one kind. By default they are gathered from the graph."""
        self._concepts = cache(concepts or partial(LoadedConcepts, graph))
        self.graph, self.types, self.reasoner = graph, ValueTypes(graph), reasoner
        self._found = lru_cache(_MOST_REMEMBERED)(self._find)
        self.aspect_named = lru_cache(_MOST_REMEMBERED)(self._aspect_named)
        self.units = Units(self.types, partial(self.find, "U"))
        self.etim = LoadedEtim(graph)
        self._number_facts: dict[NamedNode, NumberFacts] = {}
        self._types_by_name: dict[str, list[ValueType]] = {}
        self._applicable: dict[tuple[NamedNode, ...], frozenset[NamedNode]] = {}
        self._member_facts: dict[NamedNode, list[tuple[str, str]]] = {}

    @cached_property
    def has_properties(self) -> bool:
        return self.graph.has(None, "rdf:type", named("PropertyDET"))

    @cached_property
    def templates(self) -> Templates:
        return Templates(self.graph)

    @cached_property
    def has_suggestions(self) -> bool:
        return self.graph.has(None, "valueSuggestion")

    def knows(self, kind: str, text: str) -> bool:
        return any(self._named(kind, text))

    def _named(self, kind: str, text: str) -> Iterator[list[NamedNode]]:
        """What the text may mean in any class."""
        if text:
            yield from self._concepts(kind).matches(text)
            yield from self._concepts(kind).with_symbol(text) if kind == "P" else ()

    def _aspect_named(self, text: str, classes: tuple[NamedNode, ...]) -> NamedNode | None:
        if self.find("P", text, classes):
            return None
        aspects = [aspect for node in classes for aspect in aspects_of(self.graph, node)]
        named_so = (node for group in self._named("C", text) for node in group) if aspects else ()
        return next((node for node in named_so if node in aspects), None)

    def is_quotation(self, node: NamedNode) -> bool:
        """Whether all that is known of the concept comes from the description in an AAS file."""
        return "aas" in self.graph.texts(node, "dialect")

    def rival_types(self, property: NamedNode) -> list[ValueType]:
        """The types that other AAS files give the property, if it has no dictionary to settle the matter."""
        if not self.is_quotation(property):
            return []
        return [self.types.quoted(each).innermost for each in self.graph.subjects("quotes", property)]

    def is_list_an_extract(self, property: NamedNode) -> bool:
        """An AAS file quotes only those values of an ECLASS or IEC CDD entry that it needs."""
        identity = Identity.from_iri(property.value, self.graph.base)
        is_registered = identity is not None and identity.supplier.startswith(_ECLASS_AND_IEC)
        is_disputed = any(rival.choices for rival in self.rival_types(property))
        return self.is_quotation(property) and (is_registered or is_disputed)

    def with_cases(self, of_class: NamedNode) -> list[NamedNode]:
        """The class, and every class that is a case of it or of one of its subclasses."""
        graph, found = self.graph, [of_class]
        for accepted in found:
            beneath = [accepted, *graph.subjects("knownSuperclass", accepted)]
            cases = (case for node in beneath for case in graph.subjects("isCaseOf", node))
            found += [case for case in dict.fromkeys(cases) if case not in found]
        return found

    def is_case_of(self, node: NamedNode, of_class: NamedNode) -> bool:
        """Whether `with_cases` has the node. This looks upwards, and so does not grow with the dictionary."""
        graph, found = self.graph, [node]
        for case in found:
            targets = graph.nodes(case, "isCaseOf")
            above = (each for target in targets for each in (target, *graph.nodes(target, "knownSuperclass")))
            found += [each for each in dict.fromkeys(above) if each not in found]
        return of_class in found

    def _types_named(self, property: str) -> list[ValueType]:
        """The types of all properties that the text may name, since a header is read before any class."""
        if property not in self._types_by_name:
            groups = self._named("P", property)
            types = (self.types.of(node) for group in groups for node in group)
            self._types_by_name[property] = [type for type in types if type.kind != "unknown"]
        return self._types_by_name[property]

    def column_kind(self, property: str) -> ColumnKind | None:
        kinds = {_column_kind(type) for type in self._types_named(property)}
        order: tuple[ColumnKind, ...] = ("real", "integer", "numbers", "block", "other")
        return next((kind for kind in order if kind in kinds), None)

    def has_levels(self, property: str) -> bool:
        return any(type.kind == "level" for type in self._types_named(property))

    def unit_fit(self, property: str, unit: str) -> UnitFit | None:
        types = [type.innermost for type in self._types_named(property)]
        fits = [self.units.fit(unit, type) for type in types if type.kind in ("integer", "real")]
        if any(fit.conversion for fit in fits):
            return "converts"
        return "same" if any(fit.fits for fit in fits) else None

    def number_facts(self, property: NamedNode) -> NumberFacts:
        if property not in self._number_facts:
            type = self.types.of(property)
            is_numeric = type.innermost.kind in ("integer", "real")
            facts = number_facts(self.graph, property, type) if is_numeric else NumberFacts()
            self._number_facts[property] = facts
        return self._number_facts[property]

    def find(self, kind: str, cited: Citation, classes: tuple[NamedNode, ...] = ()) -> list[NamedNode]:
        """All concepts that fit the citation best. A property that applies to `classes` beats others."""
        return self._found(kind, cited, classes)

    def _find(self, kind: str, cited: Citation, classes: tuple[NamedNode, ...]) -> list[NamedNode]:
        concepts = self._concepts(kind)
        applicable, best = self.applicable(classes), list[NamedNode]()
        for group in concepts.matches(cited):
            narrowed = [node for node in group if node in applicable]
            best = narrowed or best or group
            if narrowed or (best and not applicable):
                break
        if kind == "P" and isinstance(cited, str) and applicable and applicable.isdisjoint(best):
            # A letter or two mean too many things, so a symbol counts only in the class at hand.
            own = ([node for node in group if node in applicable] for group in concepts.with_symbol(cited))
            best = next(filter(None, own), best)
        found = concepts.latest(best)
        if kind == "P" and len(found) > 1:
            found = without_unit_properties(self.graph, found)
        return (
            list(dict.fromkeys(describing_class(self.graph, node) for node in found))
            if kind == "C"
            else found
        )

    def nearest(self, kind: str, text: str) -> str:
        """A "did you mean" hint with the closest preferred name, or "" if none is close."""
        close = difflib.get_close_matches(folded(text), self._concepts(kind).keys("skos:prefLabel"), n=1)
        return f"; did you mean {close[0]!r}?" if close else ""

    def applicable(self, classes: tuple[NamedNode, ...]) -> frozenset[NamedNode]:
        if classes not in self._applicable:
            properties = (self.graph.nodes(each, "knownApplicableProperty") for each in classes)
            self._applicable[classes] = frozenset().union(*properties)
        return self._applicable[classes]

    def is_complete(self, node: NamedNode) -> bool:
        """Whether all that applies to the members of a class is known."""
        is_reachable = self.graph.text(node, "allClassDescriptionsReachable") == "true"
        return is_reachable and not self.graph.is_a(node, "CategorizationClass")

    def member_facts(self, node: NamedNode) -> list[tuple[str, str]]:
        """The predicates and values that follow for any member of the class."""
        if node not in self._member_facts:
            self._member_facts[node] = facts_of_members(self.graph, node, self.reasoner)
        return self._member_facts[node]

    def context(self, concepts: set[NamedNode]) -> list[TextTriple]:
        """The triples of the dictionary that the shapes need about these concepts and their conditions."""
        triples: list[TextTriple] = []
        waiting, seen = list(concepts), set(concepts)
        while waiting:
            node = waiting.pop()
            for name in (
                "rdf:type",
                "irdi",
                "allClassDescriptionsReachable",
                "knownApplicableProperty",
                "dependsOn",
            ):
                quads = self.graph.match(node, named(name), None)
                triples += [(str(node), str(quad.predicate), str(quad.object)) for quad in quads]
            conditions = set(self.graph.nodes(node, "dependsOn")) - seen
            waiting += conditions
            seen |= conditions
        return triples
