"""What a load needs to know of the entries that it does not unpack."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from plib_rdf.model.conformance import ConformanceClasses
from plib_rdf.model.summary import InputSummary


@dataclass
class Outline:
    # One for each file that holds a dictionary, in the order of reading.
    summaries: list[InputSummary] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    # The concepts of edition 1 whose IRI has a name scope. Later files must give them the same IRIs.
    scoped: list[str] = field(default_factory=list)
    has_catalogues: bool = False
    has_updates: bool = False
    # What its catalogues describe besides products: their files, and concepts that no dictionary has.
    cited: list[str] = field(default_factory=list)

    @property
    def has_products_as_rdf(self) -> bool:
        return any("products" in summary.read for summary in self.summaries)

    def as_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Outline":
        fields = json.loads(text)
        return cls(**fields | {"summaries": [summary_from(each) for each in fields["summaries"]]})


def summary_from(fields: dict[str, Any]) -> InputSummary:
    if fit := fields["conformance"]:
        conformance = ConformanceClasses(tuple(fit["fits"]), fit["declared"], tuple(fit["obstacles"]))
        fields = fields | {"conformance": conformance}
    return InputSummary(**fields)
