"""docs/rules.md, made from the shapes."""

from collections import defaultdict

from plib_rdf.support import resources
from plib_rdf.validation import Rule, rules

_INTRODUCTION = """\
# Rules

<!-- Generated from shapes/ by `make generate`. Do not edit. -->

`plib-rdf rules ID` explains a rule, and `--ignore ID` leaves it out. Ids with `WR` or `UR` are the formal
propositions of IEC 61360-2:2012 and IEC 61360-5:2004; a rule without a label there is `WR1` or `UR1`.
A *reading* says where the printed text is not followed to the letter.
"""
_STRUCTURE = """
## Structure

Each attribute has a rule for its type, cardinality and obligation, named `entity.attribute`.
`entity.abstract` demands a subtype, and `entity.oneof` allows only one of those that exclude each other.
All are violations.

| Entity | Rules |
|---|---|
"""


def rules_page() -> str:
    by_topic: defaultdict[str, list[Rule]] = defaultdict(list)
    for rule in sorted(
        rules().values(), key=lambda rule: ("/profiles/" in rule.file, rule.topic == "informal")
    ):
        by_topic[rule.topic].append(rule)
    structural = by_topic.pop("structure")
    return (
        _INTRODUCTION + "".join(map(_section, by_topic.values())) + _STRUCTURE + _structure_rows(structural)
    )


def _section(group: list[Rule]) -> str:
    if "/profiles/" in group[0].file:
        title = f"With `--profile {group[0].topic}`"
    else:
        first_line = (resources.SHAPES.parent / group[0].file).read_text(encoding="utf-8").partition("\n")[0]
        title = first_line.removeprefix("# ").partition(" (")[0].rstrip(".")
    rows = "".join(
        f"| `{rule.id}` | {rule.clause} | {rule.severity_text} | {_text(rule)} |\n" for rule in group
    )
    return f"\n## {title}\n\n| Rule | Clause | Severity | What must hold |\n|---|---|---|---|\n{rows}"


def _text(rule: Rule) -> str:
    text = rule.description or ""
    if rule.same_as:
        text += f" Same condition as `{rule.same_as}`."
    if rule.reading:
        text += f"<br>*Reading:* {rule.reading}"
    return text.replace("|", "\\|")


def _structure_rows(structural: list[Rule]) -> str:
    by_entity: defaultdict[str, list[str]] = defaultdict(list)
    for rule in structural:
        entity, _, name = rule.id.partition(".")
        by_entity[entity].append(name)
    return "".join(f"| `{entity}` | {', '.join(names)} |\n" for entity, names in sorted(by_entity.items()))
