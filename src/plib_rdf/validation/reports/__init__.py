"""The conformance report and its five forms."""

from plib_rdf.validation.reports.report import Report, ReportFormat

__all__ = ["Report", "ReportFormat"]
