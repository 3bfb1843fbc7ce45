"""What the page of one node shows."""

from collections import defaultdict
from collections.abc import Iterable

from markupsafe import Markup
from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.working import Term, text_of
from plib_rdf.model.etim import is_etim_iri
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.queries import headings
from plib_rdf.queries.categories import aspects_of, describing_class
from plib_rdf.queries.description import (
    class_numbers,
    data_types_of,
    kind_in_words,
    lineage_of,
    listed_values,
    owners_of,
    qudt_links,
    templates_using,
)
from plib_rdf.queries.features import unit_properties
from plib_rdf.queries.product_values import ProductValue, values_of
from plib_rdf.queries.running import cell_of
from plib_rdf.support.display import shown_unit, with_prefix
from plib_rdf.web.site.phrases import Phrases, joined, outside_link, safe
from plib_rdf.web.site.picture import picture_of
from plib_rdf.web.site.place_table import place_rows
from plib_rdf.web.site.property_table import PropertyTable, limit_words, own_limits
from plib_rdf.web.site.symbols import symbol_html
from plib_rdf.web.site.type_words import type_in_words

_RECORD = {
    "Version": "version",
    "Revision": "revision",
    "Defined": "dateOfOriginalDefinition",
    "Version date": "dateOfCurrentVersion",
    "Revision date": "dateOfCurrentRevision",
}
_MOST_LINKS = 1000


