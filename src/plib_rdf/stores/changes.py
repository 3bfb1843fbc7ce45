"""Changes the graphs of a store in such a way that a failure leaves the store as it was."""

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import GRAPHS, XSD, literal, term
from plib_rdf.stores.backend import Backend, NoAnswer
from plib_rdf.stores.claims import Claim
from plib_rdf.stores.drafts import Draft, Drafts, lines_of
from plib_rdf.stores.register import REGISTER, Register, part_of
from plib_rdf.support import progress

# This graph lists the graphs that are to be dropped unless the register names them.
LEFTOVERS = NamedNode(GRAPHS + "leftovers")
_NUMBER = re.compile(rf'(.*) "(-?[0-9]+(?:\.[0-9]+)?)"\^\^<{XSD}(?:integer|double)> \.\n')
_ALL = "{ ?s ?p ?o }"
# After a swap that gave no answer, the store is asked this often, at growing intervals, what came of it.
_INQUIRIES = 5


def apply(
    backend: Backend, claim: Claim, before: Register, after: Register, drafts: Drafts, counts_all: bool
) -> bool:
    """Upload what differs from the stored graphs, swap it in, and tell whether there was anything.

    `after` has the contents of the graphs that stay as they are, and gets those of the drafts.
    With `counts_all`, a graph is also sent again if someone has changed its size.
    """
    _clear_leftovers(backend, before)
    _reduce(backend, before, after, drafts, counts_all)
    if not (drafts.whole or drafts.differences) and after.holds_the_same_as(before):
        return False
    after.revision = claim.token
    staged = _Staging(backend, before, claim.token)
    for graph, draft in drafts.whole.items():
        staged.replace(graph, draft)
    for graph, difference in drafts.differences.items():
        staged.change(graph, difference.removed, difference.added)
    staged.replace(REGISTER, drafts.draft_of(lines_of(after.triples())))
    try:
        staged.upload(gone=before.contents.keys() - after.contents.keys())
        progress.step("Swapping the new graphs in")
        _swap(backend, claim, before, staged)
    finally:
        with suppress(StoreError):  # the next load clears them
            if not claim.is_in_doubt and (not backend.is_shared or claim.is_held()):
                _clear_leftovers(backend, Register.read(backend))
    return True


def _reduce(backend: Backend, before: Register, after: Register, drafts: Drafts, counts_all: bool) -> None:
    """Give `after` its contents. Drop the drafts that change nothing, and make differences of others."""
    for graph, difference in drafts.differences.items():
        after.contents[graph] = difference.applied_to(before.contents[graph])
    for graph, draft in list(drafts.whole.items()):
        after.contents[graph], stored = draft.content, before.contents.get(graph)
        if stored == draft.content and not (counts_all and backend.count(graph) != draft.triples):
            del drafts.whole[graph]
        elif (
            stored
            and part_of(graph) != "copy"
            and 0 < max(stored.triples, draft.triples) < backend.most_compared
        ):
            was = {f"{quad.triple} ." for quad in backend.quads([(None, None, None)], [graph])}
            will_be = set(draft.lines())
            if len(was ^ will_be) < len(will_be):
                drafts.differ(graph, was - will_be, will_be - was)
    for graph, content in list(after.contents.items()):
        if not content.triples and part_of(graph) == "keys":
            del after.contents[graph]
            drafts.whole.pop(graph, None)
            drafts.differences.pop(graph, None)


class _Staging:
    """The graphs that are uploaded under other names, and the operations that put them into effect."""

    def __init__(self, backend: Backend, before: Register, token: str) -> None:
        self._backend, self._before, self._prefix = backend, before, f"{GRAPHS}staging/{token}/"
        self._uploads: dict[NamedNode, Draft] = {}
        self._steps: list[tuple[str, NamedNode, NamedNode | None]] = []

    def _staged(self, graph: NamedNode, draft: Draft, role: str) -> NamedNode | None:
        if not draft.triples:
            return None
        stage = NamedNode(f"{self._prefix}{role}/{graph.value.removeprefix(GRAPHS)}")
        self._uploads[stage] = draft
        return stage

    def replace(self, graph: NamedNode, draft: Draft) -> None:
        if self._backend.hides_new_graphs and graph != REGISTER and graph not in self._before.contents:
            self._uploads[graph] = draft
        else:
            self._steps.append(("REPLACE", graph, self._staged(graph, draft, "whole")))

    def change(self, graph: NamedNode, removed: Draft, added: Draft) -> None:
        for verb, draft in (("DELETE", removed), ("INSERT", added)):
            if stage := self._staged(graph, draft, verb.lower()):
                self._steps.append((verb, graph, stage))

    def upload(self, gone: Iterable[NamedNode]) -> None:
        if listed := [*self._uploads, *gone]:
            self._backend.update(_listing(listed))
        for number, (stage, draft) in enumerate(self._uploads.items()):
            progress.step("Loading graphs", number, len(self._uploads))
            self._backend.upload(draft.file, stage)
            _check_count(self._backend, stage, draft.file, draft.triples)

    def operations(self, condition: str) -> Iterable[str]:
        """MOVE takes no condition, and some servers fail on it."""
        for verb, graph, stage in self._steps:
            if verb != "REPLACE":
                yield _copying(verb, graph, stage, condition)
            elif not condition:
                yield f"MOVE {stage} TO {graph}" if stage else f"DROP SILENT GRAPH {graph}"
            else:
                yield _copying("DELETE", graph, graph, condition)
                if stage:
                    yield _copying("INSERT", graph, stage, condition)


