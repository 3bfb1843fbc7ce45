"""Results as people want them: by rule, with two statements of one fault folded into one."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from plib_rdf.model.coverage import Completeness, SubmodelCounts, ValueCounts
from plib_rdf.model.summary import InputSummary
from plib_rdf.support.text import counted
from plib_rdf.validation import Result, Rule, Severity, is_at_least
from plib_rdf.validation.results import SEVERITIES, is_about_products


@dataclass
class Group:
    rule: Rule
    severity: Severity
    results: list[Result] = field(default_factory=list)
    # The other rules whose results were folded into these.
    also: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Scope:
    """What a report covers, beside its results."""

    inputs: Sequence[InputSummary]
    ignored: Sequence[str] = ()
    completeness: Sequence[Completeness] = ()
    # None if there are no products.
    product_values: ValueCounts | None = None
    # The files of the dictionaries that were trusted, and not judged.
    trusted: Sequence[str] = ()
    # None if there are no AAS submodels.
    submodels: SubmodelCounts | None = None


@dataclass(frozen=True)
class Overview:
    groups: list[Group]
    counts: dict[Severity, int]
    scope: Scope

    @property
    def verdict(self) -> str:
        details = [_counts_in_words(self.counts)]
        if self.scope.product_values:
            details.append(self.scope.product_values.describe())
        if self.scope.submodels:
            details.append(self.scope.submodels.describe())
        word = "Does not conform" if self.counts["violation"] else "Conforms"
        return f"{word}: {'; '.join(filter(None, details))}" if any(details) else word

    @property
    def verdicts_by_part(self) -> list[str]:
        """A line for the dictionaries and one for the products, if both were judged."""
        kinds = {kind for summary in self.scope.inputs for kind in summary.read}
        if not self.scope.product_values or kinds <= {"products", "property values"}:
            return []
        lines = []
        for name, is_products in (("Dictionaries", False), ("Products", True)):
            results = (result for group in self.groups for result in group.results)
            counts = Counter(
                result.severity for result in results if is_about_products(result) == is_products
            )
            line = f"{name} {'do not conform' if counts['violation'] else 'conform'}"
            if counts.total():
                line += f": {_counts_in_words(counts)}"
            if counts["violation"] and not is_products and not self.scope.trusted:
                line += ". Give them with --against to judge the products alone"
            lines.append(line)
        return lines


def _counts_in_words(counts: Mapping[Severity, int]) -> str:
    return ", ".join(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])


def overview(results: Sequence[Result], rules: Mapping[str, Rule], scope: Scope) -> Overview:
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
        scope,
    )


def _subjects(result: Result) -> Iterator[object]:
    """What a result is about. Twin rules swap focus and value, or have a part of the same owner as focus."""
    yield frozenset((result.focus, result.value))
    if result.code and result.value:
        yield result.code, result.value
