"""IEC 61360 and ISO 13584 (PLIB) dictionaries as RDF.

Names are loaded on first use, so that `plib-rdf --help` does not wait for the graph libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from plib_rdf.errors import IdentifierError, InputError, OutputError, PlibError, StoreError

if TYPE_CHECKING:
    from plib_rdf.comparing import Change, ChangedElement, Comparison
    from plib_rdf.dictionary import Dictionary, read
    from plib_rdf.model.coverage import Completeness
    from plib_rdf.model.summary import InputSummary
    from plib_rdf.model.value_formats import ValueFormat
    from plib_rdf.queries import QueryResult, StoredQuery, stored_queries
    from plib_rdf.queries.description import Description
    from plib_rdf.reports import Report
    from plib_rdf.store import Store
    from plib_rdf.stores.register import StoreEntry
    from plib_rdf.validation import Result, Rule, rules

__all__ = [
    "Change",
    "ChangedElement",
    "Comparison",
    "Completeness",
    "Description",
    "Dictionary",
    "IdentifierError",
    "InputError",
    "InputSummary",
    "OutputError",
    "PlibError",
    "QueryResult",
    "Report",
    "Result",
    "Rule",
    "Store",
    "StoreEntry",
    "StoreError",
    "StoredQuery",
    "ValueFormat",
    "read",
    "rules",
    "stored_queries",
]

_HOMES = {
    "Change": "comparing",
    "ChangedElement": "comparing",
    "Comparison": "comparing",
    "Completeness": "model.coverage",
    "Description": "queries.description",
    "Dictionary": "dictionary",
    "InputSummary": "model.summary",
    "QueryResult": "queries",
    "Report": "reports",
    "Result": "validation",
    "StoredQuery": "queries",
    "Store": "store",
    "StoreEntry": "stores.register",
    "Rule": "validation",
    "ValueFormat": "model.value_formats",
    "read": "dictionary",
    "rules": "validation",
    "stored_queries": "queries",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'plib_rdf' has no attribute {name!r}")
        return getattr(import_module(f"plib_rdf.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
