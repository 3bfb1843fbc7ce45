"""The report for a terminal or a text file."""

from plib_rdf.support.output import SIGNATURE
from plib_rdf.support.text import counted, first_few, printable
from plib_rdf.validation.reports.grouping import MOST_EXAMPLES, Group, Overview
from plib_rdf.validation.results import Result, located

EXAMPLES = 3
_MOST_CLASSES = 10
_MOST_CAUSES = 8


def text_report(overview: Overview, for_file: bool = False) -> str:
    """A terminal gets a few examples of each rule, and a file gets all that the overview has."""
    lines = [f"Conformance report. {SIGNATURE}.", ""] if for_file else []
    for group in overview.groups:
        lines += _heading(group)
        if group.count > MOST_EXAMPLES and len(group.causes) > 1 and not for_file:
            causes = group.commonest_causes(_MOST_CAUSES)
            lines += [f"{_line(result)} ({count:,} for this property)" for result, count in causes]
            rest = group.count - sum(count for _, count in causes)
        else:
            shown = group.results if for_file or group.count <= EXAMPLES + 1 else group.results[:EXAMPLES]
            lines += map(_line, shown)
            rest = group.count - len(shown)
        if rest:
            lines.append(f"  ... and {rest:,} more" + ("; a JSON report has them all" if for_file else ""))
        lines.append("")
    lines += [
        f"{summary.file}: {summary.conformance.describe()}"
        for summary in overview.scope.inputs
        if summary.conformance
    ]
    classes = overview.scope.completeness if for_file else overview.scope.completeness[:_MOST_CLASSES]
    for of_class in classes:
        name = f" ({of_class.name})" if of_class.name else ""
        lines.append(
            f"{of_class.code}{name}: {counted(of_class.products, 'product')}, "
            f"{of_class.percent:g}% of {counted(of_class.applicable, 'property', 'properties')} given"
        )
    if rest := len(overview.scope.completeness) - len(classes):
        lines.append(f"... and {counted(rest, 'more class', 'more classes')} with products")
    if overview.scope.ignored:
        lines.append(f"Not checked: {first_few(list(overview.scope.ignored))}")
    if overview.scope.trusted:
        lines.append(f"Checked against: {first_few(list(overview.scope.trusted))}")
    lines += overview.verdicts_by_part
    return "".join(printable(line) + "\n" for line in (*lines, overview.verdict))


def _line(result: Result) -> str:
    return f"  {located(result)}: {result.message}" if result.file else f"  {result.message}"


def _heading(group: Group) -> list[str]:
    rule = group.rule
    also = f" (also {', '.join(group.also)})" if group.also else ""
    clause = f" [{rule.clause}]" if rule.clause else ""
    heading = f"{rule.id}{also}: {counted(group.count, group.severity)}{clause}"
    return [heading, f"  {rule.description}"] if rule.description and group.severity != "info" else [heading]
