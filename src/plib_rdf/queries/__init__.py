"""Stored and own SPARQL queries, and finding a concept by any of its names."""

from plib_rdf.queries.lookup import find
from plib_rdf.queries.running import QueryResult, run_query, run_stored
from plib_rdf.queries.stored import StoredQuery, stored_queries

__all__ = ["QueryResult", "StoredQuery", "find", "run_query", "run_stored", "stored_queries"]
