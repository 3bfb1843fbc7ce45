"""The account of a read that is given to the user."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from plib_rdf.model.accounts import Account
from plib_rdf.model.conformance import ConformanceClasses
from plib_rdf.support.text import counted


@dataclass(frozen=True)
class InputSummary:
    """What one file held. `read` and `skipped` count by kind."""

    file: str
    format: str
    read: Mapping[str, int] = field(default_factory=dict)
    skipped: Mapping[str, int] = field(default_factory=dict)
    conformance: ConformanceClasses | None = None
    # The columns and elements that were filled but have no place in the model, and how often.
    unmapped: Mapping[str, int] = field(default_factory=dict)

    def with_products(self, account: Account) -> "InputSummary":
        counts = {
            "products": account.products,
            "property values": account.values,
            "features without a value": account.without_value,
        }
        return replace(
            self,
            read={
                **self.read,
                **{kind: count for kind, count in counts.items() if count or kind == "products"},
            },
            skipped=dict(sorted((Counter(self.skipped) + account.skipped).items())),
            unmapped=dict(sorted((Counter(self.unmapped) + account.unmapped).items())),
        )

    def describe(self) -> str:
        """The summary on one line, such as `(Part 21, edition 2): 9 classes, 1 supplier; skipped nothing`."""
        read = ", ".join(
            counted(self.read[plural], one, plural) for _, one, plural in COUNTED_KINDS if plural in self.read
        )
        skipped = ", ".join(f"{number:,} {kind}" for kind, number in self.skipped.items())
        left = []
        if skipped:
            left.append(f"skipped {counted(sum(self.skipped.values()), 'instance')}: {skipped}")
        if self.unmapped:
            left.append(f"not mapped: {', '.join(self.unmapped)}")
        return f"({self.format}): {read or 'references only'}; {'; '.join(left) or 'skipped nothing'}"


# The kinds that a summary counts: entity, singular, plural.
COUNTED_KINDS = (
    ("", "group", "groups"),
    ("class", "class", "classes"),
    ("", "feature group", "feature groups"),
    ("", "feature", "features"),
    ("", "property for a unit", "properties for a unit"),
    ("property_det", "property", "properties"),
    ("data_type_element", "named data type", "named data types"),
    ("value_list", "value list", "value lists"),
    ("dic_value", "value", "values"),
    ("constraint", "constraint", "constraints"),
    ("unit_of_measure", "unit", "units"),
    ("relation", "relation", "relations"),
    ("drawing", "drawing", "drawings"),
    ("document_element", "document", "documents"),
    ("supplier_element", "supplier", "suppliers"),
    ("", "submodel template", "submodel templates"),
    ("", "link", "links"),
    ("", "product", "products"),
    ("", "property value", "property values"),
    ("", "feature without a value", "features without a value"),
)
