"""The outcome of comparing two releases."""

import json
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias

from plib_rdf.diff.change_rules import Step
from plib_rdf.diff.differences import Operation
from plib_rdf.diff.marking import marked
from plib_rdf.errors import place
from plib_rdf.support.html_table import html_table
from plib_rdf.support.output import SIGNATURE, write_files
from plib_rdf.support.text import counted, first_few, printable
from plib_rdf.validation import Result
from plib_rdf.validation.reports.html import rendered

Verdict: TypeAlias = Literal["kept", "broken", "open", "uncovered"]
Status: TypeAlias = Literal["added", "removed", "deprecated", "changed"]
Format: TypeAlias = Literal["text", "json", "html"]

STATUSES: tuple[Status, ...] = ("added", "removed", "deprecated", "changed")
_MOST_WITHOUT_TOTALS = 50
_VERDICT_WORDS = {"kept": "ok", "broken": "BROKEN", "open": "to be judged", "uncovered": "no rule"}


@dataclass(frozen=True)
class Change:
    """A change to one attribute. With several steps in `needs`, the tables leave the choice to a person."""

    attribute: str
    operation: Operation
    old: tuple[str, ...]
    new: tuple[str, ...]
    needs: tuple[Step, ...]
    verdict: Verdict
    reason: str | None

    @property
    def needs_text(self) -> str:
        steps = [each if each == "nothing" else f"a new {each}" for each in self.needs]
        return f"needs {' or '.join(steps)}" if steps else ""


@dataclass(frozen=True)
class ChangedElement:
    """An element that differs between two releases.

    `got` is the step that its numbers took. `gained` and `lost` are applicable properties of a class.
    """

    kind: str
    supplier: str
    code: str
    name: str | None
    status: Status
    old_version: str | None = None
    old_revision: str | None = None
    new_version: str | None = None
    new_revision: str | None = None
    got: Step = "nothing"
    changes: tuple[Change, ...] = ()
    gained: tuple[str, ...] = ()
    lost: tuple[str, ...] = ()

    @property
    def numbers(self) -> str:
        old, new = (
            "-".join(filter(None, each))
            for each in ((self.old_version, self.old_revision), (self.new_version, self.new_revision))
        )
        if self.status in ("added", "removed"):
            return old or new
        return f"{old} → {new}" if old != new else f"still {old}" if old else ""


@dataclass(frozen=True)
class Comparison:
    """How two releases differ. `products` are the new violations of products that conformed before."""

    elements: tuple[ChangedElement, ...]
    products: tuple[Result, ...] = ()
    notices: tuple[str, ...] = ()
    old_files: tuple[str, ...] = field(default=(), compare=False)
    new_files: tuple[str, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        return f"<Comparison: {self.summary}>"

    def _repr_html_(self) -> str:
        rows = (
            (
                each.status,
                each.kind,
                each.code,
                each.name,
                ", ".join(change.attribute for change in each.changes),
            )
            for each in self.elements
        )
        return html_table(self.summary, ("status", "kind", "code", "name", "changes"), rows)

    @property
    def breaks_rules(self) -> bool:
        return bool(self._verdicts["broken"])

    @property
    def _verdicts(self) -> Counter[str]:
        return Counter(change.verdict for each in self.elements for change in each.changes)

    @property
    def summary(self) -> str:
        statuses, verdicts = Counter(element.status for element in self.elements), self._verdicts
        parts = [
            ", ".join(f"{statuses[status]:,} {status}" for status in STATUSES if statuses[status])
            or "No changes"
        ]
        if self.elements:
            parts.append(counted(verdicts["broken"], "broken change rule"))
        if verdicts["open"]:
            parts.append(f"{counted(verdicts['open'], 'change')} to be judged by a person")
        if failing := len({(result.file, result.code) for result in self.products}):
            parts.append(counted(failing, "product no longer conforms", "products no longer conform"))
        return "; ".join(parts)

    def render(self, format: Format = "text") -> str:
        match format:
            case "text":
                return "".join(f"{printable(line)}\n" for line in self._lines())
            case "html":
                return rendered(
                    "comparison.html",
                    comparison=self,
                    releases=[first_few([*files]) for files in (self.old_files, self.new_files)],
                    marked=marked,
                    words=_VERDICT_WORDS,
                    statuses=STATUSES,
                )
            case "json":
                products = [
                    {key: value for key, value in asdict(each).items() if not key.startswith("_")}
                    for each in self.products
                ]
                content = {
                    "generator": SIGNATURE,
                    "breaks_rules": self.breaks_rules,
                    "elements": [*map(asdict, self.elements)],
                    "products": products,
                }
                return json.dumps(content, indent=2, ensure_ascii=False) + "\n"
        raise ValueError(f"no format of a comparison is named {format!r}")

    def write(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Without a format, the extension decides: .json, .html, and text for any other."""
        by_suffix: dict[str, Format] = {".json": "json", ".html": "html", ".htm": "html"}
        format = format or by_suffix.get(Path(path).suffix.lower(), "text")
        heading = f"{SIGNATURE}\n\n" if format == "text" else ""
        write_files({Path(path): (heading + self.render(format)).encode()})

    def _lines(self) -> Iterator[str]:
        for element in self.elements:
            name = f" ({element.name})" if element.name else ""
            yield f"{element.status} {element.kind} {element.code}{name}  {element.numbers}".rstrip()
            for change in element.changes:
                verdict = ": ".join(filter(None, (_VERDICT_WORDS[change.verdict], change.needs_text)))
                yield f"  {change.attribute}, {change.operation}  [{verdict}]"
                yield from (f"    - {text}" for text in change.old)
                yield from (f"    + {text}" for text in change.new)
                if change.verdict in ("broken", "open"):
                    yield f"    {change.reason}"
            for word, properties in (("gains", element.gained), ("loses", element.lost)):
                if properties:
                    yield f"  {word} {', '.join(properties)}"
            if element.status not in ("added", "removed"):
                yield ""
        if self.products:
            yield "Products that conformed before:"
            yield from (
                f"  {place(result.file or '', result.line)}: {result.message}" for result in self.products
            )
            yield ""
        if len(self.elements) > _MOST_WITHOUT_TOTALS:
            yield from self._totals()
        yield self.summary

    def _totals(self) -> Iterator[str]:
        counts = Counter((element.kind, element.status) for element in self.elements)
        for kind in sorted({kind for kind, _ in counts}):
            parts = (f"{counts[kind, status]:,} {status}" for status in STATUSES if counts[kind, status])
            yield f"{kind}: {', '.join(parts)}"
