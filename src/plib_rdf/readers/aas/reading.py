"""Reads an AAS file, and accounts for every concept description in it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from plib_rdf.errors import NoDictionaryError
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Catalogue, Notation, Product
from plib_rdf.model.records import ParsedFile
from plib_rdf.readers.aas.descriptions import Description, description_of
from plib_rdf.readers.aas.elements import Elements
from plib_rdf.readers.aas.environment import Environment
from plib_rdf.readers.aas.identifiers import concepts_of_paths
from plib_rdf.readers.aas.json_syntax import json_environment
from plib_rdf.readers.aas.submodel_tree import is_template
from plib_rdf.readers.aas.submodels import SubmodelReader
from plib_rdf.readers.aas.templates import template_of
from plib_rdf.readers.aas.xml_syntax import xml_environment
from plib_rdf.readers.building import Builder
from plib_rdf.readers.inputs import InputFile
from plib_rdf.support.text import counted, first_few


def read_aas_json(file: str, text: str) -> ParsedFile:
    return _read(Builder(file, "AAS", "aas"), json_environment(file, text))


def read_aas_xml(file: InputFile) -> ParsedFile:
    builder = Builder(file.name, "AAS", "aas")
    return _read(builder, xml_environment(file, builder.notice))


def _read(builder: Builder, environment: Environment) -> ParsedFile:
    descriptions = _distinct(builder, environment)
    if not descriptions and not environment.submodels:
        others = ", ".join(counted(count, kind) for kind, count in environment.skipped.items())
        cause = "this AAS file has no submodel and no concept description"
        if environment.descriptions:
            cause += " with an id"
        elif others:
            cause += f", only {others}"
        raise NoDictionaryError(builder.file, cause)
    if bare := [each for each in descriptions if not each.specifications]:
        builder.notice(
            bare[0].line,
            f"{counted(len(bare), 'concept description')} without IEC 61360 content, read with id and "
            f"names alone: {first_few([each.id for each in bare], 3)}",
        )
    for kind, count in environment.skipped.items():
        builder.skip(kind, count)
    for name in environment.unknown:
        builder.unmapped(name)
    concepts = concepts_of_paths(descriptions)
    Elements(builder, [replace(each, id=concepts.get(each.id, each.id)) for each in descriptions]).build()
    account = Account(builder.file)
    reader, templates, products = SubmodelReader(descriptions, account), [], []
    for make_tree in environment.submodels:
        submodel = make_tree()
        if is_template(submodel):
            templates.append(template_of(submodel, builder))
        else:
            products.append(reader.product(submodel))
    format = f"AAS {environment.version}, {environment.syntax}"
    catalogue = Catalogue(builder.file, format, Notation(), partial(_products, products, account))
    return replace(
        builder.reading(), format=format, catalogue=catalogue if products else None, templates=templates
    )


def _products(products: list[Product], of_reading: Account, account: Account) -> Iterator[Product]:
    account.add(of_reading)
    return iter(products)


def _distinct(builder: Builder, environment: Environment) -> list[Description]:
    """The descriptions without exact repeats. A repeat that differs stays, for validation to report."""
    found: dict[Description, None] = {}
    for node in environment.descriptions:
        description = description_of(node)
        if not description.id:
            builder.skip("concept description without id")
            builder.notice(node.line, "this concept description has no id, so it was left out")
        elif description in found:
            builder.skip("repeated concept description")
        else:
            found[description] = None
        if description.id:
            # Also of a repeat, which may differ in what is not mapped.
            for part in node.left_over():
                builder.unmapped(part.name)
    return list(found)
