"""Exports of the IEC CDD and parcels of IEC 62656-1: one sheet for each kind of element."""

from plib_rdf.readers.parcel.reading import read_parcels
from plib_rdf.readers.parcel.sheets import is_parcel

__all__ = ["is_parcel", "read_parcels"]
