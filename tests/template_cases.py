"""Templates, submodels, and the results that the qualifiers of the template demand."""

from tests.aas_files import collection, element, member_list, place, reference, texts, value

NAME, COUNT, WIDTH = "0173-1#02-XAO677#002", "urn:count", "urn:width"
BLOCK = "0173-1#02-XBI500#001/0173-1#01-XHF579#001"
ANYTHING = "https://admin-shell.io/SMT/General/Arbitrary"
USE, DEFINITION = (
    [reference(f"https://admin-shell.io/smt-dropin/smt-dropin-{role}/1/0")] for role in ("use", "definition")
)
ALLOWED = reference("https://admin-shell.io/SubmodelTemplates/AllowedValue/1/0")

name, count = value("Name", NAME), value("Count", COUNT, "1", "xs:int")
TOO_FEW_OR_MANY = [("cardinality", "Sheet")]


def counted(cardinality, times, expected):
    return [place("Name", NAME, cardinality)], [name] * times, expected


def limited(type, limits, text, rule=None):
    expected = [(rule, "Sheet.Count")] if rule else []
    return [place("Count", COUNT, type=type, limits=limits)], [value("Count", COUNT, text, type)], expected


def either_or(cardinality, given, is_fault):
    places = [place(id, f"urn:{id}", cardinality, limits={"EitherOr": "x"}) for id in "ABC"]
    return places, [value(id, f"urn:{id}") for id in given], [("either_or", "Sheet")] * is_fault


def tree(*branches):
    return collection("Node", "urn:node", name, *branches)


