"""OntoML (ISO 13584-32), on its own or inside an ECLASS release."""

from plib_rdf.readers.ontoml.document import is_ontoml, read_ontoml

__all__ = ["is_ontoml", "read_ontoml"]
