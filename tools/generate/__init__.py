"""Writes the files that repeat the schema, the shapes or the queries."""
