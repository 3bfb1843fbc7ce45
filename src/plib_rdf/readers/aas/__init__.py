"""Concept descriptions and submodels of the Asset Administration Shell, V1 to V3.1, in JSON and XML."""

from plib_rdf.readers.aas.json_syntax import is_aas_json, opens_like_aas
from plib_rdf.readers.aas.reading import read_aas_json, read_aas_xml
from plib_rdf.readers.aas.xml_syntax import is_aas_xml

__all__ = ["is_aas_json", "is_aas_xml", "opens_like_aas", "read_aas_json", "read_aas_xml"]
