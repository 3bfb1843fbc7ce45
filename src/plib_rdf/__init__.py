"""IEC 61360 and ISO 13584 (PLIB) dictionaries as RDF.

Names are loaded on first use, so that `plib-rdf --help` does not wait for the graph libraries.
"""

from typing import TYPE_CHECKING

from plib_rdf.errors import IdentifierError, InputError, OutputError, PlibError, StoreError
from plib_rdf.support.lazy import lazy_names

if TYPE_CHECKING:
    from plib_rdf.api.dictionary import Dictionary
    from plib_rdf.api.elements import DictionaryClass, Elements, Product, Property
    from plib_rdf.api.reading import read
    from plib_rdf.api.store import Store
    from plib_rdf.diff.comparison import Change, ChangedElement, Comparison
    from plib_rdf.model.coverage import Completeness, SubmodelCounts, ValueCounts
    from plib_rdf.model.identifiers import Irdi
    from plib_rdf.model.summary import InputSummary
    from plib_rdf.model.value_formats import ValueFormat
    from plib_rdf.queries import QueryResult, StoredQuery, stored_queries
    from plib_rdf.queries.description import Description
    from plib_rdf.stores.register import StoreEntry
    from plib_rdf.support.version import __version__ as __version__
    from plib_rdf.validation import Result, Rule, rules
    from plib_rdf.validation.reports import Report

__all__ = [
    "Change",
    "ChangedElement",
    "Comparison",
    "Completeness",
    "Description",
    "Dictionary",
    "DictionaryClass",
    "Elements",
    "IdentifierError",
    "InputError",
    "InputSummary",
    "Irdi",
    "OutputError",
    "PlibError",
    "Product",
    "Property",
    "QueryResult",
    "Report",
    "Result",
    "Rule",
    "Store",
    "StoreEntry",
    "StoreError",
    "StoredQuery",
    "SubmodelCounts",
    "ValueCounts",
    "ValueFormat",
    "read",
    "rules",
    "stored_queries",
]

_HOMES = {
    "Change": "diff.comparison",
    "ChangedElement": "diff.comparison",
    "Comparison": "diff.comparison",
    "Completeness": "model.coverage",
    "Description": "queries.description",
    "Dictionary": "api.dictionary",
    "DictionaryClass": "api.elements",
    "Elements": "api.elements",
    "Product": "api.elements",
    "Property": "api.elements",
    "Irdi": "model.identifiers",
    "__version__": "support.version",
    "InputSummary": "model.summary",
    "QueryResult": "queries",
    "Report": "validation.reports",
    "Result": "validation",
    "StoredQuery": "queries",
    "Store": "api.store",
    "StoreEntry": "stores.register",
    "Rule": "validation",
    "SubmodelCounts": "model.coverage",
    "ValueCounts": "model.coverage",
    "ValueFormat": "model.value_formats",
    "read": "api.reading",
    "rules": "validation",
    "stored_queries": "queries",
}

if not TYPE_CHECKING:
    __getattr__ = lazy_names(__name__, _HOMES)
    __dir__ = __all__.copy
