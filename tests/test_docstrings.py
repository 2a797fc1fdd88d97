"""Every public function and class explains its arguments, and has an example that runs."""

import doctest
import gc
import importlib
import inspect
import re

import pytest

from mathdom import Domain
from tests.test_docs import LOOSELY, unfinished
from tests.test_surface import SURFACE

DOMAIN_METHODS = "rule define unset clear describe find defines unmatched"


def public():
    for module, names in SURFACE.items():
        for name in names.split():
            value = getattr(importlib.import_module(module), name)
            if callable(value) and not isinstance(value, Domain) and name != "main":
                yield pytest.param(value, id=f"{module}.{name}")
    for name in DOMAIN_METHODS.split():
        yield pytest.param(getattr(Domain("D"), name), id=f"mathdom.Domain.{name}")


@pytest.mark.parametrize("value", list(public()))
def test_the_docstring_explains_every_argument(value):
    if inspect.isclass(value) and issubclass(value, Exception):
        assert value.__doc__
        return
    explained = re.findall(r"^ +\**(\w+):", inspect.getdoc(value), re.M)
    assert [name for name in inspect.signature(value).parameters if name not in explained] == []


@pytest.mark.parametrize("value", list(public()))
def test_the_example_runs_as_a_reader_would_paste_it(value):
    test = doctest.DocTestParser().get_doctest(value.__doc__, {}, "docstring", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=LOOSELY).run(test)
    gc.collect()
    assert failed == 0 < attempted
    assert unfinished(value.__doc__) == []