# The places of the template, the elements of the submodel, and the rule and idShort path of each result.
# A rule with a question mark is a warning.
CASES = {
    "one": counted("One", 1, []),
    "one is missing": counted("One", 0, TOO_FEW_OR_MANY),
    "one is doubled": counted("One", 2, TOO_FEW_OR_MANY),
    "optional is doubled": counted("ZerotoOne ", 2, TOO_FEW_OR_MANY),
    "many": counted("ZeroToMany", 3, []),
    "two to many": counted("TwoToMany", 1, TOO_FEW_OR_MANY),
    "three": counted("Three", 3, []),
    "three are four": counted("Three", 4, TOO_FEW_OR_MANY),
    "digits": counted("[1..*]", 0, TOO_FEW_OR_MANY),
    "no cardinality": counted(None, 2, []),
    **{
        f"cardinality as {type}": (
            [place("Name", NAME, qualifiers=[{"type": type, "value": "One"}])],
            [],
            TOO_FEW_OR_MANY,
        )
        for type in ("Cardinality", "Multiplicity", "SMT/SMT/Cardinality")
    },
    "cardinality belongs to the place": (
        [place("Name", NAME), collection("Part", BLOCK, place("Name", NAME, "ZeroToMany"))],
        [name, collection("Part", BLOCK, name, name), collection("Part2", BLOCK)],
        [],
    ),
    "each holder counts for itself": (
        [collection("Part__00__", f"{BLOCK}*01", place("Name", NAME))],
        [collection("Part1", f"{BLOCK}*01", name), collection("Part2", f"{BLOCK}*02")],
        [("cardinality", "Sheet.Part2")],
    ),
    "other elements may stand beside": ([place("Name", NAME)], [name, count], []),
    "another spelling": (
        [place("Name", f"{NAME} ")],
        [value("N", "https://api.eclass-cdp.com/0173-1-02-XAO677-002")],
        [],
    ),
    "by a supplemental id of the element": (
        [place("Name", NAME)],
        [value("N", "urn:n", supplementalSemanticIds=[reference(NAME)])],
        [],
    ),
    "by a supplemental id of the place": (
        [place("Name", "urn:n", supplementalSemanticIds=[reference(NAME)])],
        [name],
        [],
    ),
    "the main id beats a supplemental one": (
        [place("Name", NAME), place("Count", COUNT, type="xs:int")],
        [name, count | {"supplementalSemanticIds": [reference(NAME)]}],
        [],
    ),
    "two places with one id": (
        [place("Low", WIDTH), place("High", WIDTH)],
        [value("High", WIDTH), value("Low", WIDTH)],
        [],
    ),
    "one of two places with one id is empty": (
        [place("Low", WIDTH), place("High", WIDTH)],
        [value("High", WIDTH)],
        TOO_FEW_OR_MANY,
    ),
    "a place without an id": ([place("Name", None)], [value("Name", NAME)], []),
    "another version of an optional one": (
        [place("Name", NAME, "ZeroToOne")],
        [value("N", NAME.replace("002", "003"))],
        [("near_miss?", "Sheet.N")],
    ),
    "kind": (
        [place("Name", NAME)],
        [element("MultiLanguageProperty", "Name", NAME, value=texts(en="a"))],
        [("kind", "Sheet.Name")],
    ),
    "the wrong kind is not looked into": (
        [collection("Part", BLOCK, place("Name", NAME))],
        [value("Part", BLOCK)],
        [("kind", "Sheet.Part")],
    ),
    "an operation counts too": (
        [place("Go", "urn:go", kind="Operation")],
        [element("Operation", "Go", "urn:go")],
        [],
    ),
    "value type": ([place("Count", COUNT, type="xs:long")], [count], [("value_type", "Sheet.Count")]),
    "no value": ([place("Name", NAME)], [element("Property", "Name", NAME)], [("value", "Sheet.Name")]),
    "empty value": ([place("Name", NAME)], [value("Name", NAME, " ")], [("value?", "Sheet.Name")]),
    "not of its value type": limited("xs:date", {}, "yesterday", "value?"),
    "allowed value": limited("xs:string", {"AllowedValue": "a; b;c"}, "b"),
    "an example is no limit": (
        [
            place(
                "Name", NAME, qualifiers=[{"type": "SMT/ExampleValue/A", "value": "a", "semanticId": ALLOWED}]
            )
        ],
        [name],
        [],
    ),
    "other value": limited("xs:string", {"AllowedValue": "a;b;c"}, "B", "allowed_value"),
    "allowed number": limited("xs:double", {"AllowedValue": "0.1;2"}, "2.0"),
    "other number": limited("xs:double", {"AllowedValue": "0.1;2"}, "3", "allowed_value"),
    "pattern": limited("xs:string", {"AllowedValue": "^(a|b)[0-9]+$"}, "b12"),
    "beside the pattern": limited("xs:string", {"AllowedValue": "(a|b)[0-9]+"}, "b12c", "allowed_value"),
    "at the end of a range": limited("xs:double", {"AllowedRange": "[0,0.1]"}, "0.10"),
    "at an open end": limited("xs:double", {"AllowedRange": "[0,0.1)"}, "0.1", "allowed_range"),
    "in the second range": limited("xs:int", {"AllowedRange": "[0,1]|[5,*]"}, "7"),
    "between two ranges": limited("xs:int", {"AllowedRange": "[0,1]|[5,*]"}, "3", "allowed_range"),
    "no number is in a range": limited("xs:double", {"AllowedRange": "[0,1]"}, "INF", "allowed_range"),
    "one is true": limited("xs:boolean", {"AllowedValue": "true"}, "1"),
    "below zero": limited("xs:int", {"AllowedRange": "ZeroToInf"}, "-1", "allowed_range"),
    "both ends of a Range": (
        [place("Count", COUNT, type="xs:int", kind="Range", limits={"AllowedRange": "[0,9]"})],
        [element("Range", "Count", COUNT, valueType="xs:int", min="1", max="10")],
        [("allowed_range", "Sheet.Count")],
    ),
    "either": either_or("One", "B", False),
    "both": either_or("ZeroToOne", "AC", True),
    "neither": either_or("One", "", True),
    "neither of optional ones": either_or("ZeroToOne", "", False),
    "wildcard": ([place("Any", ANYTHING, "ZeroToOne")], [count, collection("Part", BLOCK)], []),
    "mandatory wildcard": ([place("Name", NAME), place("Any", ANYTHING)], [name], TOO_FEW_OR_MANY),
    "filled wildcard": ([place("Name", NAME), place("Any", ANYTHING)], [name, count], []),
    "members of a list": (
        [
            member_list(
                "Parts", "urn:parts", collection(None, BLOCK, place("Name", NAME), cardinality="OneToMany")
            )
        ],
        [member_list("Parts", "urn:parts", collection(None, BLOCK, name), collection(None, None))],
        [("cardinality", "Sheet.Parts[1]")],
    ),
    "a list without a pattern": (
        [member_list("Counts", COUNT, typeValueListElement="Property", valueTypeListElement="xs:int")],
        [member_list("Counts", COUNT, value(None, None), typeValueListElement="File")],
        [("kind", "Sheet.Counts"), ("value_type", "Sheet.Counts[0]")],
    ),
    "recursion": (
        [
            collection(
                "Node",
                "urn:node",
                place("Name", NAME),
                collection("Node", "urn:node", cardinality="Recursive"),
            )
        ],
        [tree(tree(tree(), collection("Leaf", "urn:node")))],
        [("cardinality", "Sheet.Node.Node.Leaf")],
    ),
    "drop-in": (
        [
            collection("Seller", "urn:address", supplementalSemanticIds=USE),
            collection(
                "Defined",
                "urn:x",
                collection("A", "urn:address", place("Name", NAME), supplementalSemanticIds=DEFINITION),
            ),
        ],
        [collection("Seller", "urn:address", count)],
        [("cardinality", "Sheet.Seller")],
    ),
    "drop-in that is not loaded": (
        [collection("Seller", "urn:unknown", cardinality="One", supplementalSemanticIds=USE)],
        [collection("Seller", "urn:unknown", count)],
        [],
    ),
}
