"""Random class trees with case-of, gaps and cycles, and what the standard's functions give for them."""

from dataclasses import dataclass

from hypothesis import strategies as st

from tests.builder import File

CLASSES = [f"C{number}" for number in range(7)]
PROPERTIES = [f"P{number}" for number in range(5)]
TYPES = ["T0", "T1"]


@dataclass(frozen=True)
class Class:
    superclass: str | None
    described_by: list
    defined_types: list
    constrained: list
    constants: dict
    is_case_of: list
    imported_properties: list
    imported_types: list
    imported_constrained: list


def _some(names, most=2):
    return st.lists(st.sampled_from(names), unique=True, max_size=most)


_CLASSES = st.builds(
    Class,
    st.none() | st.sampled_from(CLASSES),
    _some(PROPERTIES),
    _some(TYPES, 1),
    _some(PROPERTIES, 1),
    st.dictionaries(st.sampled_from(PROPERTIES), st.sampled_from("AB"), max_size=1),
    _some(CLASSES),
    _some(PROPERTIES),
    _some(TYPES, 1),
    _some(PROPERTIES, 1),
)


@dataclass(frozen=True)
class Hierarchy:
    """A class that is missing from `classes` is a gap."""

    classes: dict
    scopes: dict

    def file(self):
        f = File()
        for code, scope in self.scopes.items():
            (f.prop if code in PROPERTIES else f.named_type)(code, scope=scope)

        def constraints(codes):
            return [f.integrity_constraint(code, f.string_size(1, 9)) for code in codes]

        for code, each in self.classes.items():
            own = {
                "superclass": each.superclass,
                "described_by": each.described_by,
                "defined_types": each.defined_types,
                "constraints": constraints(each.constrained),
                "class_constant_values": each.constants,
            }
            if each.is_case_of:
                imports = {"imported_types": each.imported_types}
                imports["imported_constraints"] = constraints(each.imported_constrained)
                f.case_of(code, each.is_case_of, each.imported_properties, **own, **imports)
            else:
                f.item_class(code, **own)
        return f

    def superclasses(self, code):
        above = []
        while code in self.classes and (code := self.classes[code].superclass) and code not in above:
            above.append(code)
        return above

    def gathered(self, code, own, imported):
        """The union over the class and its defined superclasses, as 5.12.14 and its sisters build it."""
        line = [self.classes[each] for each in (code, *self.superclasses(code)) if each in self.classes]
        found = {member for each in line for member in getattr(each, own)}
        return found | {member for each in line if each.is_case_of for member in getattr(each, imported)}

    def visible(self, code, among):
        return {each for each in among if self.scopes[each] in (code, *self.superclasses(code))}


hierarchies = st.builds(
    Hierarchy,
    st.dictionaries(st.sampled_from(CLASSES), _CLASSES, min_size=3),
    st.fixed_dictionaries(dict.fromkeys(PROPERTIES + TYPES, st.sampled_from(CLASSES))),
)
