"""A data type in words."""

from markupsafe import Markup
from pyoxigraph import NamedNode

from plib_rdf.model.products import LEVELS, MAX_NESTING
from plib_rdf.queries.description import listed_values
from plib_rdf.support.text import counted
from plib_rdf.web.site.phrases import Phrases, joined, safe

_LEVELS = dict(zip(LEVELS, ("minimum", "nominal", "typical", "maximum"), strict=True))
_AGGREGATES = {"ListType": "list", "BagType": "bag", "ArrayType": "array", "AggregateType": "set"}
# A node has several of these types. The first one in this order gives the words.
_WORDS = {
    "IntCurrencyType": "whole amount of money",
    "RealCurrencyType": "amount of money",
    "IntType": "whole number",
    "RationalType": "fraction",
    "RealType": "real number",
    "NumberType": "number",
    "BooleanType": "yes or no",
    "TranslatableStringType": "translatable text",
    "URIType": "web address",
    "DateTimeDataType": "date and time",
    "DateDataType": "date",
    "TimeDataType": "time of day",
    "StringType": "text",
    "PlacementType": "placement",
}


def type_in_words(phrases: Phrases, holder: NamedNode, depth: int = 0) -> Markup:
    """Describes the type of a property, of a named data type, or of the members of another type."""
    graph = phrases.graph
    types = [each for link in ("domain", "typeDefinition", "valueType") for each in graph.nodes(holder, link)]
    if not types or depth > MAX_NESTING:
        return Markup()
    type = types[0]
    if named := graph.nodes(type, "referredType"):
        return type_in_words(phrases, named[0], depth + 1) or phrases.link(named[0])
    member = type_in_words(phrases, type, depth + 1)
    if levels := [word for level, word in _LEVELS.items() if level in graph.texts(type, "level")]:
        return Markup("{} of a {}").format(
            " and ".join(filter(None, (", ".join(levels[:-1]), levels[-1]))), member
        )
    if kind := next((word for name, word in _AGGREGATES.items() if graph.is_a(type, name)), None):
        low, high = graph.text(type, "bound1") or "0", graph.text(type, "bound2")
        size = f"{low} to {high}" if high else "any length" if low == "0" else f"{low} or more"
        return Markup("{} {} {}, each: {}").format(kind, "from" if kind == "array" else "of", size, member)
    if classes := graph.nodes(type, "domainClass"):
        return Markup("reference to {}").format(joined(map(phrases.link, classes)))
    if values := listed_values(graph, type):
        return safe(f"one of {counted(len(values), 'listed value')}")
    word = next((word for name, word in _WORDS.items() if graph.is_a(type, name)), None)
    return safe(word or (graph.text(type, "typeText") or "").lower().replace("_", " "))
