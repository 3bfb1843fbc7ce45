"""Turns records into triples, by the tables of the schema."""

from plib_rdf.mapping.concepts import shared_codes
from plib_rdf.mapping.mapper import map_reading

__all__ = ["map_reading", "shared_codes"]
