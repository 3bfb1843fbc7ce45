"""One sound dictionary in the wider model of IEC 61360-1, written as Turtle, and the means to change it.

An element is a dict of predicates and their Turtle, in which `<AAA001>` is the element with that code.
"""

import re

from tests.support import BASE

NAMESPACE = BASE + "0112-2---61360_4/"
DAY = '"2020-01-01"^^xsd:date'
# The third letter of a code tells its kind.
KINDS = {"A": "C", "E": "P", "L": "E", "V": "V", "U": "U", "R": "R", "W": "W"}
BSUS = {
    "C": "Class",
    "P": "Property",
    "E": "ValueList",
    "V": "Term",
    "U": "Unit",
    "R": "Relation",
    "W": "Drawing",
}


def refs(*codes):
    return ", ".join(f"<{code}>" for code in codes) or None


def ordered(predicate, members):
    entries = [f"[ plib:position {n} ; plib:member {each} ]" for n, each in enumerate(members, 1)]
    return {predicate: ", ".join(members) or None, f"{predicate}Entry": ", ".join(entries) or None}


def pairs(attributes):
    return " ; ".join(
        f"{'' if ':' in key else 'plib:'}{key} {value}" for key, value in attributes.items() if value
    )


def part(entity, **attributes):
    return f"[ a plib:{entity} ; {pairs(attributes)} ]"


def data_type(entity, text=None, **attributes):
    text = text or entity.removesuffix("Type").upper()
    return part(entity, dialect='"iec61360-1"', typeText=f'"{text}"', **attributes)


def listed(entity, code):
    name = "CODE" if entity == "NonQuantitativeCodeType" else entity.removesuffix("Type").upper()
    return data_type(entity, f"ENUM_{name}({code})", valueList=refs(code))


def block(code):
    return data_type("ClassReferenceType", f"CLASS_REFERENCE({code})", domainClass=refs(code))


def many(member):
    return data_type("EntityInstanceTypeForAggregate, plib:ListType", "LIST(0,?)", valueType=member)


def element(kind, entity, name, **attributes):
    return {"kind": kind, "rdf:type": f"plib:{entity}", "skos:prefLabel": f'"{name}"@en'} | attributes


def item(name, superclass="UNIVERSE", properties=(), **more):
    attributes = {"itsSuperclass": refs(superclass), "skos:definition": f'"what a {name} is"@en'}
    return element(
        "C", "ItemClass", name, **attributes | ordered("describedBy", [*map(refs, properties)]) | more
    )


def prop(name, domain=None, conditions=(), entity=None, **more):
    attributes = {
        "domain": domain or data_type("StringType"),
        "dependsOn": refs(*conditions),
        "nameScope": "<AAA001>",
        "detClassification": '"A58"',
        "skos:definition": f'"the {name} at specified conditions"@en',
    }
    return element(
        "P", entity or ("DependentPDET" if conditions else "NonDependentPDET"), name, **attributes | more
    )


def condition(name, domain=None, conditions=()):
    return prop(name, domain, conditions, "DependentCDET" if conditions else "ConditionDET")


def value_list(*terms):
    return element("E", "ValueList", "choices", **ordered("listedTerm", [*map(refs, terms)]))


def term(code, name="a choice"):
    return element("V", "Term", name, valueCode=f'"{code}"')


def choices(code, *values):
    """A value list with its terms. A value is a code, or a code and a name."""
    terms = {
        f"B{code[-1].translate(str.maketrans('0123456789', 'ABCDEFGHJK'))}V00{n}": each
        for n, each in enumerate(values)
    }
    described = {key: term(each) if isinstance(each, str) else term(*each) for key, each in terms.items()}
    return {code: value_list(*terms)} | described


def unit(text, name="a unit"):
    return element("U", "UnitOfMeasure", name, unitText=f'"{text}"')


def relation(role, kind, domain=(), codomain=(), **more):
    links = ordered("domainOfRelation", [*map(refs, domain)]) | ordered(
        "codomainOfFunction", [*map(refs, codomain)]
    )
    return element("R", "Relation", f"a {role}", role=f'"{role}"', relationType=f'"{kind}"', **links | more)


def constraint(code, formula, restriction):
    demand = part("IntegrityConstraint", constrainedProperty=refs(code), redefinedDomain=restriction)
    return relation("constraint", "predication", [code], formula=f'"{formula}"', relationConstraint=demand)


