"""Pickles a job for a worker. One process does this for the whole cluster, so its pace is the limit."""

import io
import pickle
from collections.abc import Callable
from dataclasses import fields
from operator import attrgetter
from typing import Any

from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.model.products import Given, Members, Product, Text
from plib_rdf.model.submodels import Element
from plib_rdf.support.memory import collector_paused


def _as_call(record: type[Any]) -> Callable[[Any], tuple[Any, ...]]:
    """A reducer that pickles a record as a call of its class.

    Left to itself, pickle stores the slots of each object by name, which takes over twice as long.
    """
    arguments = attrgetter(*(field.name for field in fields(record)))
    return lambda instance: (record, arguments(instance))


_RECORDS = (Element, Given, ListedProduct, Members, Product, Text)
_REDUCERS: dict[type, Any] = {each: _as_call(each) for each in _RECORDS}


@collector_paused()
def packed(job: object) -> bytes:
    content = io.BytesIO()
    pickler = pickle.Pickler(content)
    pickler.dispatch_table = _REDUCERS
    pickler.dump(job)
    return content.getvalue()
