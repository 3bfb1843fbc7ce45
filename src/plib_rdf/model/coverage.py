"""How much of its products a report could check, and how completely they are described."""

from dataclasses import dataclass

from plib_rdf.support.text import counted


@dataclass(frozen=True)
class Completeness:
    """How completely the products of one class are described.

    `given` counts the pairs of a product and an applicable property that have a value.
    """

    iri: str
    code: str
    name: str | None
    products: int
    applicable: int
    given: int
    # The codes of the applicable properties that no product has.
    never_given: tuple[str, ...]

    @property
    def percent(self) -> float:
        return round(100 * self.given / (self.products * self.applicable), 1) if self.applicable else 100.0


@dataclass(frozen=True)
class ValueCounts:
    """How many product values were held against their property, and how many were not."""

    checked: int
    # Those that were left out or not read, and those of a property that is not loaded.
    unchecked: int

    def describe(self) -> str:
        return f"{counted(self.checked, 'product value')} checked, {self.unchecked:,} not checked"


@dataclass(frozen=True)
class SubmodelCounts:
    """How many AAS submodels were held against their template, and how many were not."""

    checked: int
    unchecked: int

    def describe(self) -> str:
        return f"{counted(self.checked, 'submodel')} checked against a template, {self.unchecked:,} not"
