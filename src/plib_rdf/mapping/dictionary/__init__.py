"""Turns records into triples, by the tables of the schema."""

from plib_rdf.mapping.dictionary.concepts import shared_codes
from plib_rdf.mapping.dictionary.mapper import map_file
from plib_rdf.mapping.dictionary.patterns import note_pattern_faults
from plib_rdf.mapping.dictionary.units import link_units

__all__ = ["link_units", "map_file", "note_pattern_faults", "shared_codes"]
