"""Puts the OWL view together."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from pyoxigraph import BlankNode, NamedNode, RdfFormat, parse

from plib_rdf.graph.json_ld import compacted
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.rdf_output import converted, declared, format_of, shortened, supplier_prefixes
from plib_rdf.graph.terms import PREFIXES, literal, term
from plib_rdf.graph.working import named
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import Choices
from plib_rdf.model.products import LEVELS
from plib_rdf.queries.description import data_types_of, qudt_links
from plib_rdf.support.memory import collector_paused
from plib_rdf.support.output import SIGNATURE
from plib_rdf.support.text import counted
from plib_rdf.writers.owl import annotations as names
from plib_rdf.writers.owl import expressions as owl
from plib_rdf.writers.owl.forms import Form, Forms
from plib_rdf.writers.owl.individuals import Individuals
from plib_rdf.writers.owl.limits import Limits

_LEVEL_WORDS = dict(zip(LEVELS, ("minimum", "nominal", "typical", "maximum"), strict=True))
# The terms that levels and aspects need, each with its kind and label. They are declared if they are used.
_STRUCTURE = {
    "LevelValue": ("Class", "level value"),
    "aspect": ("ObjectProperty", "aspect"),
    **{f"{level}Value": ("DatatypeProperty", f"{word} value") for level, word in _LEVEL_WORDS.items()},
}
_LOSSES = {
    "misfits": "left out for not being of the type of the property, as validate explains: {}",
    "conditions": "the conditions and qualifiers of {} are left out",
    "entities": "the attributes of {} of a STEP entity type are left out",
}


@collector_paused()
def owl_view(index: Index, metadata: Metadata, path: Path, compact: bool = False) -> tuple[bytes, list[str]]:
    """The view in the syntax that the extension names, and notices of what it leaves out."""
    view, graph = _View(index), index.graph
    body = view.turtle(metadata)
    prefixes = PREFIXES | names.PREFIXES | supplier_prefixes(graph) | {"item": f"{graph.base}items/"}
    if format_of(path) == RdfFormat.TURTLE:
        return (declared(prefixes) + shortened(body, prefixes)).encode(), view.notices()
    content = converted(_as_n_triples(declared(prefixes) + body), prefixes, path)
    return compacted(content, prefixes) if compact else content, view.notices()


def _as_n_triples(turtle: str) -> bytes:
    """The parser names blank nodes at random, so they are numbered in their order."""
    numbers: dict[BlankNode, str] = {}

    def text(node: object) -> str:
        return numbers.setdefault(node, f"_:b{len(numbers)}") if isinstance(node, BlankNode) else str(node)

    by_subject: dict[str, list[str]] = {}
    for quad in parse(turtle, RdfFormat.TURTLE, lenient=True):
        subject = text(quad.subject)
        by_subject.setdefault(subject, []).append(f"{subject} {quad.predicate} {text(quad.object)} .\n")
    return "".join(line for lines in by_subject.values() for line in lines).encode()


def _nothing_but(values: list[str], form: Form) -> str | None:
    """Only these values. None for those that have several spellings, such as times."""
    if form.type.is_coded:
        return owl.one_of_individuals(values)
    if form.type.kind in ("integer", "real", "boolean"):
        return owl.one_of_literals(values)
    if form.type.kind == "string" and all(value.endswith('"') for value in values):
        return owl.either_range(owl.one_of_literals(values), owl.outside("xsd:string"))
    return None


def _block(subject: object, statements: Iterable[str]) -> str:
    return f"\n{subject} " + " ;\n    ".join(dict.fromkeys(statements)) + " .\n"


class _View:
    def __init__(self, index: Index) -> None:
        self._index, self._graph, self._forms = index, index.graph, Forms(index)
        self._limits, self._individuals = Limits(index, self._forms), Individuals(index.graph, self._forms)
        self._lists: dict[NamedNode, Choices] = {}

    def turtle(self, metadata: Metadata) -> str:
        graph = self._graph
        classes = [_block(node, self._class(node)) for node in self._of_type("ClassBSU")]
        properties = [_block(node, self._property(node)) for node in self._of_type("PropertyBSU")]
        for node in self._of_type("ValueList"):
            self._lists.setdefault(node, self._index.types.choices(node))
        lists = [self._enumeration(self._lists[node]) for node in sorted(self._lists, key=str)]
        self._individuals.add_products()
        individuals = [_block(*individual) for individual in sorted(self._individuals.statements.items())]
        body = "".join([*classes, *properties, *lists, *individuals])
        heading = [f"{predicate} {value}" for _, predicate, value in metadata.triples("")]
        header = _block(f"<{graph.base}>", ["a owl:Ontology", f"rdfs:comment {literal(SIGNATURE)}", *heading])
        structure = "".join(
            _block(term(name), [f"a owl:{kind}", f"rdfs:label {literal(label, 'en')}"])
            for name, (kind, label) in _STRUCTURE.items()
            if term(name) in body
        )
        annotation_properties = "".join(
            f"{name} a owl:AnnotationProperty .\n" for name in names.ANNOTATION_PROPERTIES
        )
        return f"{header}\n{annotation_properties}{structure}{body}"

    def notices(self) -> list[str]:
        found = [
            _LOSSES[cause].format(counted(count, "value"))
            for cause, count in sorted(self._individuals.left_out.items())
        ]
        if constraints := len(self._limits.left_out):
            found.append(f"{counted(constraints, 'constraint')} left out, which OWL cannot say")
        if self._of_type("SubmodelTemplate"):
            found.append("submodel templates are left out")
        return found

    def _of_type(self, type: str) -> list[NamedNode]:
        return self._graph.subjects("rdf:type", named(type))

    def _classes_at(self, node: NamedNode, *links: str) -> list[NamedNode]:
        graph = self._graph
        return [each for link in links for each in graph.nodes(node, link) if graph.is_a(each, "ClassBSU")]

    def _class(self, node: NamedNode) -> Iterator[str]:
        graph = self._graph
        yield "a owl:Class"
        yield from names.annotations(graph, node)
        for above in self._classes_at(node, "itsSuperclass", "categorizationClassSuperclass"):
            yield f"rdfs:subClassOf {above}"
        # A case of a class has only what it imports, so it is no subclass.
        yield from (f"skos:broadMatch {other}" for other in self._classes_at(node, "isCaseOf"))
        for constant in graph.nodes(node, "classConstantValue"):
            yield from (f"rdfs:subClassOf {restriction}" for restriction in self._constant(constant))
        for constraint in graph.nodes(node, "propertyConstraint"):
            yield from (f"rdfs:subClassOf {restriction}" for restriction in self._constraint(constraint))
        self._limits.left_out.update(
            each
            for each in graph.nodes(node, "constraint")
            if graph.is_a(each, "ConfigurationControlConstraint")
        )

    def _constrained(self, node: NamedNode, link: str) -> list[NamedNode]:
        properties = (each for each in self._graph.nodes(node, link) if self._graph.is_a(each, "PropertyBSU"))
        return [each for each in properties if self._forms.of(each).kind != "AnnotationProperty"]

    def _constant(self, constant: NamedNode) -> list[str]:
        restrictions = []
        for property in self._constrained(constant, "owl:onProperty"):
            form = self._forms.of(property)
            given = (
                self._individuals.value(property, each)
                for each in self._graph.objects(constant, "owl:hasValue")
            )
            values = [value for value in given if value]
            restrictions += [owl.has_value(property, value) for value in values]
            if values and (allowed := _nothing_but(values, form)):
                restrictions.append(owl.only(property, allowed))
        if not restrictions:
            self._limits.left_out.add(constant)
        return restrictions

    def _constraint(self, constraint: NamedNode) -> list[str]:
        restrictions = [
            owl.only(property, expression)
            for property in self._constrained(constraint, "constrainedProperty")
            for domain in self._graph.nodes(constraint, "redefinedDomain")
            if (expression := self._limits.of_constraint(domain, property))
        ]
        if not self._graph.has(constraint, "redefinedDomain"):
            self._limits.left_out.add(constraint)
        return restrictions

    def _property(self, node: NamedNode) -> Iterator[str]:
        graph, form = self._graph, self._forms.of(node)
        yield f"a owl:{form.kind}"
        yield from names.annotations(graph, node)
        yield from (f"rdfs:range {range}" for range in self._limits.ranges(node))
        yield from (f"schema:unitText {literal(unit)}" for unit in graph.texts(node, "unitSymbol"))
        yield from (f"qudt:hasUnit <{unit}>" for unit in qudt_links(graph, node, data_types_of(graph, node)))
        # It is no rdfs:domain, since a product of an unknown class may have the property too.
        for link in ("describedBy", "referencedProperty", "usedCondition"):
            yield from (f"schema:domainIncludes {of_class}" for of_class in graph.subjects(link, node))
        choices = self._index.types.of(node).innermost.choices
        if choices and self._index.types.of(node).innermost.is_coded:
            self._lists.setdefault(choices.node, choices)
            if form.is_open:
                yield f"rdfs:seeAlso {choices.node}"

    def _enumeration(self, choices: Choices) -> str:
        terms = [*map(self._individuals.add, choices.codes)]
        statements = ["a owl:Class", *(names.annotations(self._graph, choices.node))]
        if len(statements) == 1:
            statements += self._list_labels(choices.node)
        if terms:
            statements.append(f"owl:equivalentClass {owl.one_of_individuals(terms)}")
        return _block(choices.node, statements) + (owl.all_different(terms) if len(terms) > 1 else "")

    def _list_labels(self, node: NamedNode) -> list[str]:
        """A list without a name of its own goes by that of the property or data type that has it."""
        owner = NamedNode(re.sub(r"\.[^/]*$", "", node.value))
        name = Labels(self._graph).name(owner) or self._graph.text(owner, "code")
        return [f"rdfs:label {literal(f'values of {name}')}"] if name else []
