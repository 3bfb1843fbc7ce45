"""Lets one load at a time change a store on a server.

A check within the swap is not enough, since some servers let two updates run that do not see each other.
So a load first states its claim, and then looks for others. Of two that start together, one at least sees
the other.
"""

import hashlib
import os
import secrets
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import GRAPHS, literal
from plib_rdf.stores.backend import Backend

CLAIMS = NamedNode(GRAPHS + "claims")
# A claim lapses this long after its last sign of life.
LEASE_SECONDS = 600
_RENEWAL_SECONDS = 60
_ATTEMPTS = 4
_HOLDER, _ALIVE, _STEP = (NamedNode(f"{GRAPHS}key/{name}") for name in ("holder", "alive", "step"))
_SWAPPING, _SWAPPED = "swapping", "swapped"
# The claims of this process that are at work. Others of it are left over from a server that was out of reach.
_IN_USE: set[NamedNode] = set()


def _machine() -> str:
    """Tells apart the places in which a process id has a meaning, without naming them."""
    place = socket.gethostname()
    with suppress(OSError):
        place += os.readlink("/proc/self/ns/pid")
    return hashlib.sha256(place.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class _Rival:
    node: NamedNode
    holder: str
    alive: int
    steps: set[str]

    @property
    def seconds_left(self) -> float:
        return self.alive + LEASE_SECONDS - time.time()

    @property
    def has_lapsed(self) -> bool:
        # A server may go on with a swap whose sender has gone.
        is_swapping = self.steps == {_SWAPPING}
        return self.seconds_left <= 0 or (self._has_ended() and not is_swapping)

    def _has_ended(self) -> bool:
        if not self.holder:
            return True
        machine, _, process = self.holder.partition(" ")
        if machine != _machine() or os.name != "posix" or not process.isdecimal():
            return False
        if int(process) == os.getpid():
            return self.node not in _IN_USE
        try:
            os.kill(int(process), 0)  # signal 0 only asks whether the process exists
        except OSError as error:
            return isinstance(error, ProcessLookupError)
        return False


class Claim:
    def __init__(self, backend: Backend) -> None:
        self._backend, self.token = backend, secrets.token_hex(8)
        self.node = NamedNode(f"{CLAIMS.value}/{self.token}")
        # Whether the server may still be working on the swap.
        self.is_in_doubt = False

    @property
    def held(self) -> str:
        """A pattern that matches until another load takes the claim for lapsed."""
        return f"GRAPH {CLAIMS} {{ {self.node} {_HOLDER} ?holder }}"

    @property
    def swapping(self) -> str:
        return f"GRAPH {CLAIMS} {{ {self.node} {_STEP} {literal(_SWAPPING)} }}"

    @property
    def swapped(self) -> str:
        return f"GRAPH {CLAIMS} {{ {self.node} {_STEP} {literal(_SWAPPED)} }}"

    def is_swapped(self) -> bool:
        return any(each.node == self.node and _SWAPPED in each.steps for each in self._all())

    def is_held(self) -> bool:
        return any(each.node == self.node and each.holder for each in self._all())

    def acquire(self) -> None:
        for attempt in range(_ATTEMPTS):
            time.sleep(attempt * secrets.randbelow(200) / 1000)
            holder = literal(f"{_machine()} {os.getpid()}")
            facts = f"{self.node} {_HOLDER} {holder} ; {_ALIVE} {int(time.time())}"
            self._backend.update(f"INSERT DATA {{ GRAPH {CLAIMS} {{ {facts} }} }}")
            rivals = [each for each in self._all() if each.node != self.node]
            live = [rival for rival in rivals if not rival.has_lapsed]
            if not live:
                for rival in rivals:
                    self._remove(rival.node)
                return
            self._remove(self.node)
        minutes = int(max(rival.seconds_left for rival in live) // 60) + 1
        raise StoreError(
            f"{self._backend.name}: another load is changing this store; nothing was changed. Try again when "
            f"it is done, or in {minutes} minutes if it was cut off"
        )

    def renew(self) -> None:
        fact = f"GRAPH {CLAIMS} {{ {self.node} {_ALIVE} {int(time.time())} }}"
        self._backend.update(f"INSERT {{ {fact} }} WHERE {{ {self.held} }}")

    def release(self) -> None:
        if self.is_in_doubt:
            # The others wait until the swap shows, or the lease is over. A swap that has not begun is void.
            self._backend.update(f"DELETE WHERE {{ {self.held} }}", can_repeat=False)
        else:
            self._remove(self.node)

    def _remove(self, node: NamedNode) -> None:
        self._backend.update(f"DELETE WHERE {{ GRAPH {CLAIMS} {{ {node} ?p ?o }} }}")

    def _all(self) -> list[_Rival]:
        rows = self._backend.select("SELECT ?s ?p ?o { ?s ?p ?o }", CLAIMS)

        def values(node: NamedNode, link: NamedNode) -> list[str]:
            return [row[2].value for row in rows if (row[0], row[1]) == (node, link)]

        return [
            _Rival(
                node,
                min(values(node, _HOLDER), default=""),
                max(map(int, values(node, _ALIVE)), default=0),
                set(values(node, _STEP)),
            )
            for node in {row[0] for row in rows}
        ]


@contextmanager
def claimed(backend: Backend) -> Iterator[Claim]:
    claim, done = Claim(backend), threading.Event()
    if not backend.is_shared:
        yield claim
        return

    def keep_alive() -> None:
        while not done.wait(_RENEWAL_SECONDS):
            with suppress(StoreError):
                claim.renew()

    _IN_USE.add(claim.node)
    try:
        claim.acquire()
        threading.Thread(target=keep_alive, daemon=True).start()
        try:
            yield claim
        finally:
            done.set()
            with suppress(StoreError):
                claim.release()
    finally:
        _IN_USE.remove(claim.node)
