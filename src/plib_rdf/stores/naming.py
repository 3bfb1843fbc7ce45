"""Which dictionary of a store each input becomes."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from plib_rdf.errors import StoreError, option
from plib_rdf.pipeline.assembly import MappedInputs
from plib_rdf.pipeline.sorting import Input


class Names:
    """A file, folder or archive gives its name, without the extension, to all that is in it."""

    def __init__(self, inputs: "Sequence[Input]", name: str | None) -> None:
        paths = [Path(each) for each in inputs if isinstance(each, str | os.PathLike)]
        if name is not None and not (name.strip() and name.isprintable()):
            raise StoreError(f"{name!r} cannot be the name of a dictionary")
        if name is None and len(paths) < len(inputs):
            raise StoreError("a graph or DataFrame has no file to name it after; give a name")
        self._name = name
        self._by_path = {_printable(str(path)): name or _printable(_stem(path)) for path in paths}
        self.all = {name} if name else set(self._by_path.values())

    def of(self, file: str) -> str:
        holders = [path for path in self._by_path if file.startswith(path) or path == "."]
        return self._name or self._by_path[max(holders or self._by_path, key=len)]


def _stem(path: Path) -> str:
    return (path.resolve().name if path.is_dir() else path.stem) or "dictionary"


def _printable(text: str) -> str:
    return os.fsencode(text).decode("utf-8", "replace")


def check_replacement(name: str, old: MappedInputs, new: MappedInputs) -> None:
    """Refuse to replace a stored dictionary with one that shares no element with it.

    Two files may be called dictionary.ttl and have nothing to do with each other.
    """
    described = _described(old)
    if described and described.isdisjoint(_described(new)):
        raise StoreError(
            f"the store has a dictionary named {name} (from {old.files[0]}) that shares no element with this "
            f"one; give {option('name', name)} to replace it, or another name to keep both"
        )


def check_update_replacement(name: str, old: MappedInputs, new: MappedInputs) -> None:
    """Refuse to let an update replace what it builds on, as suppliers often give each file the same name."""
    before, after = _transactions(old), _transactions(new)
    if after and all(kind != "whole" for kind, *_ in after) and not before <= after:
        raise StoreError(
            f"the store has a catalogue or update named {name} (from {old.files[0]}), which this update "
            f"would replace; give another {option('name')} to apply it after that one, or "
            f"{option('name', name)} to replace it"
        )


def _transactions(mapped: MappedInputs) -> set[tuple[str, str | None, int | None]]:
    transactions = (catalogue.transaction for catalogue in mapped.catalogues)
    return {(each.kind, each.version, each.number) for each in transactions if each}


def _described(mapped: MappedInputs) -> set[str]:
    nodes = (node for each in mapped.contributions for node in each.instances("dictionary_element"))
    return {re.sub(r"-v[^/]*$", "", node) for node in nodes if not node.endswith("/supplier>")}
