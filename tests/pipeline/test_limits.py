"""Input past a stated limit is refused by a process that has 1 GB of memory."""

import sys

import pytest

from benchmarks.limits import CASES, refusal


@pytest.mark.external
@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
@pytest.mark.parametrize("name", CASES)
def test_it_is_refused_with_one_message(name, tmp_path):
    (line,) = refusal(name, tmp_path).output.splitlines()
    assert line.startswith("error: /") and CASES[name][1] in line
