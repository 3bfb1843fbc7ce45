"""Results as people want them: by rule, with two statements of one fault folded into one."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from plib_rdf.model.coverage import Completeness
from plib_rdf.model.summary import InputSummary
from plib_rdf.support.text import counted
from plib_rdf.validation import Result, Rule, Severity, is_at_least
from plib_rdf.validation.results import SEVERITIES


@dataclass
class Group:
    rule: Rule
    severity: Severity
    results: list[Result] = field(default_factory=list)
    # The other rules whose results were folded into these.
    also: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Overview:
    groups: list[Group]
    counts: dict[Severity, int]
    inputs: Sequence[InputSummary]
    ignored: Sequence[str]
    completeness: Sequence[Completeness]

    @property
    def verdict(self) -> str:
        counts = ", ".join(counted(number, severity) for severity, number in self.counts.items() if number)
        return ("Does not conform" if self.counts["violation"] else "Conforms") + (
            f": {counts}" if counts else ""
        )


def overview(
    results: Sequence[Result],
    rules: Mapping[str, Rule],
    inputs: Sequence[InputSummary],
    ignored: Sequence[str],
    completeness: Sequence[Completeness],
) -> Overview:
    groups: dict[tuple[str, Severity], Group] = {}
    stated = {
        (result.rule, key): result.severity for result in reversed(results) for key in _subjects(result)
    }
    folded: set[tuple[str, Severity, str]] = set()
    for result in results:
        rule = rules.get(result.rule) or Rule(result.rule, result.severity)
        twin_severities = (stated.get((rule.same_as or "", key)) for key in _subjects(result))
        twin = next(filter(None, twin_severities), None)
        if rule.same_as and twin and is_at_least(twin, result.severity):
            folded.add((rule.same_as, twin, rule.id))
        else:
            groups.setdefault((rule.id, result.severity), Group(rule, result.severity)).results.append(result)
    counts = Counter(group.severity for group in groups.values() for _ in group.results)
    for main, severity, other in sorted(folded):
        if group := groups.get((main, severity)):
            group.also.append(other)
    return Overview(
        list(groups.values()),
        {severity: counts[severity] for severity in SEVERITIES},
        inputs,
        ignored,
        completeness,
    )


def _subjects(result: Result) -> Iterator[object]:
    """What a result is about. Twin rules swap focus and value, or have a part of the same owner as focus."""
    yield frozenset((result.focus, result.value))
    if result.code and result.value:
        yield result.code, result.value
