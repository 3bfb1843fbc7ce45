"""Judges one sample for all the cells that the shapes cannot tell from it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.catalogues.columns.forms import Form
from plib_rdf.catalogues.columns.groups import Group
from plib_rdf.catalogues.columns.patterns import LINE, NODE, TEXT, Pattern
from plib_rdf.graph.working import Term, text_of
from plib_rdf.mapping.products.mapper import Piece
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.validation.product_shapes.document import InUse
from plib_rdf.validation.products.checking import ProductValidator, graph_of
from plib_rdf.validation.screen.discernment import Discernment, PropertyView
from plib_rdf.validation.screen.suspects import Screen

_SAMPLES_AT_ONCE = 50_000


@dataclass(frozen=True, slots=True)
class Case:
    """A product of one kind with one cell or none, and perhaps the product that the cell refers to."""

    bare: Pattern
    group: Group | None = None
    form: Form | None = None
    # The same for the forms of a group that the shapes cannot tell apart.
    likeness: Hashable = None
    target: Pattern | None = None

    @property
    def key(self) -> Hashable:
        return self.bare, self.likeness, self.target


class Verdicts:
    """They hold for one set of shapes. A case is sound only if the screen is sure of it."""

    def __init__(self, validator: ProductValidator, in_use: InUse) -> None:
        self._index, self.in_use = validator.index, in_use
        self._shapes = validator.prepare(in_use)
        self._discernment = Discernment(self._shapes, validator.active(self._shapes))
        self._sound: dict[Hashable, bool] = {}
        self._proven: set[Hashable] = set()
        self._scopes: dict[tuple[Pattern, Group], Hashable] = {}

    def view(self, group: Group) -> PropertyView:
        return self._discernment.views[group.property]

    def is_known_sound(self, bare: Pattern, likeness: Hashable) -> bool:
        return self._sound.get((bare, likeness, None), False)

    def are_sound(self, cases: Sequence[Case]) -> list[bool]:
        """First a few cases are judged that cover all the others, and then each that this leaves open."""
        open_cases = {case.key: case for case in cases if case.key not in self._sound}
        claims = {key: self._claims(case) for key, case in open_cases.items()}
        covered, covering = set(self._proven), []
        for key, case in open_cases.items():
            if not covered.issuperset(claims[key]):
                covered.update(claims[key])
                covering.append(case)
        self._judge(covering)
        self._proven.update(claim for case in covering if self._sound[case.key] for claim in claims[case.key])
        self._sound |= {key: True for key in open_cases if self._proven.issuperset(claims[key])}
        self._judge([case for key, case in open_cases.items() if key not in self._sound])
        return [self._sound[case.key] for case in cases]

    def _claims(self, case: Case) -> tuple[Hashable, ...]:
        """A case is sound if its class may have the property, and if the value is sound in its scope."""
        if case.group is None or case.form is None:
            return (case.bare,)
        in_scope = self._scope(case.bare, case.group), case.likeness, case.target
        return (in_scope, (case.bare, case.group)) if case.form.pattern.stated else (in_scope,)

    def _scope(self, bare: Pattern, group: Group) -> Hashable:
        if (bare, group) not in self._scopes:
            graph = self._index.graph
            classes = [node for own in bare.classes for node in (own, *graph.nodes(own, "knownSuperclass"))]
            self._scopes[bare, group] = group.property and self._discernment.scope(group.property, classes)
        return self._scopes[bare, group]

    def _judge(self, cases: list[Case]) -> None:
        for start in range(0, len(cases), _SAMPLES_AT_ONCE):
            some, piece = cases[start : start + _SAMPLES_AT_ONCE], Piece()
            nodes = [f"{self._index.graph.base}items/I_{number}" for number in range(len(some))]
            for case, node in zip(some, nodes, strict=True):
                _add_case(piece, case, node)
            doubted = self._doubted(piece, self._shapes_for(some))
            for case, node in zip(some, nodes, strict=True):
                self._sound[case.key] = doubted is not None and node not in doubted

    def _shapes_for(self, cases: list[Case]) -> list[Term]:
        """A product without cells meets all shapes, and so a cell need meet only those on its property."""
        views = self._discernment.views
        are_cells = all(case.group for case in cases)
        properties = {None, *(case.group.property for case in cases if case.group)} if are_cells else [*views]
        return [shape for property in properties for shape in views[property].shapes]

    def _doubted(self, piece: Piece, shapes: list[Term]) -> set[str] | None:
        """The products with any suspect. None if a shape cannot be screened."""
        screen = Screen(graph_of(piece, self._index), self._shapes)
        doubted = {
            cell[1:-1] for shape in self._discernment.beyond_one_cell for cell in screen.targets(shape)
        }
        for suspects in screen.suspects(shapes).values():
            if suspects is None:
                return None
            doubted.update(map(text_of, suspects))
        return set(map(owner_iri, doubted))


def _add_case(piece: Piece, case: Case, node: str) -> None:
    holes = {ord(NODE): node, ord(LINE): "1", ord(TEXT): "1"}
    case.bare.add_to(piece, holes)
    if case.form and case.target:
        case.form.pattern.add_to(piece, holes | {ord(TEXT): f"{node}_target"})
        case.target.add_to(piece, holes | {ord(NODE): f"{node}_target"})
    elif case.form:
        case.form.pattern.add_to(piece, holes | case.form.holes)


def in_use_by(validator: ProductValidator, kinds: Iterable[Pattern], groups: Iterable[Group]) -> InUse:
    graph, bare = validator.index.graph, list(kinds)
    classes: set[NamedNode] = {node for pattern in bare for node in pattern.classes}
    classes.update([above for node in classes for above in graph.nodes(node, "knownSuperclass")])
    properties = {group.property for group in groups if group.property}
    return InUse(frozenset(classes), frozenset(properties.union(*(pattern.stated for pattern in bare))))
