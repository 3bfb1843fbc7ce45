"""A program that uses pySHACL itself finds it as it was."""

import subprocess
import sys

from tests.support import FAULTY

PROGRAM = """
import sys
from pyshacl.constraints.constraint_component import ConstraintComponent

before = dict(vars(ConstraintComponent))
import plib_rdf

assert not plib_rdf.read(sys.argv[1]).validate().conforms
assert dict(vars(ConstraintComponent)) == before
"""


def test_a_validation_leaves_pyshacl_unpatched():
    run = subprocess.run([sys.executable, "-c", PROGRAM, FAULTY], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
