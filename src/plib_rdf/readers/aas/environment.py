"""What an AAS file holds, whatever its syntax."""

from collections import Counter
from dataclasses import dataclass, field

from plib_rdf.readers.aas.tree import Node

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
    submodels: list[Node] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    # The names of sections and elements that no version of the AAS defines.
    unknown: list[str] = field(default_factory=list)

    def skip(self, section: str, members: int) -> None:
        if members:
            self.skipped[OTHER_CONTENT[section]] += members
