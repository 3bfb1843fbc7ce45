"""Makes pySHACL fill the messages of SPARQL constraints our way, for the length of one call.

pySHACL hands bound values to re.sub as templates, and so fails on any text with a backslash. It has no hook
for this. So its method is replaced while we validate, and put back afterwards. Meanwhile, calls from other
threads go through to the original.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from pyshacl.constraints.constraint_component import ConstraintComponent

from plib_rdf.validation.messages import fill

_METHOD = "_format_sparql_based_result_message"
_describe: ContextVar[Callable[[Any], str] | None] = ContextVar("describe", default=None)


class _Replacement:
    """Keeps our method in place of pySHACL's while at least one thread needs it."""

    def __init__(self) -> None:
        self._lock, self._users = threading.Lock(), 0
        self.original: Callable[..., Any] = getattr(ConstraintComponent, _METHOD)

    def acquire(self) -> None:
        with self._lock:
            if self._users == 0:
                self.original = getattr(ConstraintComponent, _METHOD)
                setattr(ConstraintComponent, _METHOD, _format_message)
            self._users += 1

    def release(self) -> None:
        with self._lock:
            self._users -= 1
            if self._users == 0:
                setattr(ConstraintComponent, _METHOD, self.original)


_replacement = _Replacement()


@contextmanager
def values_described_by(describe: Callable[[Any], str]) -> Iterator[None]:
    """Within this context, pySHACL's messages show each rdflib term in the words that `describe` gives."""
    token = _describe.set(describe)
    _replacement.acquire()
    try:
        yield
    finally:
        _replacement.release()
        _describe.reset(token)


def _format_message(component: ConstraintComponent, message: str, bound: Any) -> Any:
    describe = _describe.get()
    if describe is None:
        return _replacement.original(component, message, bound)
    values = _by_name(bound)
    return fill(message, lambda name: None if values.get(name) is None else describe(values[name]))


def _by_name(bound: Any) -> dict[str, Any]:
    """pySHACL gives a dict, or a tuple of this, path and value that may end in a dict of the others."""
    if isinstance(bound, dict):
        return bound
    this, path, value, *rest = bound
    others = rest[0] if rest else {}
    return {"this": this, "path": path, "value": value, **others}
