"""The products of each class as rows for a table that the browser filters and sorts."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.queries.product_values import ProductValue, values_of
from plib_rdf.queries.running import cell_of
from plib_rdf.queries.wording import Wording, symbol_text
from plib_rdf.support.display import LARGEST_POWER, shown_unit
from plib_rdf.web.site.phrases import Phrases

MOST_PRODUCTS = 100_000
MOST_CLASSES = 500
_LARGEST_EXACT = 2**53
_UPWARDS = ("itsSuperclass", "isCaseOf", "categorizationClassSuperclass")


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


@dataclass
class _Table:
    """Of the products that have just this class."""

    number: int
    places: dict[object, int] = field(default_factory=dict)
    columns: list[dict[str, object]] = field(default_factory=list)
    # Each is JSON already, which takes a fraction of the memory.
    rows: list[str] = field(default_factory=list)
    count: int = 0


class ProductTables:
    def __init__(self, phrases: Phrases, graphs: Iterable[Graph]) -> None:
        """`graphs` hold the products: the dictionary's own, and one for each piece of a large catalogue."""
        self._phrases, self._dictionary = phrases, phrases.graph
        self._tables: dict[NamedNode, _Table] = {}
        self._by_key: dict[str, NamedNode] = {}
        for graph in graphs:
            for item in graph.subjects("rdf:type", named("Item")):
                self._add(graph, item)
        self._beneath: defaultdict[NamedNode, list[_Table]] = defaultdict(list)
        for node, table in self._tables.items():
            reached = [node]
            for each in reached:
                self._beneath[each].append(table)
                above = dict.fromkeys(up for link in _UPWARDS for up in self._dictionary.nodes(each, link))
                reached += [up for up in above if up not in reached]

    def scripts(self) -> dict[str, NamedNode]:
        return {f"tables/{table.number}.js": node for node, table in self._tables.items()}

    def script(self, node: NamedNode) -> bytes:
        table = self._tables[node]
        about = f"{table.number},{_json(self._phrases.plain_name(node))},{_json(table.columns)}"
        return f"plibProducts({about},[{','.join(table.rows)}]);\n".encode()

    def of_page(self, node: NamedNode) -> dict[str, object] | None:
        """The products of the class, its subclasses and its cases; or only its own, if those are too many."""
        if not (tables := self._beneath.get(node)):
            return None
        count = sum(table.count for table in tables)
        if count > MOST_PRODUCTS or len(tables) > MOST_CLASSES:
            tables = [self._tables[node]] if node in self._tables else []
        shown = sum(len(table.rows) for table in tables)
        return {"count": count, "shown": shown, "scripts": [table.number for table in tables]}

    @property
    def left_out(self) -> int:
        return sum(table.count - len(table.rows) for table in self._tables.values())

    def _add(self, graph: Graph, item: NamedNode) -> None:
        classes = [
            node for node in graph.nodes(item, "classDef") if node.value in self._phrases.contents.paths
        ]
        values = list(values_of(graph, item)) if classes else []
        wording = Wording(graph, self._phrases.language)
        about = [
            graph.text(item, "code") or "",
            wording.name(item) or "",
            self._phrases.contents.paths.get(item.value),
        ]
        for node in classes:
            table = self._tables.setdefault(node, _Table(len(self._tables)))
            table.count += 1
            if len(table.rows) < MOST_PRODUCTS:
                cells: defaultdict[int, list[object]] = defaultdict(list)
                for value in values:
                    cells[self._place(table, graph, value)] += [
                        self._cell(graph, each) for each in value.terms
                    ]
                table.rows.append(
                    _json([*about, {at: own if own[1:] else own[0] for at, own in cells.items()}])
                )

    def _place(self, table: _Table, graph: Graph, value: ProductValue) -> int:
        """The occurrences of a block share their columns."""
        names = tuple(self._name(graph, step.node) for step in value.path)
        if (key := (names, value.property, value.level)) not in table.places:
            table.places[key] = len(table.columns)
            unit = shown_unit(symbol_text(self._dictionary.text(value.property, "unitSymbol") or ""))
            level = f" ({value.level})" if value.level else ""
            steps = [*names, self._key(value.property), value.level]
            table.columns.append(
                {
                    "key": ".".join(filter(None, steps)),
                    "name": " > ".join([*names, self._name(graph, value.property)]) + level,
                    "symbol": symbol_text(self._dictionary.text(value.property, "preferredSymbol") or ""),
                    "unit": unit,
                    "largestPower": LARGEST_POWER.get(unit),
                }
            )
        return table.places[key]

    def _key(self, property: NamedNode) -> str:
        """How the address of a page names the property. Two suppliers may use one code."""
        supplier, _, local = property.value.removeprefix(self._dictionary.base).rpartition("/")
        return local if self._by_key.setdefault(local, property) == property else f"{supplier}.{local}"

    def _name(self, graph: Graph, node: NamedNode) -> str:
        """What a piece cites without describing, such as a block or an unknown property, it names itself."""
        phrases = self._phrases
        if self._dictionary.attributes(node):
            return phrases.plain_name(node)
        names = (graph.text(node, link) for link in ("skos:prefLabel", "rdfs:label", "code", "citedAs"))
        return next(filter(None, names), node.value.rpartition("_")[2])

    def _cell(self, graph: Graph, term: Term) -> object:
        if isinstance(term, NamedNode):
            code, name = self._dictionary.text(term, "valueCode"), self._name(graph, term)
            return name if code in (None, name) else f"{code}: {name}"
        cell = cell_of(term)
        is_number = (
            math.isfinite(cell)
            if isinstance(cell, float)
            else type(cell) is int and abs(cell) < _LARGEST_EXACT
        )
        return cell if is_number else text_of(term)