def _copying(verb: str, graph: NamedNode, source: NamedNode | None, condition: str) -> str:
    return f"{verb} {{ GRAPH {graph} {_ALL} }} WHERE {{ {condition} GRAPH {source} {_ALL} }}"


def _swap(backend: Backend, claim: Claim, before: Register, staged: _Staging) -> None:
    if not backend.is_shared:
        backend.update(" ;\n".join(staged.operations("")), can_repeat=False)
        return
    overtaken = StoreError(f"{backend.name}: another load changed the store meanwhile; run this one again")
    backend.update(f"INSERT {{ {claim.swapping} }} WHERE {{ {claim.held} }}")
    if not claim.is_held() or Register.read(backend) != before:
        raise overtaken
    if backend.is_exact:
        revisions = f"GRAPH {REGISTER} {{ {REGISTER} {term('storeRevision')} ?revision }}"
        is_as_before = (
            f'OPTIONAL {{ {revisions} }} FILTER (COALESCE(?revision, "") = {literal(before.revision)})'
        )
        first = f"INSERT {{ {claim.swapped} }} WHERE {{ {claim.held} {is_as_before} }}"
        operations = [first, *staged.operations(claim.swapped)]
    else:
        # Virtuoso cannot copy a large graph by a pattern, and commits each operation by itself.
        operations = [*staged.operations(""), f"INSERT DATA {{ {claim.swapped} }}"]
    claim.is_in_doubt, failure = True, None
    try:
        backend.update(" ;\n".join(operations), can_repeat=False)
    except NoAnswer as error:
        failure = error
    except StoreError:
        claim.is_in_doubt = False
        raise
    is_swapped = _is_swapped(backend, claim, failure)
    claim.is_in_doubt = False
    if not is_swapped:
        raise overtaken


def _is_swapped(backend: Backend, claim: Claim, failure: NoAnswer | None) -> bool:
    """After a `failure`, only a yes settles the matter."""
    is_answered = failure is None
    for number in range(_INQUIRIES):
        time.sleep(number * min(backend.timeout, 5))
        try:
            if (is_swapped := claim.is_swapped()) or is_answered:
                return is_swapped
        except NoAnswer as error:
            failure = failure or error
    raise StoreError(
        f"{failure}. It is not known whether the change was made, since the server may still be at it. "
        "The store will have all of it or none; `plib-rdf store list` shows which"
    )


def _insertion(graph: NamedNode, lines: Iterable[str]) -> str:
    return "\n".join([f"INSERT DATA {{ GRAPH {graph} {{", *lines, "} }"])


def _listing(graphs: Iterable[NamedNode]) -> str:
    return _insertion(LEFTOVERS, (f"{LEFTOVERS} {term('leftover')} {graph} ." for graph in graphs))


def _clear_leftovers(backend: Backend, register: Register) -> None:
    listed = [row[0] for row in backend.select("SELECT ?graph { ?s ?p ?graph }", LEFTOVERS)]
    unused = [graph for graph in listed if graph not in register.contents and graph.value.startswith(GRAPHS)]
    if listed:
        backend.drop([*unused, LEFTOVERS])


def _check_count(backend: Backend, graph: NamedNode, file: Path, sent: int) -> None:
    count = backend.count(graph)
    if count != sent and not _count_by_value(file) <= count < sent:
        raise StoreError(
            f"{backend.name}: {sent:,} triples were sent, but the store counts {count:,}; nothing was changed"
        )


def _count_by_value(file: Path) -> int:
    """Count the triples of a file as Virtuoso does, to which 1 and 1.0 are one term."""
    numbers, others = set(), 0
    with file.open(encoding="utf-8", newline="\n") as lines:
        for line in lines:
            if match := _NUMBER.fullmatch(line):
                numbers.add((match[1], float(match[2])))
            else:
                others += 1
    return len(numbers) + others
