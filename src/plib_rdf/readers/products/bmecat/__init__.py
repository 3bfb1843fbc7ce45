"""BMEcat 1.2 and 2005, product by product."""

from plib_rdf.readers.products.bmecat.document import bmecat_catalogue, is_bmecat

__all__ = ["bmecat_catalogue", "is_bmecat"]
