"""The units file of an ECLASS release."""

from plib_rdf.readers.unitsml.units import is_unitsml, read_unitsml

__all__ = ["is_unitsml", "read_unitsml"]
