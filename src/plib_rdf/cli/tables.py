"""Query results and descriptions, printed."""

import csv
import json
import re
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.cells import cell_len
from rich.table import Table
from rich.text import Text

from plib_rdf import Description, QueryResult, Rule, StoredQuery
from plib_rdf.cli.options import RowFormat
from plib_rdf.cli.terminal import console, notice
from plib_rdf.support.display import shown_quantity
from plib_rdf.support.text import counted, printable

# The last column of a stored query is the IRI. It is for programs, and would crowd out the rest.
_IRI_COLUMNS = ("property", "subclass", "concept", "item", "term", "template", "place")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_MOST_ROWS_TO_WRAP = 2000


def print_result(result: QueryResult, format: RowFormat, hide_iris: bool) -> None:
    if format == "json":
        print(json.dumps(result.to_json(), indent=2, ensure_ascii=False))
    elif result.boolean is not None:
        print(_text(result.boolean))
    elif format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(_csv_cell, result.columns))
        writer.writerows([_csv_cell(cell) for cell in row.values()] for row in result)
    else:
        _print_rows(result, hide_iris)
        notice(counted(len(result), "row"))


def print_products(result: QueryResult) -> None:
    """A number is shown with the unit from its header, and with a prefix where one is usual."""
    columns = [name for name in result.columns if name != "item"]
    units = {name: match[1] for name in columns if (match := re.search(r" \[([^][]+)\]$", name))}
    rows = [
        [
            printable(
                shown_quantity(_text(row[name]), units[name])
                if name in units and row[name] is not None
                else _text(row[name])
            )
            for name in columns
        ]
        for row in result
    ]
    print_table([printable(name.rpartition(" [")[0] if name in units else name) for name in columns], rows)
    notice(counted(len(result), "row"))


def _text(cell: object) -> str:
    if cell is None:
        return ""
    return str(cell).lower() if isinstance(cell, bool) else str(cell)


def _csv_cell(cell: object) -> str:
    """A spreadsheet would run a text that starts like a formula. The apostrophe keeps it a text."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else _text(cell)


def _print_rows(result: QueryResult, hide_iris: bool) -> None:
    columns = [name for name in result.columns if not (hide_iris and name in _IRI_COLUMNS)]
    print_table(columns, [[printable(_text(row[name])) for name in columns] for row in result])


def print_table(columns: Sequence[str], rows: list[list[str]]) -> None:
    out = console()
    widths = [max(map(cell_len, cells)) for cells in zip(columns, *rows, strict=True)]
    # Rich takes a millisecond a row, so it is asked only when something needs wrapping.
    if sum(widths) + 2 * len(widths) <= out.width or len(rows) > _MOST_ROWS_TO_WRAP:
        for row in (columns, ["─" * width for width in widths], *rows):
            print(
                "  ".join(
                    cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)
                ).rstrip()
            )
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for name, width in zip(columns, widths, strict=True):
        table.add_column(name, overflow="fold", no_wrap=width <= 14)
    for row in rows:
        table.add_row(*map(Text, row))
    out.print(table)


def print_stored_queries(queries: Iterable[StoredQuery]) -> None:
    rows = [
        [
            query.name,
            " ".join(
                [*(f"--{name}" for name in query.required), *(f"[--{name}]" for name in query.optional)]
            ),
            query.question,
        ]
        for query in queries
    ]
    print_table(["name", "options", "question"], rows)


def print_rules(rules: Iterable[Rule]) -> None:
    rows = [[rule.id, rule.severity, rule.description or rule.clause or ""] for rule in rules]
    print_table(["rule", "severity", "what must hold"], rows)


def print_rule(rule: Rule, others: Iterable[Rule]) -> None:
    twins = [other.id for other in others if rule.id == other.same_as or other.id == rule.same_as]
    facts: dict[str, list[str | None]] = {
        "Must hold": [rule.description],
        "Clause": [rule.clause],
        "Severity": [rule.severity_text],
        "Reading": [rule.reading],
        "Same condition": [*twins],
        "Messages": [*rule.messages],
        "Shapes": [rule.file],
    }
    _print_facts(
        Text(rule.id, "bold"), {heading: [line for line in lines if line] for heading, lines in facts.items()}
    )


def print_description(description: Description) -> None:
    title = Text(printable(f"{description.code}  {description.name or ''}".rstrip()), "bold")
    _print_facts(Text.assemble(title, f"  ({description.kind})"), description.facts)
    if description.places is not None:
        console().print(Text(f"\n{counted(len(description.places), 'place')}", "bold"))
        _print_rows(description.places, hide_iris=True)
    if description.properties is not None:
        count = counted(len(description.properties), "applicable property", "applicable properties")
        console().print(Text(f"\n{count}", "bold"))
        if description.properties:
            decoded = description.decoded
            rows = [{**row, **decoded.get(str(row["property"]), {})} for row in description.properties]
            columns = [name for name in description.properties.columns if name not in _IRI_COLUMNS]
            if any("symbol" in row for row in rows):
                columns.insert(columns.index("name") + 1, "symbol")
            print_table(columns, [[printable(_text(row.get(name))) for name in columns] for row in rows])


def _print_facts(title: Text, facts: dict[str, list[str]]) -> None:
    out = console()
    out.print(title, end="\n\n")
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for heading, lines in facts.items():
        if lines:
            grid.add_row(heading, Text("\n".join(printable(" ".join(line.split())) for line in lines)))
    # Rich pads every line to the width of the widest.
    for segments in out.render_lines(grid, pad=False):
        line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
        line.rstrip()
        out.print(line)
