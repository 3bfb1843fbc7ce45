"""The headings under which the attributes of an element are shown, on the terminal and on its page."""

KIND_WORDS = {
    "non dependent p det": "property",
    "dependent p det": "dependent property",
    "condition det": "condition",
    "dependent c det": "dependent condition",
    "representation p det": "representation property",
    "item class case of": "case-of class",
    "data type element": "named data type",
    "unit of measure": "unit",
    "dic value": "value",
}
TEXTS = {
    "Definition": "skos:definition",
    "Note": "skos:note",
    "Remark": "remark",
    "Short name": "shortName",
    "Synonyms": "skos:altLabel",
    "Keywords": "keyword",
}
LITERALS = {
    "Value code": "valueCode",
    "Relation type": "relationType",
    "Role": "role",
    "Formula": "formula",
    "Formula language": "formulaLanguage",
    "Designator": "descriptiveDesignator",
    "Files": "drawingFile",
    "File formats": "fileFormat",
    "UN/CEFACT code": "eceCode",
    "Classification": "detClassification",
    "Coded name": "codedName",
    "Status": "status",
    "Obsolete since": "obsoleteDate",
    "Committee": "responsibleCommittee",
    "Published in": "publishedIn",
    "idShort": "aasIdShort",
    "Category": "aasCategory",
    "Semantic id": "semanticId",
    "Release": "release",
}
SYMBOLS = {
    "Unit": ("unitSymbol", "unitText"),
    "In base units": ("primaryUnit",),
    "Symbol": ("preferredSymbol",),
    "Other symbols": ("synonymousSymbol",),
}
UNIT_FACTS = {"Dimension": "dimension", "SI factor": "siFactor", "SI offset": "siOffset"}
LINKS = {
    "Case of": "isCaseOf",
    "View of": "viewOf",
    "Filed under": "categorizationClassSuperclass",
    "Depends on": "dependsOn",
    "Block": "blockClass",
    "Counted by": "countedBy",
    "Chosen by": "chosenBy",
    "Choices": "blockChoice",
    "Selects": "selectsBlock",
    "Classified by": "classifyingProperty",
    "Relations": "applicableRelation",
    "Domain": "domainOfRelation",
    "Arguments": "domainOfFunction",
    "Codomain": "codomainOfFunction",
    "Super relation": "superRelation",
    "Super property": "superProperty",
    "Feature": "ofFeature",
    "Feature group": "featureGroup",
    "Drawings": "drawingReference",
    "Agrees with": "aasIsCaseOf",
    "Supplemental ids": "supplementalConcept",
    "Template": "followsTemplate",
    "Name scope": "nameScope",
    "Defined in": "definitionClass",
}
BACK_LINKS = {
    "Subclasses": "itsSuperclass",
    "Has as cases": "isCaseOf",
    "Listed by": "describedBy",
    "Imported by": "referencedProperty",
    "Used by": "usedCondition",
    "Condition of": "dependsOn",
    "Counts": "countedBy",
    "Chooses": "chosenBy",
    "Block of": "blockClass",
    "Choice of": "blockChoice",
    "Applies in": "applicableRelation",
    "In the domain of": "domainOfRelation",
    "Argument of": "domainOfFunction",
    "Result of": "codomainOfFunction",
    "Features": "featureGroup",
    "Subrelations": "superRelation",
    "Illustrates": "drawingReference",
    "Supplemental id of": "supplementalConcept",
}


OWNERS = {
    "Part of": ("itsValue", "listedTerm", "namedValue"),
    "Value list of": ("valueList",),
    "Unit of": ("unitId", "alternativeUnitId"),
    "Unit list of": ("unitList",),
}
# ETIM has no IRDIs and no inheritance, and its classes are filed under a group.
IN_ETIM = {"Case of": "Group", "Has as cases": "Classes", "Constraints": "Allowed values", "IRDI": "Id"}
