"""Decorators that register a function as a test case for one rule.

The function fills a fresh `File`. `expected` is the exact set of (rule, focus) over all rules. A focus is
`C_<code>` for a class, `P_<code>` for a property, `T_<code>` for a named type, and `<owner>/<entity>` for
an instance held by one of those.

`warnings` names the rules expected at that severity, and `variant` tells apart the cases that a loop makes
from one function. Any other keyword goes to `File`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from tests.builder import File


@dataclass(frozen=True)
class Case:
    name: str
    rule: str
    kind: str
    expected: frozenset
    warnings: frozenset
    build: Callable = field(repr=False, compare=False)
    file_options: dict = field(repr=False, compare=False)

    def file(self):
        f = File(**self.file_options)
        self.build(f)
        return f


CASES = []


def _register(kind, rule, expected, *, warnings=(), variant=None, **file_options):
    def decorator(build):
        name = "-".join(filter(None, [rule, build.__name__, variant]))
        reported = {reported_rule for reported_rule, _ in expected}
        if any(case.name == name for case in CASES):
            raise ValueError(f"two cases are named {name}")
        if (rule in reported) != (kind == "fails"):
            raise ValueError(f"{name}: the expected results contradict @{kind}")
        if not reported.issuperset(warnings):
            raise ValueError(f"{name}: a warning is not among the expected results")
        CASES.append(Case(name, rule, kind, frozenset(expected), frozenset(warnings), build, file_options))
        return build

    return decorator


def fails(rule, expected, **options):
    """The rule is false."""
    return _register("fails", rule, expected, **options)


def passes(rule, expected=(), **options):
    """The rule is true; `expected` lists any other rule that fires."""
    return _register("passes", rule, expected, **options)


def unknown(rule, expected=(), **options):
    """The dictionary is too incomplete to decide the rule, so the rule must stay silent."""
    return _register("unknown", rule, expected, **options)
