"""The units that a catalogue's own classification or feature systems give to features that state none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

_VERSION_AT_END = re.compile(r"(?<![0-9.])(?:[ _-]v)?([0-9][0-9.]*)$")


@dataclass(frozen=True)
class FeatureSystem:
    """It holds only texts and mappings, since a store keeps it as JSON for the updates that come later."""

    name: str
    version: str | None = None
    # The code or symbol of each unit, by its id.
    spellings: dict[str, str] = field(default_factory=dict)
    # By the folded feature, the folded group, and the feature as it is written. The group is empty for a unit
    # that holds in the whole system.
    units: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)
    # The folded group from which each folded group inherits.
    parents: dict[str, str] = field(default_factory=dict)

    def add_unit(self, group: str, feature: str, unit: str) -> None:
        by_group = self.units.setdefault(feature.casefold(), {})
        by_group.setdefault(group.casefold(), {})[feature] = self.spellings.get(unit, unit)

    def units_of(self, groups: Sequence[str], names: Sequence[str]) -> set[str]:
        """The units in the nearest group that has the feature. The exact name beats another letter case."""
        for group in self._lineage(groups):
            for name in names:
                if by_name := self.units.get(name.casefold(), {}).get(group):
                    return {by_name[name]} if name in by_name else set(by_name.values())
        return set()

    def _lineage(self, groups: Sequence[str]) -> Iterator[str]:
        lineage = [group.casefold() for group in groups]
        for group in lineage:
            yield group
            parent = self.parents.get(group)
            if parent and parent not in lineage:
                lineage.append(parent)
        yield ""


def template_unit(
    systems: Sequence[FeatureSystem], system_name: str, groups: Sequence[str], names: Sequence[str]
) -> tuple[str | None, str | None]:
    """The unit of the feature with these names, or else why it is in doubt. Both are None if it has none."""
    meant = _systems_meant(systems, system_name)
    candidates = meant or [system for system in systems if _is_namesake(system, system_name)]
    units = sorted({unit for system in candidates for unit in system.units_of(groups, names)})
    if not units:
        return None, None
    if meant and len(units) == 1:
        return units[0], None
    source = "the catalogue's templates give" if meant else f"another version than {system_name!r} gives"
    return None, (
        f"the unit is in doubt, since {source} {names[0]!r} the unit {' or '.join(units)}; give FUNIT, or "
        "name the system and the feature as the catalogue declares them"
    )


def unit_spelling(systems: Sequence[FeatureSystem], system_name: str, unit: str) -> str:
    """The code or symbol of a unit that the system declares. Any other unit stays as it is written."""
    meant = _systems_meant(systems, system_name)
    spellings = {system.spellings[unit] for system in meant if unit in system.spellings}
    return spellings.pop() if len(spellings) == 1 else unit


def version_numbers(version: str | None) -> tuple[int, ...]:
    """A version as numbers that compare, such that 1, 1.0 and 001.000 are the same."""
    numbers = [int(digits) for digits in re.findall("[0-9]{1,18}", version or "")]
    while len(numbers) > 1 and numbers[-1] == 0:
        numbers.pop()
    return tuple(numbers)


def _systems_meant(systems: Sequence[FeatureSystem], written: str) -> Sequence[FeatureSystem]:
    if not written or not systems:
        return systems
    exact = [
        system
        for system in systems
        if written.casefold() in (system.name.casefold(), f"{system.name}-{system.version}".casefold())
    ]
    return exact or [system for system in systems if _may_be(system, written)]


def _may_be(system: FeatureSystem, written: str) -> bool:
    """Whether the names agree, and the versions too where both are stated."""
    own = _stem_and_version(system.name)[1] or version_numbers(system.version)
    cited = _stem_and_version(written)[1]
    return _is_namesake(system, written) and (not own or not cited or own == cited)


def _is_namesake(system: FeatureSystem, written: str) -> bool:
    return _stem_and_version(system.name)[0] == _stem_and_version(written)[0]


@lru_cache(maxsize=1024)
def _stem_and_version(name: str) -> tuple[str, tuple[int, ...]]:
    folded = name.casefold()
    version = _VERSION_AT_END.search(folded)
    stem = folded[: version.start()] if version else folded
    return re.sub(r"[\W_]", "", stem), version_numbers(version[1] if version else None)