def within(low, high, **more):
    return part(
        "RangeConstraint",
        minValue=str(low),
        maxValue=str(high),
        minInclusive="true",
        maxInclusive="true",
        **more,
    )


def one_of(code, *values):
    subset = part("EnumerationConstraint", **ordered("subset", [f'"{each}"' for each in values]))
    return constraint(code, f"enum_constraint({', '.join(values)})", subset)


def base():
    """Fasteners are screws or nuts. Their number of turns is from 1 to 40."""
    return {
        "AAA001": item(
            "fastener",
            properties=["AAE001", "AAE002"],
            codedName='"FAS"',
            classifyingProperty="<AAE001>",
            applicableRelation="<AAR001>",
            drawingReference="<AAW001>",
        ),
        "AAA002": item("screw", "AAA001", codedName='"SCR"'),
        "AAA003": item("nut", "AAA001", codedName='"NUT"'),
        "AAE001": prop("kind of fastener", listed("NonQuantitativeCodeType", "AAL001")),
        "AAE002": prop("number of turns", data_type("IntType")),
        "AAL001": value_list("AAV001", "AAV002"),
        "AAV001": term("SCR", "screw"),
        "AAV002": term("NUT", "nut"),
        "AAU001": unit("m", "metre") | {"eceCode": '"MTR"'},
        "AAR001": constraint("AAE002", "range_constraint(1, 40)", within(1, 40)),
        "AAW001": element("W", "Drawing", "thread profile", fileFormat='"SVG"', drawingFile='"thread.svg"'),
    }


def turtle(changes):
    """`changes` gives by code: attributes to set, a whole element, or None to leave it undescribed."""
    elements = base()
    for code, change in changes.items():
        elements[code] = change and (change if "kind" in change else elements[code] | change)
    common = {
        "revision": '"001"',
        "status": '"Standard"',
        "responsibleCommittee": '"SC3D"',
        "dialect": '"iec61360-1"',
    }
    common |= {"dateOfCurrentVersion": DAY, "dateOfCurrentRevision": DAY}
    kinds = {code: each["kind"] for code, each in elements.items() if each}
    text = "".join(
        f"<{code}> {pairs(common | each | {'kind': None})} .\n" for code, each in elements.items() if each
    )
    for code in dict.fromkeys(re.findall(r"<(\w+)>", text)):
        kind = kinds.setdefault(code, "C" if code == "UNIVERSE" else KINDS.get(code[2]))
        names = f'plib:code "{code}" ; plib:version "001" ; plib:irdi "0112/2///61360_4#{code}#001"'
        text += (
            f"<{code}> a plib:{BSUS[kind]}BSU ; {names}{' ; plib:definedBy :supplier' * (kind == 'C')} .\n"
        )
    return (
        "@prefix plib: <https://w3id.org/plib-rdf/ontology#> .\n"
        "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
        f"@prefix : <{NAMESPACE}> .\n"
        ':supplier a plib:SupplierBSU ; plib:code "0112/2///61360_4" ; plib:irdi "0112/2///61360_4" .\n'
    ) + re.sub(r"<(\w+)>", lambda match: f":{kinds[match[1]]}_{match[1]}-v1", text)


# Patterns of clause 24, as changes to the base.

HEAD, TIP = "AAA010", "AAA011"
BLOCKS = {HEAD: item("head"), TIP: item("tip")}


def by_name(*names):
    """24.7.2: a pointer for each block, and a condition whose values are named as the blocks."""
    return BLOCKS | choices("AAL002", *((str(n), name) for n, name in enumerate(names))) | {
        "AAA002": item("screw", "AAA001", ["AAE011", "AAE012"]),
        "AAE010": condition("end", listed("NonQuantitativeCodeType", "AAL002")),
        "AAE011": prop("reference to head", block(HEAD), ["AAE010"]),
        "AAE012": prop("reference to tip", block(TIP), ["AAE010"]),
    }  # fmt: skip


def by_code(codes, offered):
    """24.7.3: one property with a list of class codes, and a condition that offers some of them."""
    return BLOCKS | choices("AAL002", *codes) | choices("AAL003", *offered) | {
        "AAE010": condition("end", listed("NonQuantitativeCodeType", "AAL003")),
        "AAE011": prop("reference to end", listed("EnumReferenceType", "AAL002"), ["AAE010"]),
    }  # fmt: skip
