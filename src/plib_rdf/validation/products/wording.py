"""How products and their values are named to people."""

import re

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import expand
from plib_rdf.graph.working import Term, WorkingGraph, named, text_of
from plib_rdf.model.etim import VALUE_CODE, is_etim_iri, value_iri
from plib_rdf.model.products import LEVELS, MAX_NESTING
from plib_rdf.support.text import first_few

_MOST_MEMBERS = 10
_LISTED_CODE = re.compile(f'"?({VALUE_CODE.pattern})"?')


class ProductWording:
    """Puts products and their values into words. `data` holds them, and may be the `dictionary` graph."""

    def __init__(self, data: WorkingGraph, dictionary: WorkingGraph, language: str = "en") -> None:
        self._data, self._dictionary = data, dictionary
        self._labels, self._own_labels = Labels(dictionary, language), Labels(data, language)

    def trail(self, node: NamedNode) -> list[tuple[NamedNode, NamedNode | None]]:
        """The nodes from the product down to this one, each with the predicate that leads to it."""
        trail: list[tuple[NamedNode, NamedNode | None]] = []
        while len(trail) < 3 * MAX_NESTING and not self._data.is_a(node, "Item"):
            links = sorted(self._data.store.quads_for_pattern(None, None, node), key=str)
            links = [each for each in links if each.predicate not in (named("member"), named("rdf:value"))]
            if not links or not isinstance(holder := links[0].subject, NamedNode):
                break
            trail.append((node, links[0].predicate))
            node = holder
        return [(node, None), *reversed(trail)]

    def product(self, node: NamedNode) -> str:
        return self._data.text(node, "code") or self.name(node) or "A product without an id"

    def name(self, node: NamedNode) -> str | None:
        return self._own_labels.name(node)

    def concept(self, node: NamedNode) -> str:
        if self._dictionary.is_a(node, "DictionaryElement"):
            return self._labels.describe(node)
        graph = self._data if self._data.has(node, "irdi") else self._dictionary
        code, name = (
            graph.text(node, "code") or graph.text(node, "irdi") or node.value,
            graph.text(node, "rdfs:label"),
        )
        return f"{code} ({name})" if name and name != code else code

    def with_names_of_values(self, message: str, property: NamedNode | None) -> str:
        """The codes of ETIM's values mean nothing to people, so their names are added."""
        base = self._dictionary.base
        if property is None or not is_etim_iri(property.value, base):
            return message
        return _LISTED_CODE.sub(lambda code: self.value(NamedNode(value_iri(code[1], base))), message)

    def values(self, values: list[Term], property: Term | None) -> str:
        """The first few values in words, followed by the unit of the property if they are numbers."""
        text = first_few([self.value(each) for each in values])
        unit = self._dictionary.text(property, "unitSymbol") if isinstance(property, NamedNode) else None
        is_stated = isinstance(values[0], NamedNode) and self._data.is_a(values[0], "StatedValue")
        return f"{text} {unit}" if unit and text.rstrip("]")[-1:].isdigit() and not is_stated else text

    def value(self, value: Term, depth: int = 0) -> str:
        data = self._data
        if isinstance(value, Literal):
            if value.datatype.value == expand("xsd:double") and (number := _number(value.value)):
                return number
            if value.datatype == named("unconverted"):
                return f'"{value.value}"'
            return self._labels.describe(value) + (f"@{value.language}" if value.language else "")
        if not isinstance(value, NamedNode) or depth > 3:
            return text_of(value)
        if data.is_a(value, "LevelValue"):
            levels = ((level, given) for level in LEVELS for given in data.objects(value, f"{level}Value"))
            return (
                ", ".join(f"{level} {self.value(given, depth + 1)}" for level, given in levels) or "no level"
            )
        if data.is_a(value, "CollectionValue") or data.is_a(value, "EntityValue"):
            members = [self.value(member, depth + 1) for member in data.ordered(value, "memberValue")]
            return f"[{first_few(members, _MOST_MEMBERS)}]"
        if data.is_a(value, "StatedValue"):
            return self._stated(value, depth)
        classes = " and ".join(map(self.concept, data.nodes(value, "classDef")))
        if data.is_a(value, "Block"):
            return f"a block of {classes}" if classes else "a block"
        if data.is_a(value, "Item"):
            return f"the product {self.product(value)}" + (f" of {classes}" if classes else "")
        if (code := self._dictionary.text(value, "valueCode")) is not None:
            name = self._labels.name(value)
            return f"{code} ({name})" if name and name != code else code
        return self.concept(value)

    def _stated(self, node: NamedNode, depth: int) -> str:
        conditions = sorted(
            f"{self.concept(quad.predicate)} = {self.value(quad.object, depth + 1)}"
            for quad in self._data.store.quads_for_pattern(node, None, None)
            if self._data.is_a(quad.predicate, "PropertyBSU")
        )
        values = ", ".join(self.value(each, depth + 1) for each in self._data.objects(node, "rdf:value"))
        return f"{values} at {', '.join(conditions)}" if conditions else values


def _number(text: str) -> str | None:
    try:
        return repr(float(text)).removesuffix(".0")
    except ValueError:
        return None
