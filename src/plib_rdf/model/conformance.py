"""The conformance classes of IEC 61360-5 that a file's content fits."""

from dataclasses import dataclass

from plib_rdf.schema import allowing_classes

LIIM_25 = "ISO13584_25_IEC61360_5"
_CLASSES = (1, 2, 3, 4, 5, 6, 7, 10, 11)
_NESTING_LIMITED = (4, 7)
_MOST_NAMED = 3


@dataclass(frozen=True)
class ConformanceClasses:
    """The classes that a file fits, and the class that it declares.

    `obstacles` are what keeps the content out of the declared class or, if it fits none, out of all.
    """

    fits: tuple[int, ...]
    declared: str | None
    obstacles: tuple[str, ...]

    @property
    def agrees(self) -> bool | None:
        """Whether the content fits the declared class. None if the file declares no class."""
        return None if self.declared is None else self.declared in map(str, self.fits)

    def describe(self) -> str:
        if self.fits:
            noun = "classes" if len(self.fits) > 1 else "class"
            fits = f"fits conformance {noun} {', '.join(map(str, self.fits))} of IEC 61360-5"
        else:
            fits = "fits no conformance class of IEC 61360-5"
        named = ", ".join(self.obstacles[:_MOST_NAMED])
        if len(self.obstacles) > _MOST_NAMED:
            named += ", ..."
        if self.declared is None:
            return f"{fits} (it uses {named})" if named else f"{fits} and declares none"
        if self.agrees:
            return f"{fits} and rightly declares {self.declared}"
        return f"{fits}, but declares {self.declared or 'no number'}" + (
            f", which has no {named}" if named else ""
        )


def conformance_classes(
    entities: set[str], edition: int, is_deeply_nested: bool, declared: str | None
) -> ConformanceClasses:
    allowed = {entity: allowing_classes(entity, edition) for entity in sorted(entities)}
    if is_deeply_nested:
        allowed["aggregates nested three deep"] = frozenset(_CLASSES).difference(_NESTING_LIMITED)
    fits = tuple(number for number in _CLASSES if all(number in classes for classes in allowed.values()))
    claimed = next((number for number in _CLASSES if str(number) == declared), None)
    obstacles = [
        name for name, classes in allowed.items() if not classes or (claimed and claimed not in classes)
    ]
    return ConformanceClasses(fits, declared, tuple(obstacles))
