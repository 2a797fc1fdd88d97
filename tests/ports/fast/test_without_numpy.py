"""Without the libraries of F4, as in a browser, Buchberger's algorithm finishes a large system."""

import subprocess
import sys

import pytest

from benchmarks.systems import katsura
from ports import GroebnerBasis
from tests.support import ROOT

PROGRAM = """
import sys
sys.modules[{missing!r}] = None
from benchmarks.systems import katsura
from ports import GroebnerBasis
basis = GroebnerBasis(*katsura(7), order="grevlex", modulus={modulus})
print(basis.proved, *basis)
"""


@pytest.mark.parametrize(("missing", "modulus"), [("numpy", 0), ("threadpoolctl", 32003)])
def test_the_basis_is_that_of_f4_and_is_proved(missing, modulus):
    by_f4 = GroebnerBasis(*katsura(7), order="grevlex", modulus=modulus)
    assert not by_f4.proved
    command = sys.executable, "-c", PROGRAM.format(missing=missing, modulus=modulus)
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (" ".join(map(str, (True, *by_f4))), "")


@pytest.mark.parametrize(("missing", "falls_back"), [("scipy.sparse", True), ("other", False)])
def test_a_module_that_is_missed_in_the_middle_of_a_run(monkeypatch, missing, falls_back):
    def fail(*arguments, **options):
        raise ModuleNotFoundError(name=missing)

    monkeypatch.setattr("ports.fast.f4.matrix_basis", fail)
    if falls_back:
        assert GroebnerBasis(*katsura(7), order="grevlex", modulus=32003).proved
    else:
        with pytest.raises(ModuleNotFoundError):
            GroebnerBasis(*katsura(7), order="grevlex", modulus=32003)
