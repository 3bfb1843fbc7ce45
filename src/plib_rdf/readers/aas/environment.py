"""What an AAS file holds, whatever its syntax."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from plib_rdf.readers.walking import Node

DESCRIPTIONS = "conceptDescriptions"
SUBMODELS = "submodels"
# The other sections of an environment, and what the summary calls their members.
OTHER_CONTENT = {"assetAdministrationShells": "shell", "assets": "asset"}


@dataclass
class Environment:
    syntax: str
    # JSON does not state its version. It shows only in how an id is written.
    version: str = "3"
    descriptions: list[Node] = field(default_factory=list)
    # Each makes the tree of one submodel, so that a file of thousands never holds them all.
    submodels: list[Callable[[], Node]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    # The names of the parts that are neither read nor counted as skipped.
    unknown: list[str] = field(default_factory=list)

    def leave(self, part: Node, *above: str) -> None:
        self.unknown += [left.name for left in part.left_over(above)]

    def skip(self, section: str, members: int) -> None:
        if members:
            self.skipped[OTHER_CONTENT[section]] += members
