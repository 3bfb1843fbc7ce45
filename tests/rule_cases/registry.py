"""Decorators that register a function as a test case for one rule.

The function fills a fresh `File`. `expected` is the exact set of (rule, focus) over all rules.

A focus is one of these, with the code exactly as the file has it, even if faulty or empty:

- `C_<code>` for a class, `P_<code>` a property, `T_<code>` a named type, `D_<code>` a document, `L_<code>`
  a dictionary identification, and `S` any supplier.
- `<owner>/<entity>` for an instance held by one of those, such as `P_X/level_type`. The owner is the
  nearest concept, so a class owns its constraints and constants. An aggregate and the
  entity_instance_type_for_aggregate around it are one node, named after the aggregate: `P_X/list_type`.
- `-/<entity>` for an instance that no concept holds: `-/language_code` (also for the plain string of
  edition 1), `-/present_translations`, `-/global_language_assignment`, `-/library_iim_identification`.

Which node a rule blames:

- Rules of item_names, dates and administrative_data: their holder.
- Rules of a defined type, such as code_type: the node whose attribute holds the text.
- UR1 of a BSU: the concept.
- single_language_assignment and allowed_language_assignment_rule: `-/global_language_assignment`.
- unique_constraint_id: each of the constraints.
- allowed_named_type_usage_rule: the class.
- allowed_entity_instance_type_in_liim_25_rule and nesting_level_aggregate_limit_rule: the outermost
  offending data type.

Informal propositions have other ids, and the cases say nothing about them.

`warnings` names the rules expected at that severity, and `variant` tells apart the cases that a loop makes
from one function. Any other keyword goes to `File`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps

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


def tabulate(rule, focus, build, *, good=None, bad=None, undecided=None, twins=(), **options):
    """Register `build(f, entry)` for each entry of three tables, which are keyed by variant.

    A bad entry breaks `rule` and its `twins` at `focus`; the others break nothing.
    """
    broken = {(each, focus) for each in (rule, *twins)}
    for outcome, table, expected in ((passes, good, ()), (fails, bad, broken), (unknown, undecided, ())):
        for variant, entry in (table or {}).items():

            @outcome(rule, expected, variant=variant, **options)
            @wraps(build)
            def case(f, entry=entry):
                build(f, entry)
