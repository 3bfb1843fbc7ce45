"""Turns records into triples, by the tables of the schema."""

from plib_rdf.mapping.concepts import shared_codes
from plib_rdf.mapping.mapper import map_reading
from plib_rdf.mapping.patterns import note_pattern_faults
from plib_rdf.mapping.units import link_units

__all__ = ["link_units", "map_reading", "note_pattern_faults", "shared_codes"]
