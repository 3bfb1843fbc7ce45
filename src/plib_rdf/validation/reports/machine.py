"""The reports for programs: JSON, the W3C report in Turtle, and JUnit XML. They hold every result."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import asdict
from html import escape

from plib_rdf.graph.terms import PLIB, SH, SHAPES, literal
from plib_rdf.support.output import SIGNATURE
from plib_rdf.support.scratch import scratch_database
from plib_rdf.support.text import counted, printable
from plib_rdf.validation import Result, Rule
from plib_rdf.validation.reports.grouping import Scope
from plib_rdf.validation.results import located

_JSON_FIELDS = (
    "rule",
    "severity",
    "focus",
    "code",
    "name",
    "value",
    "message",
    "file",
    "line",
    "property",
    "sheet",
    "cell",
)
_PREFIXES = {"sh": SH, "plib": PLIB, "shape": SHAPES}
_as_json = json.JSONEncoder(ensure_ascii=False).encode


def json_report(conforms: bool, results: Iterable[Result], scope: Scope) -> Iterator[str]:
    yield f'{{\n  "conforms": {json.dumps(conforms)},\n  "results": ['
    separator = "\n"
    for result in results:
        members = (f'      "{name}": {_as_json(getattr(result, name))}' for name in _JSON_FIELDS)
        yield separator + "    {\n" + ",\n".join(members) + "\n    }"
        separator = ",\n"
    yield "]," if separator == "\n" else "\n  ],"
    classes = [
        {"file": summary.file, "fits": fit.fits, "declared": fit.declared, "agrees": fit.agrees}
        for summary in scope.inputs
        if (fit := summary.conformance)
    ]
    report: dict[str, object] = {
        "conformance_classes": classes,
        "completeness": [asdict(each) | {"percent": each.percent} for each in scope.completeness],
    }
    if scope.product_values:
        report["product_values"] = asdict(scope.product_values)
    if scope.submodels:
        report["submodels"] = asdict(scope.submodels)
    yield json.dumps(report, indent=2, ensure_ascii=False).removeprefix("{") + "\n"


def turtle_report(results: Iterable[Result]) -> Iterator[str]:
    """The W3C validation report. In SHACL any result, even an info, makes sh:conforms false."""
    prefixes = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in _PREFIXES.items())
    conforms = str(next(iter(results), None) is None).lower()
    yield f"# {SIGNATURE}\n{prefixes}\n[] a sh:ValidationReport ;\n    sh:conforms {conforms}"
    yield from (f" ;\n    {_turtle_result(result)}" for result in results)
    yield " .\n"


def _turtle_result(result: Result) -> str:
    own = {
        "rule": result.rule,
        "ownerCode": result.code,
        "ownerName": result.name,
        "fileName": result.file,
        "sourceCell": result.cell,
    }
    statements = [
        "a sh:ValidationResult",
        f"sh:resultSeverity sh:{result.severity.capitalize()}",
        f"sh:resultMessage {literal(result.message)}",
        *(f"sh:{name} {_shortened(term)}" for name, term in result._shacl),
        *(f"plib:{name} {literal(value)}" for name, value in own.items() if value is not None),
    ]
    if result.line is not None:
        statements.append(f"plib:sourceLine {result.line}")
    return "sh:result [\n        " + " ;\n        ".join(statements) + "\n    ]"


def _shortened(term: str) -> str:
    for prefix, namespace in _PREFIXES.items():
        local = term[len(namespace) + 1 : -1]
        if term.startswith(f"<{namespace}") and local.replace(".", "").replace("-", "").isidentifier():
            return f"{prefix}:{local}" if local[-1] != "." else term
    return term


def junit_report(results: Iterable[Result], rules: Mapping[str, Rule]) -> Iterator[str]:
    """One test case for each rule. Violations fail it; warnings and infos are its output."""
    counts: Counter[tuple[str, bool]] = Counter()
    with closing(scratch_database()) as lines:
        lines.execute("CREATE TABLE line (rule TEXT, fails INTEGER, text TEXT)")
        for result in results:
            counts[key := (printable(result.rule), result.severity == "violation")] += 1
            text = printable(f"{located(result) or '(no file)'}: {result.severity}: {result.message}")
            lines.execute("INSERT INTO line VALUES (?, ?, ?)", (*key, text))
        lines.execute("CREATE INDEX by_rule ON line (rule, fails)")
        names = sorted({*map(printable, rules), *(rule for rule, _ in counts)})
        totals = f'tests="{len(names)}" failures="{sum(fails for _, fails in counts)}" errors="0"'
        yield f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {SIGNATURE} -->\n'
        yield f'<testsuites {totals}>\n  <testsuite name="plib-rdf" {totals}>\n'
        for rule in names:
            yield from _test_case(rule, counts[rule, True], counts[rule, False], lines)
        yield "  </testsuite>\n</testsuites>\n"


def _test_case(rule: str, failing: int, others: int, lines: sqlite3.Connection) -> Iterator[str]:
    def texts(fails: bool) -> Iterator[str]:
        rows = lines.execute(
            "SELECT text FROM line WHERE rule = ? AND fails = ? ORDER BY rowid", (rule, fails)
        )
        yield from (
            ("\n" if number else "") + escape(text, quote=False) for number, (text,) in enumerate(rows)
        )

    yield f'    <testcase classname="{escape(rule.partition(".")[0])}" name="{escape(rule)}"'
    yield ">\n" if failing or others else " />\n"
    if failing:
        yield f'      <failure type="{escape(rule)}" message="{counted(failing, "result")}">'
        yield from texts(fails=True)
        yield "</failure>\n"
    if others:
        yield "      <system-out>"
        yield from texts(fails=False)
        yield "</system-out>\n"
    if failing or others:
        yield "    </testcase>\n"
