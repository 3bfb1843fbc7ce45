"""One finding of a validation."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from plib_rdf.errors import place

Severity: TypeAlias = Literal["violation", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "info")


def is_at_least(severity: Severity, threshold: Severity) -> bool:
    return SEVERITIES.index(severity) <= SEVERITIES.index(threshold)


@dataclass(frozen=True)
class Result:
    """`focus` is the IRI of the faulty node; `code` and `name` are those of the concept that owns it."""

    rule: str
    severity: Severity
    focus: str
    code: str | None
    name: str | None
    value: str | None
    message: str
    file: str | None
    line: int | None
    # The IRI of the property, in a result about the value of a product.
    property: str | None = None
    # Where a value of a table stands: the sheet of a workbook, and the cell, such as `C2`.
    sheet: str | None = field(default=None, compare=False)
    cell: str | None = field(default=None, compare=False)
    # The line and column of every cell that the result is about.
    _cells: tuple[tuple[int, int], ...] = field(default=(), repr=False, compare=False)
    # What the W3C report says beyond these, as pairs of an sh: name and a Turtle term.
    _shacl: tuple[tuple[str, str], ...] = field(default=(), repr=False, compare=False)


def located(result: Result) -> str | None:
    """Such as `parts.csv:3`, or `parts.xlsx[Sheet1]:3: cell C3`. None for a result without a file."""
    if result.file is None:
        return None
    line = place(result.file, result.line)
    return f"{line}: cell {result.cell}" if result.sheet and result.cell else line


def is_about_products(result: Result) -> bool:
    return result.rule.startswith(("product.", "template.")) or "/I_" in result.focus


def result_order(result: Result) -> tuple[object, ...]:
    """A sort key: worst first, then by rule with WR2 before WR10, then by place in the files."""
    stem = result.rule.rstrip("0123456789")
    return (
        SEVERITIES.index(result.severity),
        (stem, len(result.rule), result.rule),
        (result.file or "", result.line or 0),
        (result.focus, result.value or "", result.message, result._shacl),
    )
