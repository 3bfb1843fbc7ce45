"""What is done to one piece of a catalogue. It is the same in this process and on a cluster."""

from dataclasses import dataclass, field
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.memory import collector_paused
from plib_rdf.model.products import Account
from plib_rdf.products.checking import Checked, Checker, graph_of
from plib_rdf.products.index import Index
from plib_rdf.products.mapper import Listed, map_piece
from plib_rdf.validation.shape_files import own_shapes
from plib_rdf.writers import serialize_more


@dataclass(frozen=True)
class Checking:
    ignored: frozenset[str] = frozenset()
    exhaustive: bool = False
    # The user's own SHACL files, by name.
    shapes: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class Writing:
    graphs: tuple[str, ...]
    # Its extension names the syntax.
    file_name: str


@dataclass
class Outcome:
    accounts: list[Account]
    # The other products that each one refers to.
    links: dict[str, set[str]]
    checked: Checked = field(default_factory=Checked)
    content: bytes = b""


class Work:
    def __init__(self, index: Index, task: Checking | Writing) -> None:
        self._index, self._task = index, task
        if isinstance(task, Checking):
            self.checker = Checker(index, task.ignored, task.exhaustive, own_shapes(task.shapes))

    @collector_paused()
    def __call__(self, batch: list[Listed]) -> Outcome:
        piece, task = map_piece(batch, self._index), self._task
        outcome = Outcome([*piece.accounts.values()], piece.links)
        if isinstance(task, Checking):
            outcome.checked = self.checker.check(graph_of(piece, self._index))
        else:
            graphs = piece.by_graph([*map(NamedNode, task.graphs)])
            outcome.content = serialize_more(self._index.graph, graphs, Path(task.file_name))
        return outcome
