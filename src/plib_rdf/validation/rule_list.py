"""What the shapes say about their rules."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache, lru_cache

from plib_rdf.errors import IdentifierError
from plib_rdf.graph.working import Term, text_of
from plib_rdf.validation.results import Severity
from plib_rdf.validation.shape_files import PROFILES, product_patterns, shipped_shapes
from plib_rdf.validation.shapes import Shapes, severity_of


@dataclass(frozen=True)
class Rule:
    """What a rule id stands for."""

    id: str
    severity: Severity
    clause: str | None = None
    description: str | None = None
    # Where the printed text is not followed to the letter.
    reading: str | None = None
    # The rule that states the same condition, and under which people see both.
    same_as: str | None = None
    severity_in_edition_1: Severity | None = None
    messages: tuple[str, ...] = ()
    file: str = ""

    @property
    def topic(self) -> str:
        """The name of its shape file, or of its profile."""
        return (
            self.file.removeprefix("shapes/").removeprefix("profiles/").removesuffix(".ttl").partition("/")[0]
        )

    @property
    def severity_text(self) -> str:
        milder = self.severity_in_edition_1
        return f"{self.severity} ({milder} in edition 1)" if milder else self.severity


def rules(pattern: str | None = None) -> dict[str, Rule]:
    """The rules that ship with plib-rdf, those of the profiles too, by id.

    A `pattern` picks some of them by id, with `*` for anything.
    """
    shipped = rules_of(shipped_shapes(PROFILES)) | product_rules()
    if pattern is None:
        return shipped
    chosen = matching_rules([pattern], shipped)
    return {id: rule for id, rule in shipped.items() if id in chosen}


@cache
def product_rules() -> dict[str, Rule]:
    """The rules for products, by id. Most have no shape until one is generated from a dictionary."""
    shapes = product_patterns()
    described = (node for node in shapes.index if shapes.objects(node, "sh:description"))
    return {id: _rule(shapes, id, [node]) for node in described if (id := shapes.text(node, "rule"))}


@lru_cache(maxsize=4)
def rules_of(shapes: Shapes) -> dict[str, Rule]:
    by_id: defaultdict[str, list[Term]] = defaultdict(list)
    for shape in shapes.targeted:
        by_id[shapes.rule_id(shape)].append(shape)
    found = [_rule(shapes, id, group) for id, group in by_id.items()]
    return {
        rule.id: rule
        for rule in sorted(found, key=lambda rule: (_numbered(rule.clause or ""), _numbered(rule.id)))
    }


def _rule(shapes: Shapes, id: str, group: list[Term]) -> Rule:
    # Of the shapes that share an id, the one with a description speaks for the rule.
    main = next((shape for shape in group if shapes.objects(shape, "sh:description")), group[0])
    holders = [holder for shape in group for holder in (shape, *shapes.objects(shape, "sh:sparql"))]
    messages = [text_of(message) for holder in holders for message in shapes.objects(holder, "sh:message")]
    milder = shapes.text(main, "severityInEdition1")
    return Rule(
        id,
        severity_of(shapes.text(main, "sh:severity")),
        shapes.text(main, "clause"),
        shapes.text(main, "sh:description"),
        next((reading for shape in group if (reading := shapes.text(shape, "reading"))), None),
        next(map(shapes.rule_id, shapes.objects(main, "sameConditionAs")), None),
        severity_of(milder) if milder else None,
        tuple(dict.fromkeys(re.sub(r"\{[?$](\w+)\}", r"<\1>", message) for message in messages)),
        shapes.file_of[main],
    )


def _numbered(text: str) -> str:
    """A sort key that puts 5.9 before 5.10, and WR2 before WR10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(6), text)


def matching_rules(patterns: Iterable[str], loaded: Mapping[str, Rule]) -> set[str]:
    """The ids that the patterns name, in any letter case. A pattern that names none is refused."""
    wanted = list(patterns)
    if not wanted:
        return set()
    ids = {id.lower(): id for id in (*rules(), *loaded)}
    matches: set[str] = set()
    for pattern in wanted:
        key = pattern.strip().lower()
        found = {ids[key]} if key in ids else {id for lower, id in ids.items() if fnmatchcase(lower, key)}
        if not found:
            nearest = [ids[each] for each in difflib.get_close_matches(pattern.lower(), ids)]
            raise IdentifierError(
                f"no rule is named {pattern!r}" + ("; the nearest are:" if nearest else ""), nearest
            )
        matches |= found
    return matches
