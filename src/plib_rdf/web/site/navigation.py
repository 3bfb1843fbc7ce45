"""The class tree and the search index. They are scripts, since a page opened from disk can fetch nothing."""

import json
from collections import defaultdict

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.model.naming import NUMBER, OTHER_NAMES, SYMBOLS, shown_number
from plib_rdf.web.site.concept_page import parents
from plib_rdf.web.site.contents import KINDS
from plib_rdf.web.site.phrases import Phrases

_CLASSES_IN_PIECE = 1000
_ALSO_SEARCHED = (*OTHER_NAMES, *SYMBOLS, NUMBER, "keyword", "valueCode")


def _script(function: str, data: object) -> bytes:
    return f"{function}({json.dumps(data, ensure_ascii=False, separators=(',', ':'))});\n".encode()


class Tree:
    def __init__(self, phrases: Phrases) -> None:
        self._phrases = phrases
        self._children: defaultdict[NamedNode | None, list[NamedNode]] = defaultdict(list)
        for node in phrases.contents.by_kind.get("classes", ()):
            above: list[NamedNode | None] = [*parents(phrases, node)] or [None]
            for parent in above:
                self._children[parent].append(node)
        self.pieces: list[list[NamedNode]] = []
        self._piece_of: dict[NamedNode, int] = {}
        size = _CLASSES_IN_PIECE
        for parent, children in self._children.items():
            if parent is not None:
                if size >= _CLASSES_IN_PIECE:
                    self.pieces.append([])
                    size = 0
                self.pieces[-1].append(parent)
                self._piece_of[parent], size = len(self.pieces) - 1, size + len(children)

    def entries(self, parent: NamedNode | None) -> list[dict[str, object]]:
        phrases, graph = self._phrases, self._phrases.graph
        return [
            {
                "path": phrases.contents.paths[child.value],
                "code": shown_number(graph.text(child, NUMBER) or "") or phrases.code(child),
                "name": phrases.name(child),
                "count": len(self._children.get(child, ())),
                "piece": self._piece_of.get(child),
            }
            for child in sorted(
                self._children.get(parent, ()),
                key=lambda child: (
                    graph.text(child, NUMBER) or "",
                    phrases.plain_name(child).casefold(),
                ),
            )
        ]

    def roots_script(self) -> bytes:
        return _script("plibTree", {"": self.entries(None)})

    def script(self, number: int) -> bytes:
        paths = self._phrases.contents.paths
        return _script("plibTree", {paths[each.value]: self.entries(each) for each in self.pieces[number]})


def search_script(graph: WorkingGraph, phrases: Phrases) -> bytes:
    """The search index. A row holds path, kind, code, the name in each language, and other words.

    A node that is only a part of another has no row.
    """
    contents = phrases.contents
    names: defaultdict[object, dict[str | None, str]] = defaultdict(dict)
    codes: dict[object, str] = {}
    words: defaultdict[object, list[str]] = defaultdict(list)
    for link in ("skos:prefLabel", "code", *_ALSO_SEARCHED):
        for quad in graph.match(None, named(link), None):
            if isinstance(text := quad.object, Literal):
                if link == "skos:prefLabel":
                    names[quad.subject][text.language] = text.value
                elif link == "code":
                    codes[quad.subject] = text.value
                else:
                    words[quad.subject].append(text.value)
                    if link == NUMBER:
                        words[quad.subject].append(shown_number(text.value))
    rows = []
    for kind, (_, _, plural) in enumerate(KINDS):
        for node in contents.by_kind.get(plural, ()):
            if owner_iri(node.value) == node.value:
                own = names.get(node) or {}
                columns = [own.get(tag, "") for tag in contents.languages]
                columns[0] = columns[0] or own.get(None) or ("" if own else phrases.plain_name(node))
                code = codes.get(node) or phrases.code(node)
                rows.append(
                    [
                        contents.paths[node.value],
                        kind,
                        code,
                        *columns,
                        " · ".join(sorted({*words.get(node, ())})),
                    ]
                )
    return _script(
        "plibSearch",
        {"kinds": [singular for _, singular, _ in KINDS], "languages": contents.languages, "rows": rows},
    )
