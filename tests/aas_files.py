"""Builds submodels and templates as V3 JSON, without the product's code."""

import json

from tests.readers.test_aas import content, description, reference, texts

__all__ = ["content", "description", "reference", "texts"]

SHEET = "urn:sheet"


def qualifiers(**by_type):
    return [
        {"type": f"SMT/{type}", "valueType": "xs:string", "value": value} for type, value in by_type.items()
    ]


def element(kind, name, id, /, **parts):
    known = {"idShort": name, "semanticId": id and reference(*([id] if isinstance(id, str) else id))}
    return {"modelType": kind} | {key: value for key, value in known.items() if value} | parts


def value(name, id, text="1", type="xs:string", **parts):
    return element("Property", name, id, valueType=type, value=text, **parts)


def place(name, id, cardinality="One", type="xs:string", kind="Property", limits=None, **parts):
    demands = ({"Cardinality": cardinality} if cardinality else {}) | (limits or {})
    typed = {"valueType": type} if kind in ("Property", "Range") else {}
    return element(kind, name, id, qualifiers=qualifiers(**demands), **typed) | parts


def collection(name, id, *members, cardinality=None, kind="SubmodelElementCollection", **parts):
    demands = {"qualifiers": qualifiers(Cardinality=cardinality)} if cardinality else {}
    return element(kind, name, id, **demands, **({"value": list(members)} if members else {}), **parts)


def member_list(name, id, *members, **parts):
    return collection(name, id, *members, kind="SubmodelElementList", **parts)


def submodel(*elements, id="urn:a", semantic_id=SHEET, **parts):
    return element("Submodel", "Sheet", semantic_id, id=id, submodelElements=list(elements), **parts)


def template(*places, id="urn:template", **parts):
    return submodel(
        *places, id=id, kind="Template", administration={"version": "1", "revision": "0"}, **parts
    )


def aas_file(*submodels, descriptions=()):
    return json.dumps({"submodels": submodels, "conceptDescriptions": descriptions}, indent=1)


def saved(folder, **files):
    """Saves each text as NAME.json, and gives the paths in that order."""
    paths = [folder / f"{name}.json" for name in files]
    for path, text in zip(paths, files.values(), strict=True):
        path.write_text(text, encoding="utf-8")
    return paths


def findings(dictionary):
    """The results that are no infos."""
    return [result for result in dictionary.validate().results if result.severity != "info"]


def verdicts(dictionary):
    return sorted((result.rule, result.severity) for result in findings(dictionary))
