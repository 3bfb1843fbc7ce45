"""What import-linter cannot say about the layout."""

import ast

import pytest

from tests.support import ROOT

SOURCE = ROOT / "src" / "plib_rdf"
LOGIC = (ast.FunctionDef, ast.ClassDef, ast.Lambda, ast.For, ast.While, ast.comprehension)


@pytest.mark.parametrize("path", sorted(SOURCE.rglob("__init__.py")), ids=lambda path: path.parent.name)
def test_an_init_file_says_what_its_package_is_for_and_holds_no_logic(path):
    module = ast.parse(path.read_text(encoding="utf-8"))
    assert ast.get_docstring(module)
    assert not [node for node in ast.walk(module) if isinstance(node, LOGIC)]


def test_the_tests_have_the_folders_of_the_source():
    def packages(folder):
        return {path.parent.name for path in folder.glob("*/__init__.py")}

    assert packages(ROOT / "tests") - {"compatibility", "rule_cases"} == packages(SOURCE) - {"support"}
