"""The reports for programs: JSON, the W3C report in Turtle, and JUnit XML. They hold every result."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from xml.etree import ElementTree

from plib_rdf.graph.terms import PLIB, SH, SHAPES, literal
from plib_rdf.support.output import SIGNATURE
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


def json_report(
    conforms: bool,
    results: Sequence[Result],
    scope: Scope,
) -> str:
    rows = [{name: getattr(result, name) for name in _JSON_FIELDS} for result in results]
    classes = [
        {"file": summary.file, "fits": fit.fits, "declared": fit.declared, "agrees": fit.agrees}
        for summary in scope.inputs
        if (fit := summary.conformance)
    ]
    report = {
        "conforms": conforms,
        "results": rows,
        "conformance_classes": classes,
        "completeness": [asdict(each) | {"percent": each.percent} for each in scope.completeness],
    }
    if scope.product_values:
        report["product_values"] = asdict(scope.product_values)
    if scope.submodels:
        report["submodels"] = asdict(scope.submodels)
    return json.dumps(report, indent=2, ensure_ascii=False) + "\n"


def turtle_report(results: Sequence[Result]) -> str:
    """The W3C validation report. In SHACL any result, even an info, makes sh:conforms false."""
    prefixes = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in _PREFIXES.items())
    statements = [
        "a sh:ValidationReport",
        f"sh:conforms {str(not results).lower()}",
        *map(_turtle_result, results),
    ]
    return f"# {SIGNATURE}\n{prefixes}\n[] " + " ;\n    ".join(statements) + " .\n"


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


def junit_report(results: Sequence[Result], rules: Mapping[str, Rule]) -> str:
    """One test case for each rule. Violations fail it; warnings and infos are its output."""
    by_rule: defaultdict[str, list[Result]] = defaultdict(list)
    for result in results:
        by_rule[result.rule].append(result)
    suite = ElementTree.Element("testsuite", name="plib-rdf")
    for rule in sorted({*rules, *by_rule}):
        case = ElementTree.SubElement(
            suite, "testcase", classname=printable(rule.partition(".")[0]), name=printable(rule)
        )
        failing = [result for result in by_rule[rule] if result.severity == "violation"]
        others = [result for result in by_rule[rule] if result.severity != "violation"]
        if failing:
            failure = ElementTree.SubElement(
                case, "failure", type=printable(rule), message=counted(len(failing), "result")
            )
            failure.text = _lines(failing)
        if others:
            ElementTree.SubElement(case, "system-out").text = _lines(others)
    totals = {
        "tests": str(len(suite)),
        "failures": str(len(suite.findall("testcase/failure"))),
        "errors": "0",
    }
    suite.attrib |= totals
    root = ElementTree.Element("testsuites", totals)
    root.append(suite)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {SIGNATURE} -->\n{body}\n'


def _lines(results: list[Result]) -> str:
    return "\n".join(
        printable(f"{located(result) or '(no file)'}: {result.severity}: {result.message}")
        for result in results
    )
