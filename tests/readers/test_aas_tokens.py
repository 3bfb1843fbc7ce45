"""Documents that use all of the AAS schemas, with each text a token that must be stored or accounted for."""

import base64
import json
import re
from collections import Counter
from itertools import count

import pytest
from aas_core3 import jsonization, xmlization
from lxml import etree

import plib_rdf

# The classes that are counted as skipped with all that they hold, and the words for them in the account.
UNREAD = "annotatedRelationshipElement relationshipElement basicEventElement blob capability operation"
SKIPPED = {"assetAdministrationShell": "shell"} | {name: f"{name.lower()} element" for name in UNREAD.split()}
CHOSEN = {"DataTypeIec61360": "STRING", "DataTypeDefXsd": "xs:string", "AasSubmodelElements": "Property"}
TOKEN = re.compile(r"tk[0-9]+x|^[1-9][0-9]{3}$")


class Document:
    """An environment with every property of every class that the schema can reach from it."""

    def __init__(self, schema):
        self.definitions, self.used, self.numbers = schema["definitions"], set(), count(1000)
        self.json = self._instance("Environment", ())

    def _properties(self, name):
        self.used.add(name)
        found = {}
        for part in self.definitions[name].get("allOf", [self.definitions[name]]):
            own = self._properties(referred(part)) if "$ref" in part else part.get("properties", {})
            for key, schema in own.items():
                found[key] = found.get(key, {}) | schema
        return found

    def _instance(self, name, above):
        # A class within itself is filled once more, without the parts that would lead on for ever.
        endless = {"referredSemanticId"} if "Reference" in above else set()
        return {
            key: self._value(key, schema, (*above, name))
            for key, schema in self._properties(name).items()
            if key not in endless
        }

    def _instances(self, name, above):
        self.used.add(name)
        definition = self.definitions[name]
        if "enum" in definition:
            return [CHOSEN.get(name, definition["enum"][0])]
        choices = [referred(each) for each in definition.get("oneOf", [])] or [name]
        if "Property" in choices and above[-1] != "Submodel":
            choices = ["Property"]
        return [self._instance(choice, above) for choice in choices]

    def _value(self, key, schema, above):
        if "const" in schema:
            return schema["const"]
        if "$ref" in schema:
            return self._instances(referred(schema), above)[0]
        if schema["type"] == "array":
            return self._instances(referred(schema["items"]), above)
        if schema["type"] == "boolean":
            return True
        number = next(self.numbers)
        token = f"tk{number}x"
        if schema.get("contentEncoding"):
            return base64.b64encode(token.encode()).decode()
        spellings = {
            "language": f"en-x-{token}",
            "contentType": f"text/{token}",
            "path": f"file:/{token}",
            "version": str(number),
            "revision": str(number),
            "lastUpdate": f"{number}-01-01T00:00:00Z",
            "minInterval": f"P{number}D",
            "maxInterval": f"P{number}D",
        }
        return f"file:/{token}" if (above[-1], key) == ("File", "value") else spellings.get(key, token)


def referred(schema):
    return schema["$ref"].rpartition("/")[2]


def json_texts(value, place=()):
    """Each text with its place: a name and a number for each step. An element is named by its class."""
    if isinstance(value, str):
        yield value, place
    elif isinstance(value, dict):
        for key, member in value.items():
            for number, each in enumerate(member if isinstance(member, list) else [member]):
                kind = each.get("modelType", "") if isinstance(each, dict) else ""
                name = key if not kind or kind.startswith("DataSpec") else kind[0].lower() + kind[1:]
                yield from json_texts(each, (*place, (name, number)))


def xml_texts(element, place=()):
    if element.text:
        yield element.text, place
    for number, child in enumerate(element):
        yield from xml_texts(child, (*place, (etree.QName(child).localname, number)))


@pytest.mark.parametrize("syntax", ["json", "xml"])
@pytest.mark.parametrize(("file", "version"), [("aas-v3.0.6.json", "3/0"), ("aas-v3.1.2.json", "3/1")])
def test_every_text_is_stored_or_accounted_for(corpus, tmp_path, file, version, syntax):
    document = Document(json.loads((corpus / "schemas" / "aas" / file).read_text(encoding="utf-8")))
    # No environment holds an event's payload, and the others are only lists of names.
    unused = {"EventPayload", "ModelType", "RelationshipElement_choice"}
    assert document.definitions.keys() - document.used == unused
    parsed = jsonization.environment_from_jsonable(document.json)
    if syntax == "json":
        text, texts = json.dumps(document.json), list(json_texts(document.json))
    else:
        text = xmlization.to_str(parsed).replace("aas/3/0", f"aas/{version}")
        texts = list(xml_texts(etree.fromstring(text)))
    (tmp_path / "all").write_text(text, encoding="utf-8")
    dictionary = plib_rdf.read(tmp_path / "all")
    (summary,) = dictionary.inputs
    literals = dictionary.query("SELECT DISTINCT (STR(?o) AS ?text) (LANG(?o) AS ?tag) { ?s ?p ?o }")
    stored = {token for row in literals for part in row.values() for token in TOKEN.findall(str(part))}
    places = {token: place for text, place in texts for token in TOKEN.findall(text)}
    read = {
        place[:end]
        for token in stored & places.keys()
        for place in [places[token]]
        for end in range(len(place) + 1)
    }

    def name_of(place):
        return "/".join(name for name, _ in place[-2:])

    named, silent = set(), []
    for token in places.keys() - stored:
        place = places[token]
        if any(SKIPPED.get(name) in summary.skipped for name, _ in place):
            continue
        # A name stands only for a part of which nothing is stored.
        parts = (place[:end] for end in range(1, len(place) + 1) if place[:end] not in read)
        if part := next((part for part in parts if name_of(part) in summary.unmapped), None):
            named.add(part)
        else:
            silent.append([name for name, _ in place])
    assert len(places) > 1000
    assert silent == []
    assert Counter(map(name_of, named)) <= Counter(summary.unmapped)
