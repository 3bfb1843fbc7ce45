"""Keeps dictionaries in a triplestore, on disk or on a server."""
