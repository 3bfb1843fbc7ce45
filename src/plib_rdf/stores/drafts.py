"""What the graphs of a store are to hold, or to gain and lose, as files of N-Triples."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path

from pyoxigraph import DefaultGraph, NamedNode, RdfFormat, Store

from plib_rdf.graph.terms import TextTriple
from plib_rdf.stores.register import Content

_LINES_AT_ONCE = 100_000
_DIGEST_BYTES = 16


def _digest(number: int) -> str:
    return f"{number % 256**_DIGEST_BYTES:0{2 * _DIGEST_BYTES}x}"


class Draft:
    """Its digest is a sum over the lines, so that it can follow a difference without the other lines."""

    def __init__(self, file: Path) -> None:
        self.file, self.triples, self.sum = file, 0, 0
        file.touch()

    def add(self, lines: Iterable[str]) -> None:
        ordered = sorted(lines)
        self.triples += len(ordered)
        with self.file.open("ab") as stream:
            for start in range(0, len(ordered), _LINES_AT_ONCE):
                encoded = [line.encode() for line in ordered[start : start + _LINES_AT_ONCE]]
                hashes = (blake2b(line, digest_size=_DIGEST_BYTES).digest() for line in encoded)
                self.sum += sum(map(int.from_bytes, hashes))
                stream.write(b"\n".join([*encoded, b""]))

    def lines(self) -> Iterator[str]:
        with self.file.open(encoding="utf-8", newline="\n") as lines:
            yield from (line[:-1] for line in lines)

    @property
    def content(self) -> Content:
        return Content(self.triples, _digest(self.sum))


@dataclass(frozen=True)
class Difference:
    removed: Draft
    added: Draft

    def applied_to(self, content: Content) -> Content:
        return Content(
            content.triples - self.removed.triples + self.added.triples,
            _digest(int(content.digest, 16) - self.removed.sum + self.added.sum),
        )


class Drafts:
    """A graph has either a whole draft or a difference. One that has neither stays as it is."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._files = folder, 0
        self.whole: dict[NamedNode, Draft] = {}
        self.differences: dict[NamedNode, Difference] = {}

    def __getitem__(self, graph: NamedNode) -> Draft:
        if graph not in self.whole:
            self.whole[graph] = self.draft_of(())
        return self.whole[graph]

    def draft_of(self, lines: Iterable[str]) -> Draft:
        self._files += 1
        draft = Draft(self._folder / f"{self._files}.nt")
        draft.add(lines)
        return draft

    def differ(self, graph: NamedNode, removed: Iterable[str], added: Iterable[str]) -> None:
        self.whole.pop(graph, None)
        self.differences[graph] = Difference(self.draft_of(removed), self.draft_of(added))


def lines_of(triples: Iterable[TextTriple]) -> Iterable[str]:
    return (f"{subject} {predicate} {value} ." for subject, predicate, value in triples)


def subject_of(line: str) -> str:
    return line[: line.index(" ")]


def as_stored(lines: Iterable[str]) -> set[str]:
    """The lines in the spelling that a store gives back, so that they can be compared with its own."""
    store = Store()
    store.load("\n".join([*lines, ""]), RdfFormat.N_TRIPLES, lenient=True)
    dump = store.dump(format=RdfFormat.N_TRIPLES, from_graph=DefaultGraph()) or b""
    return {line[:-1].decode() for line in io.BytesIO(dump)}
