"""Compares two releases, and judges each change."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from plib_rdf.diff.change_rules import STEPS, Demand, Step, demand_of, numbering_faults, step_taken
from plib_rdf.diff.comparison import STATUSES, Change, ChangedElement, Comparison, Status, Verdict
from plib_rdf.diff.differences import Difference, Operation, differences
from plib_rdf.diff.etim import changed_etim
from plib_rdf.diff.outline import Element, Fact, Outline
from plib_rdf.diff.products import newly_failing
from plib_rdf.diff.templates import changed_templates
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.identifiers import Identity
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input

_LISTED = "applicable_data_element_type"
# These dates change with every new version or revision, which is expected and not reported.
_DATES = {"version_released_on": "version", "revision_released_on": "revision"}


def compare(old: Index, new: Index, products: "list[Input]", options: ReadOptions) -> Comparison:
    before, after = Outline(old.graph), Outline(new.graph)
    releases = _Releases(before, after)
    elements = [
        _entry("added", None, element)
        for key, element in after.elements.items()
        if key not in before.elements
    ]
    for key, element in before.elements.items():
        if key not in after.elements:
            elements.append(_entry("removed", element, None))
        elif changed := releases.changed(key):
            elements.append(changed)
    elements += changed_templates(old.graph, new.graph)
    if old.etim.is_loaded or new.etim.is_loaded:
        elements += changed_etim(old.graph, new.graph)
    elements.sort(key=lambda entry: (STATUSES.index(entry.status), entry.kind, entry.supplier, entry.code))
    results, notices = newly_failing(old, new, products, options) if products else ([], [])
    return Comparison(tuple(elements), tuple(results), tuple(notices))


def _entry(status: Status, old: Element | None, new: Element | None) -> ChangedElement:
    shown = new or old
    assert shown
    numbers = [
        number for each in (old, new) for number in ((each.version, each.revision) if each else (None, None))
    ]
    entry = ChangedElement(shown.kind, shown.identity.supplier, shown.code, shown.name, status)
    return replace(
        entry,
        old_version=numbers[0],
        old_revision=numbers[1],
        new_version=numbers[2],
        new_revision=numbers[3],
    )


class _Releases:
    def __init__(self, before: Outline, after: Outline) -> None:
        self._before, self._after = before, after
        # By property, the codes of the classes that no longer have it, and of those that list it anew.
        self._classes: defaultdict[Identity, tuple[set[Fact], set[Fact]]] = defaultdict(
            lambda: (set(), set())
        )
        for key, new in after.elements.items():
            old = before.elements.get(key)
            had = before.applicable(old, "describedBy") if old else {}
            has = after.applicable(new, "describedBy")
            if had.keys() != has.keys():
                for property in had.keys() - after.applicable(new).keys():
                    self._classes[property][0].add((new.code, ""))
                for property in has.keys() - had.keys():
                    if property.supplier == key.supplier:
                        self._classes[property][1].add((new.code, ""))

    def changed(self, key: Identity) -> ChangedElement | None:
        before, after = self._before, self._after
        old, new = before.elements[key], after.elements[key]
        had, has, got = before.applicable(old), after.applicable(new), step_taken(old, new)
        found = list(differences(before, old, after, new))
        if key in self._classes:
            lost, gained = self._classes[key]
            found.append(Difference("applicable_class", frozenset(lost), frozenset(gained)))
        changes = [
            _judged(
                part,
                operation,
                demand_of(
                    part,
                    old,
                    new,
                    operation,
                    part.attribute == "superclass" and self._loses_inherited(old, new),
                ),
                got,
            )
            for difference in found
            if not _is_expected_date(difference, got)
            for part, operation in self._parts(difference, had.keys() - has.keys())
        ]
        changes += [
            _judged(difference, difference.operation, demand, got)
            for difference, demand in numbering_faults(old, new)
        ]
        if not (changes or had.keys() != has.keys() or got != "nothing"):
            return None
        is_deprecated = "is_deprecated" in new.attributes.keys() - old.attributes.keys()
        return replace(
            _entry("deprecated" if is_deprecated else "changed", old, new),
            got=got,
            changes=tuple(changes),
            gained=tuple(sorted(after.describe(has[property]) for property in has.keys() - had.keys())),
            lost=tuple(sorted(before.describe(had[property]) for property in had.keys() - has.keys())),
        )

    @staticmethod
    def _parts(change: Difference, gone: set[Identity]) -> Iterator[tuple[Difference, Operation]]:
        """Splits a change to the properties that a class lists into what is added, moved and deleted.

        A property that a class stops listing but still inherits has moved, and is not deleted.
        """
        if change.attribute != _LISTED:
            yield change, change.operation
            return
        codes = {property.code for property in gone}
        deleted = frozenset(fact for fact in change.lost if fact[0].rpartition("#")[2] in codes)
        if change.gained:
            yield replace(change, lost=frozenset()), "add"
        if change.lost - deleted:
            yield replace(change, lost=change.lost - deleted, gained=frozenset()), "modify"
        if deleted:
            yield replace(change, lost=deleted, gained=frozenset()), "delete"

    def _loses_inherited(self, old: Element, new: Element) -> bool:
        """Whether a class loses something inherited by getting another superclass.

        What a superclass loses while it stays the superclass is the fault of that superclass.
        """
        before, after = self._before, self._after
        if before.applicable(old, "itsSuperclass").keys() == after.applicable(new, "itsSuperclass").keys():
            return False
        links = ("knownApplicableProperty", "knownApplicableDataType")
        if (before.visible(old) - after.visible(new)) & after.elements.keys():
            return True
        own = {key for link in ("describedBy", "importedProperty") for key in before.applicable(old, link)}
        return any(
            before.applicable(old, link).keys() - after.applicable(new, link).keys() - own for link in links
        )


def _is_expected_date(change: Difference, got: Step) -> bool:
    step = _DATES.get(change.attribute)
    return bool(step and change.gained and got in (step, "version"))


def _judged(change: Difference, operation: Operation, demand: Demand, got: Step) -> Change:
    is_enough = [STEPS.index(got) >= STEPS.index(each) for each in demand.steps]
    verdict: Verdict = (
        "uncovered" if not is_enough else "kept" if all(is_enough) else "open" if any(is_enough) else "broken"
    )
    attribute = f"{change.attribute} of the value {change.of_value}" if change.of_value else change.attribute
    return Change(
        attribute, operation, _shown(change.lost), _shown(change.gained), demand.steps, verdict, demand.reason
    )


def _shown(facts: Iterable[Fact]) -> tuple[str, ...]:
    return tuple(
        f"{text} @{tag}" if tag else text for text, tag in sorted(facts, key=lambda each: each[::-1])
    )
