import plib_rdf
from tests import etim_files as files
from tests.etim_files import CAPACITOR, CAPACITY, COLOUR, DUCT, POLES, SEALED, TANK, WIDTH, product


def old_release(tmp_path):
    (tmp_path / "old.xml").write_text(files.ixf(), encoding="utf-8")
    return plib_rdf.read(tmp_path / "old.xml")


def test_the_two_formats_of_one_release_do_not_differ(tmp_path):
    assert old_release(tmp_path).diff(plib_rdf.read(files.write_csv(tmp_path / "new"))).elements == ()


def test_changes_are_listed_and_break_no_rule(tmp_path):
    classes = files.classes()
    classes["EC900004"] = classes.pop(CAPACITOR)
    del classes[DUCT].pairs[POLES]
    classes[DUCT].pairs |= {WIDTH: "EU900002", COLOUR: ["EV900002", "EV900001"]}
    classes[TANK].pairs[POLES], classes[TANK].version = None, 2
    content = files.tables(classes)
    content["ETIMVALUE"].append(["EV900007", "Blue"])
    content["ETIMFEATURE"].append(["EF900007", "EFG90001", "Height"])
    catalogue = files.write_bmecat(
        tmp_path / "in.xml",
        product("stays", TANK, {WIDTH: "2", CAPACITY: "5", COLOUR: "EV900001"}),
        product("stays too", DUCT, {SEALED: "true", WIDTH: "- UN", POLES: "- UN"}),
        product("unit", DUCT, {WIDTH: "40"}),
        product("value", DUCT, {COLOUR: "EV900003"}),
        product("feature", DUCT, {POLES: "2"}),
        product("class", CAPACITOR, {CAPACITY: "5"}),
    )
    new = plib_rdf.read(files.write_csv(tmp_path / "new", content))
    comparison = old_release(tmp_path).diff(new, products=catalogue)
    assert not comparison.breaks_rules
    assert [(each.status, each.kind, each.code) for each in comparison.elements] == [
        ("added", "class", "EC900004"),
        ("added", "feature", "EF900007"),
        ("added", "value", "EV900007"),
        ("removed", "class", CAPACITOR),
        ("changed", "class", DUCT),
        ("changed", "class", TANK),
    ]
    duct, tank = comparison.elements[-2:]
    assert (duct.lost, tank.gained, tank.numbers) == ((f"{POLES} (Number of poles)",),) * 2 + ("1 → 2",)
    assert [(change.attribute, change.old, change.new) for change in duct.changes] == [
        (f"unit of {WIDTH}", ("mm",), ("m",)),
        (f"values of {COLOUR}", ('EV900003 (1/2" <b>)',), ("EV900001 (Red)",)),
    ]
    assert [result.code for result in comparison.products] == ["unit", "value", "feature", "class"]
    assert "is given in mm, but is in m" in comparison.products[0].message
