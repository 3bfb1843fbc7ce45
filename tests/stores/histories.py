"""Seeded files that refer to each other, for a store to take, replace and drop in any order."""

from tests.builder import File

_FILES = "abcd"
_CLASSES, _PROPERTIES = 3, 4
NAMES = [*_FILES, "first", "second"]


def _codes(kind, count, files=_FILES):
    return [f"{kind}{file.upper()}{number}" for file in files for number in range(count)]


def write_input(folder, name, chance):
    """Each call gives another state of the file. One dictionary may also describe what another does."""
    folder.mkdir(exist_ok=True)
    if name in _FILES:
        return _dictionary(name, chance).write(folder / f"{name}.p21")
    (folder / f"{name}.csv").write_text(_table(chance))
    return folder / f"{name}.csv"


def _dictionary(name, chance):
    f = File()
    classes, properties = _codes("C", _CLASSES), _codes("P", _PROPERTIES)
    for code in _codes("P", _PROPERTIES, name) + chance.sample(properties, chance.random() < 0.1):
        conditions = [chance.choice(properties)] if chance.random() < 0.2 else None
        f.prop(code, domain=_domain(f, chance, classes), depends_on=conditions)
    for code in _codes("C", _CLASSES, name):
        superclass = chance.choice([None, *(each for each in classes if each < code)])
        listed = chance.sample(properties, chance.randrange(3))
        facts = {"name": chance.choice([code.lower(), "meaning of X", "twin"])}
        if chance.random() < 0.3:
            limit = chance.choice([f.range(0.0, 5.0), f.enumeration(chance.choice(["X", 7.0]))])
            facts["constraints"] = [f.integrity_constraint(chance.choice(properties), limit)]
        if chance.random() < 0.3:
            facts["class_constant_values"] = {chance.choice(properties): chance.choice(["X", "Y", 2.0])}
        if chance.random() < 0.4:
            f.case_of(
                code, [chance.choice(classes)], [chance.choice(properties)], superclass, listed, **facts
            )
        else:
            f.item_class(code, superclass, listed, **facts)
    return f


def _domain(f, chance, classes):
    kinds = [
        lambda: f.real_measure_type(f.unit("METRE", chance.choice(["MILLI", None]))),
        lambda: f.code_list("X", "Y"),
        lambda: f.class_reference_type(chance.choice(classes)),
        f.string_type,
    ]
    return chance.choice(kinds)()


def _table(chance):
    """It cites by IRDI, so that it can be read before its dictionaries. Ids repeat across files."""
    columns = chance.sample(_codes("P", _PROPERTIES), 2)
    rows = [["id", "class", *(f"0999/1///TEST#{code}#001" for code in columns)]]
    for _ in range(3):
        of_class = f"0999/1///TEST#{chance.choice(_codes('C', _CLASSES))}#001"
        rows.append([f"p{chance.randrange(15)}", of_class, *chance.choices(["X", "3", "2 cm"], k=2)])
    return "".join(",".join(row) + "\n" for row in rows)
