"""The outcome of a validation."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TextIO, TypeAlias

from plib_rdf.model.coverage import Completeness, SubmodelCounts, ValueCounts
from plib_rdf.model.summary import InputSummary
from plib_rdf.support.html_table import html_table
from plib_rdf.support.output import write_files
from plib_rdf.validation import Result, Rule, Severity, is_at_least
from plib_rdf.validation.reports import machine
from plib_rdf.validation.reports.grouping import Overview, Scope, overview
from plib_rdf.validation.reports.html import html_report
from plib_rdf.validation.reports.text import text_report

if TYPE_CHECKING:
    import rdflib

ReportFormat: TypeAlias = Literal["text", "json", "turtle", "html", "junit"]
FORMAT_OF_SUFFIX: dict[str, ReportFormat] = {
    ".txt": "text",
    ".json": "json",
    ".ttl": "turtle",
    ".html": "html",
    ".htm": "html",
    ".xml": "junit",
}


class Report:
    """`results` are sorted with the worst first. Only violations make `conforms` false."""

    def __init__(
        self,
        results: Iterable[Result],
        rules: Mapping[str, Rule],
        inputs: Sequence[InputSummary],
        ignored: Sequence[str] = (),
        completeness: Sequence[Completeness] = (),
        *,
        product_values: ValueCounts | None = None,
        submodels: SubmodelCounts | None = None,
        trusted: Sequence[str] = (),
        workbook: "Callable[[Report], bytes] | None" = None,
    ) -> None:
        """`workbook` gives the product tables back with the results of a report marked in them."""
        # The results of a large catalogue are on disk, and are gone through anew each time.
        self._results = tuple(results) if isinstance(results, Iterator | Sequence) else results
        self.completeness = tuple(completeness)
        # None if there are no products.
        self.product_values = product_values
        # None if there are no AAS submodels.
        self.submodels = submodels
        self._rules, self._workbook = rules, workbook
        self._scope = Scope(inputs, ignored, self.completeness, product_values, trusted, submodels)

    @cached_property
    def results(self) -> tuple[Result, ...]:
        """This holds them all in memory, which iterating over the report does not."""
        return tuple(self._results)

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    @property
    def conforms(self) -> bool:
        return not self.reaches("violation")

    def reaches(self, severity: Severity) -> bool:
        """Whether any result is of this severity or worse."""
        return any(is_at_least(found, severity) for found in self._overview.severities)

    @property
    def summary(self) -> str:
        """Such as `Does not conform: 4 violations, 1 warning`. Two rules that find one fault count once."""
        return self._overview.verdict

    def __repr__(self) -> str:
        return f"<Report: {self.summary}>"

    def _repr_html_(self) -> str:
        columns = ("severity", "rule", "file", "line", "message")
        return html_table(self.summary, columns, ([getattr(each, name) for name in columns] for each in self))

    @cached_property
    def _overview(self) -> Overview:
        return overview(self._results, self._rules, self._scope)

    def render(self, format: ReportFormat = "text") -> str:
        return "".join(self._pieces(format))

    def _pieces(self, format: ReportFormat, for_file: bool = False) -> Iterable[str]:
        match format:
            case "text":
                return [text_report(self._overview, for_file)]
            case "json":
                return machine.json_report(self.conforms, self._results, self._scope)
            case "turtle":
                return machine.turtle_report(self._results)
            case "html":
                return [html_report(self._overview)]
            case "junit":
                return machine.junit_report(self._results, self._rules)
        raise ValueError(f"no report format is named {format!r}")

    def _encoded(self, format: ReportFormat) -> Iterator[bytes]:
        return map(str.encode, self._pieces(format, for_file=True))

    def write(self, path: "str | os.PathLike[str] | TextIO", format: ReportFormat | None = None) -> None:
        """Without a format, the extension decides: .json .ttl .html .xml (JUnit), and text for any other.

        An .xlsx file gets the rows of the product tables, with the faulty cells marked. `path` may be an open
        text file too.
        """
        if not isinstance(path, str | os.PathLike):
            path.writelines(self._pieces(format or "text", for_file=True))
        elif format is None and self._workbook and Path(path).suffix.lower() == ".xlsx":
            write_files({Path(path): self._workbook(self)})
        else:
            format = format or FORMAT_OF_SUFFIX.get(Path(path).suffix.lower(), "text")
            write_files({Path(path): self._encoded(format)})

    def to_rdflib(self) -> "rdflib.Graph":
        """The W3C validation report."""
        import rdflib

        return rdflib.Graph().parse(data=self.render("turtle"), format="turtle")
