"""The report as one page that needs no other file."""

from pathlib import Path

from plib_rdf.support.output import SIGNATURE
from plib_rdf.support.text import counted
from plib_rdf.validation.reports.grouping import Overview

# Rows shown at a time. The rest are in the page but hidden, which costs the browser no layout.
PAGE_SIZE = 200


def html_report(overview: Overview) -> str:
    return rendered("report.html", overview=overview, page_size=PAGE_SIZE, counted=counted)


def rendered(template: str, **context: object) -> str:
    import jinja2  # only this form needs it

    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["thousands"] = "{:,}".format
    return templates.get_template(template).render(signature=SIGNATURE, **context)
