"""Results as people want them: by rule, with two statements of one fault folded into one."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from plib_rdf.model.coverage import Completeness, SubmodelCounts, ValueCounts
from plib_rdf.model.summary import InputSummary
from plib_rdf.support.text import counted
from plib_rdf.validation import Result, Rule, Severity, is_at_least
from plib_rdf.validation.results import SEVERITIES, is_about_products

# Beyond this many results of one rule about products, only a few more of each cause are kept.
MOST_EXAMPLES, _MOST_OF_A_CAUSE, _MOST_CAUSES = 1000, 5, 200


@dataclass
class Group:
    rule: Rule
    severity: Severity
    count: int = 0
    # All of the results, or examples of them.
    results: list[Result] = field(default_factory=list)
    # The other rules whose results were folded into these.
    also: list[str] = field(default_factory=list)
    # The results about products, counted by their cause, which is their property.
    causes: Counter[str | None] = field(default_factory=Counter)

    def add(self, result: Result) -> None:
        self.count += 1
        if is_about_products(result):
            self.causes[result.property] += 1
            is_rare = self.causes[result.property] <= _MOST_OF_A_CAUSE and len(self.causes) <= _MOST_CAUSES
            if self.count > MOST_EXAMPLES and not is_rare:
                return
        self.results.append(result)

    def commonest_causes(self, most: int) -> list[tuple[Result, int]]:
        """An example of each, and its count."""
        firsts = {result.property: result for result in reversed(self.results)}
        return [(firsts[cause], count) for cause, count in self.causes.most_common() if cause in firsts][
            :most
        ]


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
    # Those of all results, whether they were folded or not.
    severities: frozenset[Severity]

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
        if not self.scope.product_values or kinds <= {
            "products",
            "property values",
            "features without a value",
        }:
            return []
        lines = []
        for name, is_products in (("Dictionaries", False), ("Products", True)):
            counts: Counter[Severity] = Counter()
            for group in self.groups:
                of_products = group.causes.total()
                counts[group.severity] += of_products if is_products else group.count - of_products
            line = f"{name} {'do not conform' if counts['violation'] else 'conform'}"
            if counts.total():
                line += f": {_counts_in_words(counts)}"
            if counts["violation"] and not is_products and not self.scope.trusted:
                line += ". Give them with --against to judge the products alone"
            lines.append(line)
        return lines


def _counts_in_words(counts: Mapping[Severity, int]) -> str:
    return ", ".join(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])


def overview(results: Iterable[Result], rules: Mapping[str, Rule], scope: Scope) -> Overview:
    groups: dict[tuple[str, Severity], Group] = {}
    twins = {rule.same_as for rule in rules.values() if rule.same_as}
    stated: dict[tuple[str, object], Severity] = {}
    severities: set[Severity] = set()
    for result in results:
        severities.add(result.severity)
        if result.rule in twins:
            for key in _subjects(result):
                stated.setdefault((result.rule, key), result.severity)
    folded: set[tuple[str, Severity, str]] = set()
    for result in results:
        rule = rules.get(result.rule) or Rule(result.rule, result.severity)
        twin_severities = (stated.get((rule.same_as or "", key)) for key in _subjects(result))
        twin = next(filter(None, twin_severities), None)
        if rule.same_as and twin and is_at_least(twin, result.severity):
            folded.add((rule.same_as, twin, rule.id))
        else:
            if (rule.id, result.severity) not in groups:
                groups[rule.id, result.severity] = Group(rule, result.severity)
            groups[rule.id, result.severity].add(result)
    counts: Counter[Severity] = Counter()
    for group in groups.values():
        counts[group.severity] += group.count
    for main, severity, other in sorted(folded):
        if (main, severity) in groups:
            groups[main, severity].also.append(other)
    return Overview(
        list(groups.values()),
        {severity: counts[severity] for severity in SEVERITIES},
        scope,
        frozenset(severities),
    )


def _subjects(result: Result) -> Iterator[object]:
    """What a result is about. Twin rules swap focus and value, or have a part of the same owner as focus."""
    yield frozenset((result.focus, result.value))
    if result.code and result.value:
        yield result.code, result.value