class ConceptPages:
    def __init__(self, phrases: Phrases) -> None:
        self._phrases, self._graph, self._table = phrases, phrases.graph, PropertyTable(phrases)

    def context(self, node: NamedNode) -> dict[str, object]:
        graph, phrases = self._graph, self._phrases
        is_class, types = graph.is_a(node, "ClassBSU"), data_types_of(graph, node)
        is_template = graph.is_a(node, "SubmodelTemplate")
        values = [value for holder in (node, *types) for value in listed_values(graph, holder)]
        facts, words = _filled(self._facts(node, types)), {"IRDI": "Id"} if is_template else {}
        if is_etim_iri(node.value, graph.base):
            words = headings.IN_ETIM
        trail = self._trail(node)
        return {
            "iri": node.value,
            "irdi": safe(graph.text(node, "irdi") or ""),
            "title": safe(phrases.plain_name(node)),
            "name": phrases.name(node),
            "code": safe(phrases.code(node)),
            "kind": self._kind(node),
            "number": joined(map(safe, class_numbers(graph, node))) if is_class else "",
            "trail": [phrases.anchor(above, phrases.name(above)) for above in trail],
            "branch": [
                path
                for each in (*trail, node)
                if graph.is_a(each, "Class") and (path := phrases.contents.paths.get(each.value))
            ],
            "definition": phrases.texts(node, "rdfs:comment" if is_template else "skos:definition", "<br>"),
            "deprecation": graph.text(node, "isDeprecated") == "true"
            and (phrases.texts(node, "isDeprecatedInterpretation") or "It is kept for existing data."),
            "newer": self._newer(node),
            "facts": {words.get(heading, heading): lines for heading, lines in facts.items()},
            "words": words,
            "record": _filled(
                {heading: map(safe, graph.texts(node, link)) for heading, link in _RECORD.items()}
            ),
            "picture": is_class and not is_etim_iri(node.value, graph.base) and picture_of(phrases, node),
            "properties": self._table.rows(node) if is_class else [],
            "places": list(place_rows(phrases, node)) if is_template else [],
            "values": [self._value_row(value) for value in dict.fromkeys(values)],
            "is_suggested": graph.text(node, "suggestedValueList") == "true",
            "sheet": [*map(self._sheet_row, values_of(graph, node))] if graph.is_a(node, "Item") else [],
            "related": {
                heading: (len(nodes), [*map(phrases.link, nodes[:_MOST_LINKS])])
                for heading, nodes in self._related(node).items()
                if nodes
            },
            "translations": self._translations(node),
        }

    def _kind(self, node: NamedNode) -> str:
        if self._graph.is_a(node, "Item"):
            return "product"
        if self._graph.is_a(node, "DicUnit"):
            return "unit"
        kind = kind_in_words(self._graph, self._phrases.labels, node)
        return {"value domain": "value list", "supplier element": "supplier"}.get(kind, kind)

    def _trail(self, node: NamedNode) -> list[NamedNode]:
        graph = self._graph
        if (owner := NamedNode(owner_iri(node.value))) != node:
            return [*self._trail(owner), owner]
        if above := graph.nodes(node, "ofFeature") or graph.nodes(node, "featureGroup"):
            return [*graph.nodes(above[0], "featureGroup"), above[0]]
        if homes := graph.nodes(node, "nameScope") or graph.nodes(node, "classDef"):
            return [*lineage_of(graph, homes[0]), homes[0]]
        trail = dict.fromkeys(reversed(lineage_of(graph, node)))
        while not graph.has(node, "itsSuperclass"):
            above = parents(self._phrases, node)
            if not above or above[0] in trail:
                break
            node = above[0]
            trail[node] = None
        return list(reversed(trail))

    def _newer(self, node: NamedNode) -> Markup | None:
        contents = self._phrases.contents
        path = contents.paths[node.value]
        latest = (
            contents.aliases.get(path.rpartition("-v")[0], path)
            if owner_iri(node.value) == node.value
            else path
        )
        return (
            None
            if latest == path
            else self._phrases.anchor(NamedNode(contents.iris[latest]), "latest version")
        )

    def _facts(self, node: NamedNode, types: list[NamedNode]) -> dict[str, Iterable[Markup]]:
        graph, phrases = self._graph, self._phrases

        def of_types(*links: str) -> list[NamedNode]:
            return [each for type in types for link in links for each in graph.nodes(type, link)]

        def unit(holder: NamedNode) -> Markup:
            return phrases.anchor(holder, joined(phrases.symbols(holder, "unitText")) or phrases.name(holder))

        units = [*map(unit, of_types("unit") or of_types("unitId"))] or phrases.symbols(node, "unitText")
        qudt = [outside_link(iri, f"QUDT {iri.rpartition('/')[2]}") for iri in qudt_links(graph, node, types)]
        notation = graph.text(node, "dataTypeName")
        return {
            "Data type": [
                type_in_words(phrases, node)
                + (Markup(" <code>{}</code>").format(safe(notation)) if notation else "")
            ],
            "Named type": map(phrases.link, of_types("referredType")),
            "Unit": [joined([*units, *qudt], " · ")],
            "By unit": [
                joined(
                    phrases.anchor(property, joined(phrases.symbols(property, "unitSymbol")))
                    for property in unit_properties(graph, node)
                )
            ],
            "Other units": map(unit, of_types("alternativeUnit") or of_types("alternativeUnitId")),
            "Symbol": phrases.symbols(node, "preferredSymbol"),
            "Other symbols": phrases.symbols(node, "synonymousSymbol"),
            "Format": [
                Markup("<code>{}</code>").format(safe(text))
                for type in types
                for text in graph.texts(type, "valueFormat")
            ],
            "Value list": map(phrases.link, of_types("valueList", "unitList")),
            "Constraints": own_limits(phrases, node)
            + [limit_words(phrases, limit) for limit in graph.nodes(node, "relationConstraint")],
            **{
                heading: [phrases.texts(node, predicate, "<br>" if heading in ("Note", "Remark") else ", ")]
                for heading, predicate in headings.TEXTS.items()
                if heading != "Definition"
            },
            **{
                heading: map(symbol_html if predicate == "dimension" else safe, graph.texts(node, predicate))
                for heading, predicate in (headings.UNIT_FACTS | headings.LITERALS).items()
            },
            **{
                heading: map(phrases.link, graph.ordered(node, link))
                for heading, link in (headings.LINKS | {"Class": "classDef", "Supplier": "definedBy"}).items()
            },
            "Aspects": map(phrases.link, aspects_of(graph, describing_class(graph, node))),
            "About": [
                safe(text) for org in graph.nodes(node, "org") for text in graph.texts(org, "description")
            ],
        }

    def _related(self, node: NamedNode) -> dict[str, list[NamedNode]]:
        graph = self._graph
        links = headings.BACK_LINKS | {
            "Subcategories": "categorizationClassSuperclass",
            "Applies in": "knownApplicableProperty"
            if graph.is_a(node, "PropertyBSU")
            else "applicableRelation",
            "Products": "classDef",
            "Classes": "definedBy",
        }
        found = {heading: graph.subjects(link, node) for heading, link in links.items()}
        if in_units := unit_properties(graph, node):
            users = (user for property in in_units for user in graph.subjects("describedBy", property))
            found["Applies in"] = sorted({*found["Applies in"], *users}, key=str)
        if is_etim_iri(node.value, graph.base):
            found["Classes"] += found.pop("Has as cases")
            del found["Listed by"]
        found["Products"] = [each for each in found["Products"] if graph.is_a(each, "Item")]
        found["Submodels"] = graph.subjects("followsTemplate", node)
        found["In templates"] = templates_using(graph, node)
        owners = headings.OWNERS | {"Data type of": ("referredType",)}
        return found | {
            heading: owners_of(graph, self._phrases.labels, node, owner_links)
            for heading, owner_links in owners.items()
        }

    def _value_row(self, value: NamedNode) -> tuple[Markup, Markup, Markup]:
        phrases = self._phrases
        code = safe(self._graph.text(value, "valueCode") or phrases.code(value))
        return code, phrases.anchor(value, phrases.name(value)), phrases.texts(value, "skos:definition")

    def _sheet_row(self, value: ProductValue) -> tuple[Markup, Markup]:
        phrases = self._phrases
        steps = [
            phrases.anchor(node, phrases.name(node)) + (f" #{position}" if position else "")
            for node, position in value.path
        ]
        name = joined([*steps, phrases.link(value.property)], " > ") + (
            f" ({value.level})" if value.level else ""
        )
        return name, joined(self._quantity(term, value.property) for term in value.terms)

    def _quantity(self, term: Term, property: NamedNode) -> Markup:
        if type(cell_of(term)) not in (int, float):
            return self._phrases.link(term)
        unit = self._graph.text(property, "unitSymbol") or ""
        digits, prefix = with_prefix(text_of(term), unit)
        is_respelt = prefix or shown_unit(unit) != unit
        symbols = (
            [safe(prefix + shown_unit(unit))] if is_respelt else self._phrases.symbols(property, "unitSymbol")
        )
        return joined([digits, *symbols], " ")

    def _translations(self, node: NamedNode) -> list[tuple[str, Markup, Markup]]:
        """The names and definitions by language. The page lists them, since its switch needs JavaScript."""
        texts: defaultdict[str, tuple[list[Markup], list[Markup]]] = defaultdict(lambda: ([], []))
        for column, predicate in enumerate(("skos:prefLabel", "skos:definition")):
            for text in self._graph.objects(node, predicate):
                if isinstance(text, Literal) and text.language:
                    texts[text.language][column].append(safe(text.value))
        rows = [(tag, joined(names), joined(prose)) for tag, (names, prose) in sorted(texts.items())]
        return rows if len(rows) > 1 else []


def parents(phrases: Phrases, node: NamedNode) -> list[NamedNode]:
    """The classes above a class in the tree. A case of a category stands under it, as ECLASS has it."""
    graph = phrases.graph
    categories = [each for each in graph.nodes(node, "isCaseOf") if graph.is_a(each, "CategorizationClass")]
    above = graph.nodes(node, "categorizationClassSuperclass") or graph.nodes(node, "itsSuperclass")
    return [each for each in above if graph.is_a(each, "Class")] or categories


def _filled(facts: dict[str, Iterable[Markup]]) -> dict[str, list[Markup]]:
    lists = {heading: [each for each in lines if each] for heading, lines in facts.items()}
    return {heading: lines for heading, lines in lists.items() if lines}
