"""The ETIM Classification Model, as the tables of a CSV release and as IXF."""

from plib_rdf.readers.etim.csv_release import etim_table, is_etim_table, read_etim_tables
from plib_rdf.readers.etim.ixf import is_ixf, read_ixf

__all__ = ["etim_table", "is_etim_table", "is_ixf", "read_etim_tables", "read_ixf"]
