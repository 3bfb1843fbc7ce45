"""The header of an OntoML file, and what its dictionary says of itself as a whole."""

from plib_rdf.model.records import Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.ontoml.parts import Parts, entity_of
from plib_rdf.readers.ontoml.scalars import elements
from plib_rdf.readers.walking import Node


def add_delivery(
    header: Node, dictionary: Node, contents: dict[str, list[Value]], parts: Parts, builder: Builder
) -> bool:
    """Describe the delivery if the file gives all that the model demands of one, and say whether it does."""
    information = header.first("ontoml_information")
    if not (information and header.first("ontoml_structure") and dictionary.first("responsible_supplier")):
        return False
    delivery = record(entity_of(dictionary, "dictionary") or "dictionary", header.line)
    # The model demands the revision of each dictionary that is referred to, which OntoML does not give.
    facts = dictionary.all("is_complete", "responsible_supplier")
    parts.fill(delivery, [*facts, *elements(information), *header.all("ontoml_structure", "supported_vep")])
    suppliers = [*delivery.members("responsible_supplier"), *contents["referred_suppliers"]]
    for name, members in {**contents, "referred_suppliers": suppliers}.items():
        if members:
            delivery.attributes[name] = [*dict.fromkeys(members)]
    if identification := _identification(header, information, builder):
        delivery.attributes["identified_by"] = identification
    builder.add(delivery)
    return True


def _identification(header: Node, information: Node, builder: Builder) -> Record | None:
    if not (header.peek("@id") and information.peek("revision")):
        return None
    identification = builder.reference("L", header.text("@id") or "", header.line)
    identification.attributes["revision"] = information.text("revision")
    return identification
