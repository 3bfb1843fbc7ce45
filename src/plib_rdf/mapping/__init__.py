"""Turns records into triples, by the tables of the schema."""

from plib_rdf.mapping.concepts import shared_codes
from plib_rdf.mapping.mapper import map_reading
from plib_rdf.mapping.patterns import note_pattern_faults

__all__ = ["map_reading", "note_pattern_faults", "shared_codes"]
