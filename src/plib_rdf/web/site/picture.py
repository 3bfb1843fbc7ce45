"""A diagram of a class, with more general classes on its left and more special ones on its right."""

from dataclasses import dataclass

from markupsafe import Markup
from pyoxigraph import NamedNode

from plib_rdf.web.site.phrases import Phrases

WIDTH, HEIGHT, _GAP, _STEP = 220, 44, 70, 54
_MOST_IN_COLUMN, _MOST_LETTERS = 7, 28


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    name: Markup
    code: str
    href: str | None
    relation: str = "self"
    # The arrow to or from the class itself, as an SVG path.
    arrow: str = ""


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    boxes: list[Box]


def picture_of(phrases: Phrases, node: NamedNode) -> Picture | None:
    graph = phrases.graph
    links = (("itsSuperclass", "is-a"), ("categorizationClassSuperclass", "is-a"), ("isCaseOf", "case-of"))
    left = [(each, relation) for link, relation in links for each in graph.nodes(node, link)]
    right = [(each, relation) for link, relation in reversed(links) for each in graph.subjects(link, node)]
    if not left and not right:
        return None
    height = min(max(len(left), len(right)), _MOST_IN_COLUMN) * _STEP
    left_width = WIDTH + _GAP if left else 0
    right_width = WIDTH + _GAP if right else 0
    x, y = 2 + left_width, (height - HEIGHT) // 2
    boxes = [Box(x, y, _short_name(phrases, node), phrases.code(node)[:_MOST_LETTERS], None)]
    for column, side in ((left, -1), (right, 1)):
        shown = column[:_MOST_IN_COLUMN]
        for row, (neighbour, relation) in enumerate(shown):
            box_x, box_y = x + side * (WIDTH + _GAP), y + (2 * row - len(shown) + 1) * _STEP // 2
            (start, start_y), end_y = ((x, y), box_y) if side < 0 else ((box_x, box_y), y)
            start_y, end_y, middle = start_y + HEIGHT // 2, end_y + HEIGHT // 2, start - _GAP // 2
            arrow = f"M{start} {start_y}C{middle} {start_y} {middle} {end_y} {start - _GAP + 10} {end_y}h-8"
            if row == _MOST_IN_COLUMN - 1 and len(column) > _MOST_IN_COLUMN:
                name, code, href = Markup("{} more").format(len(column) - row), "listed below", "#related"
                boxes.append(Box(box_x, box_y, name, code, href, relation, arrow))
            else:
                name, code = _short_name(phrases, neighbour), phrases.code(neighbour)[:_MOST_LETTERS]
                boxes.append(Box(box_x, box_y, name, code, phrases.href(neighbour), relation, arrow))
    return Picture(x + WIDTH + 2 + right_width, height, boxes)


def _short_name(phrases: Phrases, node: NamedNode) -> Markup:
    def cut(name: str) -> str:
        return name if len(name) <= _MOST_LETTERS else name[: _MOST_LETTERS - 1] + "…"

    return phrases.in_languages(lambda wording: cut(phrases.plain_name(node, wording)), "tspan")
