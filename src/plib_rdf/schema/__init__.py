"""The dictionary schema, written down once in `modules/*.toml`.

The Part 21 reader takes its argument order from it and the mapper its terms. The ontology and the
structural shapes are generated from it. docs/development.md describes the keys of the files.
"""

from plib_rdf.schema.definitions import Attribute, DefinedType, Entity, Schema, TypeSpec
from plib_rdf.schema.tables import SCHEMA, allowing_classes

__all__ = ["SCHEMA", "Attribute", "DefinedType", "Entity", "Schema", "TypeSpec", "allowing_classes"]
