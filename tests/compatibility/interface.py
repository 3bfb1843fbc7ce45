"""What a program can depend on, as plain data. It is read off whichever plib-rdf is installed."""

import dataclasses
import inspect
import json
import typing
from xml.etree import ElementTree

import typer
from rdflib import RDF, Graph, URIRef

import plib_rdf
from plib_rdf.cli.commands import app
from tests.support import ROOT

NAMESPACE = "https://w3id.org/plib-rdf/ontology#"
_PROTOCOL_METHODS = ("__iter__", "__len__", "__getitem__", "__bool__")


def current_interface(inputs):
    """`inputs` are the files of the examples, from which reports and routes are taken."""
    faulty = plib_rdf.read(ROOT / "examples" / "faulty")
    return {
        "python": {name: _public_object(getattr(plib_rdf, name)) for name in plib_rdf.__all__},
        "commands": _commands(typer.main.get_command(app), "plib-rdf"),
        "routes": _routes(plib_rdf.read(inputs)),
        "reports": _report_fields(faulty.validate()),
        "comparison": _comparison_fields(),
        "queries": {
            name: {"required": [*query.required], "optional": [*query.optional], "columns": [*query.columns]}
            for name, query in plib_rdf.stored_queries().items()
        },
        "rules": sorted(plib_rdf.rules()),
        "terms": _vocabulary_terms(),
    }


def _public_object(value):
    if not inspect.isclass(value):
        return {"parameters": _parameters(value)}
    members = {}
    for name, member in vars(value).items():
        if name in _PROTOCOL_METHODS or not name.startswith("_"):
            is_callable = inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
            members[name] = {"parameters": _parameters(getattr(value, name))} if is_callable else {}
    if dataclasses.is_dataclass(value):
        members |= {field.name: {} for field in dataclasses.fields(value) if not field.name.startswith("_")}
    described = {"members": members}
    if "__init__" in vars(value):
        described["parameters"] = _parameters(value)
    if issubclass(value, Exception):
        described["bases"] = [base.__name__ for base in value.__mro__]
    return described


def _parameters(function):
    described = {}
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.name == "self" or parameter.name.startswith("_"):
            continue
        described[parameter.name] = facts = {"required": parameter.default is parameter.empty}
        if not facts["required"]:
            facts["default"] = repr(parameter.default)
        if parameter.kind is not parameter.KEYWORD_ONLY:
            facts["position"] = position
    return described


def _commands(command, name):
    parameters = {}
    annotations = typing.get_type_hints(inspect.unwrap(command.callback)) if command.callback else {}
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for parameter in command.params:
        facts = {"required": parameter.required, "default": repr(parameter.default)}
        if choices := _choices(annotations.get(parameter.name)):
            facts["choices"] = choices
        if parameter in arguments:
            parameters[f"argument {arguments.index(parameter) + 1}"] = facts | {"nargs": parameter.nargs}
        else:
            facts |= {"is_flag": parameter.is_flag, "repeatable": parameter.multiple}
            parameters |= dict.fromkeys(parameter.opts, facts)
    commands = {name: {"parameters": parameters}}
    for inner_name, inner in getattr(command, "commands", {}).items():
        commands |= _commands(inner, f"{name} {inner_name}")
    return commands


def _choices(annotation):
    if typing.get_origin(annotation) is typing.Literal:
        return [*typing.get_args(annotation)]
    return [choice for inner in typing.get_args(annotation) for choice in _choices(inner)]


def _routes(dictionary):
    return {route.path: sorted(route.methods) for route in dictionary.web_app().routes}


def _report_fields(report):

    junit = ElementTree.fromstring(report.render("junit"))
    return {
        "attributes": sorted(name for name in dir(report) if not name.startswith("_")),
        "json": sorted(_key_paths(json.loads(report.render("json")))),
        "turtle": sorted({str(predicate) for predicate in report.to_rdflib().predicates()}),
        "junit": sorted({f"{element.tag}/@{name}" for element in junit.iter() for name in element.attrib}),
    }


def _comparison_fields():
    examples = ROOT / "examples"
    old = plib_rdf.read(examples / "passive-components.p21")
    new = plib_rdf.read(examples / "release-2")
    comparison = old.diff(new, products=examples / "products.csv")
    return sorted(_key_paths(json.loads(comparison.render("json"))))


def _key_paths(value, above=""):
    if isinstance(value, list):
        return {path for member in value for path in _key_paths(member, f"{above}[]")}
    if isinstance(value, dict):
        paths = {f"{above}.{key}" for key in value}
        return paths.union(*(_key_paths(inner, f"{above}.{key}") for key, inner in value.items()))
    return set()


def _vocabulary_terms():
    ontology = Graph()
    for path in (ROOT / "ontology").glob("*.ttl"):
        ontology.parse(path)
    declared = (term for term in ontology.subjects(RDF.type) if isinstance(term, URIRef))
    return sorted({term.removeprefix(NAMESPACE) for term in declared if term.startswith(NAMESPACE)})


def broken_promises(recorded, current, place=""):
    """One sentence for each part of the record that no longer holds. Additions are free unless required."""
    if isinstance(recorded, dict):
        for key, value in recorded.items():
            if key in current:
                yield from broken_promises(value, current[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
        if place.endswith("/parameters"):
            added = current.keys() - recorded.keys()
            yield from (f"{place}/{key} is new and required" for key in added if current[key]["required"])
    elif place.endswith("/required"):
        is_stricter = set(current) - set(recorded) if isinstance(current, list) else current and not recorded
        if is_stricter:
            yield f"{place} was {recorded} and is {current}"
    elif place.endswith("/repeatable"):
        if recorded and not current:
            yield f"{place} was True and is False"
    elif place.endswith("/columns"):
        if current[: len(recorded)] != recorded:
            yield f"{place} no longer starts with {recorded}"
    elif isinstance(recorded, list):
        yield from (f"{place}/{member} is gone" for member in recorded if member not in current)
    elif recorded != current:
        yield f"{place} was {recorded} and is {current}"
