"""The order in which each edition writes the attributes of an entity."""

from functools import cache

from plib_rdf.schema import SCHEMA

EDITIONS = (1, 2)
ENTITIES = frozenset(name for name, entity in SCHEMA.entities.items() if entity.is_express)
EDITION_1_NAMES = {"class_instance_type": "class_reference_type"}

# The entities that Part 21 writes with other attributes than our schema has. binding.py converts them.
_WRITTEN_OTHERWISE = {
    "level_spec_value": "values",
    "translated_string_value": "string_values languages",
}
_EDITION_1 = {
    "dictionary_element": "identified_by time_stamps revision",
    "class": "its_superclass described_by defined_types",
    "item_class": "simplified_drawing sub_class_properties class_constant_values coded_name",
    "a_priori_semantic_relationship": (
        "referenced_classes referenced_properties referenced_data_types referenced_tables "
        "referenced_documents"
    ),
    "item_class_case_of": "is_case_of imported_properties imported_types imported_tables imported_documents",
    "data_type": "",
    "int_measure_type": "unit",
    "real_measure_type": "unit",
    "value_domain": "its_values source_doc_of_value_domain languages terms",
    "dic_value": "value_code meaning source_doc_of_definition",
}


@cache
def own_arguments(entity: str, edition: int) -> tuple[str, ...]:
    """The attributes that the entity itself declares, as one part of a complex instance lists them."""
    special = _WRITTEN_OTHERWISE | (_EDITION_1 if edition == 1 else {})
    if entity in special:
        return tuple(special[entity].split())
    return tuple(attribute.name for attribute in SCHEMA.entities[entity].own if not attribute.added_by)


@cache
def arguments(entity: str, edition: int) -> tuple[str, ...]:
    return tuple(
        name for each in SCHEMA.entities[entity].lineage for name in own_arguments(each.name, edition)
    )
