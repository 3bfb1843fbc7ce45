"""The applicable properties of a class, with the constraints in force and the origin of each."""

from collections import defaultdict
from functools import lru_cache

from markupsafe import Markup
from pyoxigraph import NamedNode

from plib_rdf.graph.working import text_of
from plib_rdf.model.etim import is_etim_iri, value_iri
from plib_rdf.queries.categories import further_sources
from plib_rdf.queries.description import data_types_of, lineage_of
from plib_rdf.queries.wording import constraint_text
from plib_rdf.web.site.phrases import Phrases, joined, safe
from plib_rdf.web.site.type_words import type_in_words

_OWN_LINKS = (("describedBy", "own"), ("referencedProperty", "imported"), ("usedCondition", "condition"))


def limit_words(phrases: Phrases, constraint: NamedNode) -> Markup:
    graph = phrases.graph
    if is_etim_iri(constraint.value, graph.base):
        lists = graph.nodes(constraint, "redefinedDomain")
        codes = (code for allowed in lists for code in graph.ordered(allowed, "subset"))
        values = (NamedNode(value_iri(text_of(code), graph.base)) for code in codes)
        return joined(phrases.anchor(value, phrases.name(value)) for value in values)
    text = constraint_text(phrases.graph, phrases.labels, constraint)
    for subject in phrases.graph.nodes(constraint, "constrainedProperty"):
        text = text.removeprefix(phrases.labels.describe(subject)).lstrip(": ")
    return safe(text.replace(">=", "≥").replace("<=", "≤") if "matches" not in text else text)


def own_limits(phrases: Phrases, property: NamedNode) -> list[Markup]:
    graph = phrases.graph
    constraints = (
        each for type in data_types_of(graph, property) for each in graph.nodes(type, "constraint")
    )
    return [limit_words(phrases, each) for each in constraints if not graph.has(each, "namedValue")]


class PropertyTable:
    """Makes the rows of the table. Most rows recur in many classes, so their cells are made once."""

    def __init__(self, phrases: Phrases) -> None:
        self._phrases, self._graph = phrases, phrases.graph
        self._cells = lru_cache(maxsize=50_000)(self._own_cells)

    def _own_cells(self, property: NamedNode) -> tuple[str, str, list[Markup]]:
        phrases = self._phrases
        # Each class of ETIM allows only a few of a feature's values, so their number would mislead.
        is_narrowed = is_etim_iri(property.value, self._graph.base) and self._graph.has(property, "listedIn")
        cells = Markup('<td><code>{}</code></td><th scope="row">{}</th><td>{}</td><td>{}</td>').format(
            safe(phrases.code(property)),
            phrases.anchor(property, phrases.name(property))
            + joined(
                (
                    Markup(" <var>{}</var>").format(each)
                    for each in phrases.symbols(property, "preferredSymbol")
                ),
                "",
            ),
            "listed value" if is_narrowed else type_in_words(phrases, property),
            joined(phrases.symbols(property, "unitSymbol")),
        )
        return phrases.code(property), str(cells), own_limits(phrases, property)

    def rows(self, node: NamedNode) -> list[Markup]:
        """One row for each property, followed by those of its application class and its aspects."""
        rows = self._rows(node)
        for source, role in further_sources(self._graph, node).items():
            origin = Markup("{} {}").format(role, self._phrases.link(source))
            rows |= {
                property: row for property, row in self._rows(source, origin).items() if property not in rows
            }
        return list(rows.values())

    def _rows(self, node: NamedNode, common_origin: Markup | None = None) -> dict[NamedNode, Markup]:
        """First those of the class itself, then those of each class above it."""
        graph, phrases = self._graph, self._phrases
        limits: defaultdict[NamedNode, list[Markup]] = defaultdict(list)
        for constraint in graph.nodes(node, "knownPropertyConstraint"):
            for property in graph.nodes(constraint, "constrainedProperty"):
                limits[property].append(limit_words(phrases, constraint))
        for constant in graph.nodes(node, "knownClassConstantValue"):
            values = graph.objects(constant, "owl:hasValue") or graph.objects(constant, "assignedValue")
            for property in graph.nodes(constant, "superClassDefinedProperty"):
                limits[property].append(Markup("always {}").format(joined(map(phrases.link, values))))
        origins: dict[NamedNode, Markup] = {}
        for holder in (node, *reversed(lineage_of(graph, node))):
            inherited = Markup("inherited from {}").format(phrases.anchor(holder, phrases.name(holder)))
            for link, origin in _OWN_LINKS:
                for property in self._in_order(holder, link):
                    if property not in origins:
                        origins[property] = (
                            inherited if holder != node else self._own_origin(node, property, origin)
                        )
        rows = {}
        for property, words in origins.items():
            _, cells, own = self._cells(property)
            in_force = "<br>".join(dict.fromkeys([*own, *limits.get(property, ())]))
            rows[property] = Markup(f"<tr>{cells}<td>{in_force}</td><td>{common_origin or words}</td></tr>")
        return rows

    def _in_order(self, holder: NamedNode, link: str) -> list[NamedNode]:
        """By code, except that ETIM puts the features of a class in the order of their weight."""
        graph = self._graph
        if is_etim_iri(holder.value, graph.base):
            return [property for property in graph.ordered(holder, link) if isinstance(property, NamedNode)]
        return sorted(graph.nodes(holder, link), key=lambda property: self._cells(property)[0])

    def _own_origin(self, node: NamedNode, property: NamedNode, origin: str) -> Markup:
        sources = self._graph.nodes(node, "referencedClass")
        if origin != "imported" or not sources:
            return Markup(origin)
        source = min(sources, key=lambda each: not self._graph.has(each, "knownApplicableProperty", property))
        return Markup("imported from {}").format(self._phrases.anchor(source, self._phrases.name(source)))
