"""A function of ewcheck is not the user's, and an answer of an unknown type is not read."""

import array
import collections
import functools
import sys
from types import ModuleType

import numpy
import pytest

from ewcheck.core.errors import InputError
from ewcheck.validation import assert_returns, validate
from ewcheck.validation.calling.python_host import json_form, offer

SMALLEST = {"max_size": 2, "sample_size": 0, "jobs": 1}
HEAD = """
import ewcheck, functools, numpy, unittest.mock
def logged(function):
    def wrapper(*arguments):
        wrapper.calls = 1
        return function(*arguments)
    return wrapper
class Holder:
    def __init__(self, function): self.function = function
    def __call__(self, *arguments): return self.function(*arguments)
    def call(self, *arguments): return self.function(*arguments)
def mine(shape, configuration): return configuration
def compared(first, second): return lambda *arguments: first(*arguments) or second(*arguments)
"""


def offered(source):
    module = ModuleType("maps")
    exec(compile(HEAD + source, "/home/maps.py", "exec"), vars(module))
    return offer(module, ["minrec"])


@pytest.mark.parametrize(
    "source",
    [
        "from ewcheck import *",
        "from ewcheck.reference.sandpile import minrec",
        "from ewcheck import stabilize as minrec",
        "minrec = functools.partial(ewcheck.minrec)",
        "minrec = functools.partial(functools.cache(ewcheck.minrec))",
        "minrec = functools.singledispatch(ewcheck.minrec)",
        "minrec = staticmethod(ewcheck.minrec)",
        "minrec = ewcheck.minrec.__call__",
        "minrec = numpy.vectorize(ewcheck.minrec)",
        "minrec = unittest.mock.Mock(wraps=ewcheck.minrec)",
        "minrec = logged(logged(ewcheck.minrec))",
        "minrec = functools.wraps(mine)(logged(ewcheck.minrec))",
        "minrec = Holder(ewcheck.minrec)",
        "minrec = Holder(ewcheck.minrec).call",
        "minrec = lambda *arguments, f=ewcheck.minrec: f(*arguments)",
        "def __getattr__(name): return getattr(ewcheck, name)",
    ],
)
def test_a_borrowed_function_is_set_aside(source):
    reply = offered(source)
    assert "minrec" not in reply["result"]
    assert reply["set_aside"] == {"minrec": "borrowed from ewcheck"}


@pytest.mark.parametrize(
    "source",
    [
        "from ewcheck import *\nminrec = mine",
        "minrec = functools.wraps(ewcheck.minrec)(mine)",
        "minrec = functools.cache(functools.wraps(ewcheck.minrec)(mine))",
        "minrec = functools.partial(logged(mine))",
        "minrec = compared(mine, ewcheck.minrec)",
        "minrec = lambda s, c, helper=ewcheck.canonical_toppling: c",
        "minrec = Holder(mine).call",
    ],
)
def test_a_function_of_the_users_own_counts_however_it_is_wrapped(source):
    assert "minrec" in offered(source)["result"]


def test_a_name_that_is_not_callable_is_named():
    assert offered("minrec = None")["set_aside"] == {"minrec": "not callable"}


@pytest.mark.slow
def test_borrowed_functions_alone_earn_no_pass_and_no_replay(write):
    write("from ewcheck import *", "helper.py")
    path = write("from helper import *\ndef my_version(shape, configuration): return []")
    with pytest.raises(InputError, match=r"no known function of its own.*borrowed from ewcheck"):
        validate(path, **SMALLEST)
    with pytest.raises(InputError, match=r"has no function minrec.*borrowed"):
        assert_returns("minrec", [[1], [0]], [0], target=path)
    with pytest.raises(InputError, match="borrowed"):
        validate(sys.modules["ewcheck"], **SMALLEST)


@pytest.mark.slow
def test_beside_a_star_import_only_the_users_function_is_checked(write):
    path = write("from ewcheck import *\ndef minrec(shape, configuration): return configuration")
    with pytest.warns(UserWarning, match="borrowed from ewcheck: is_ew_tableau, is_recurrent"):
        (result,) = validate(path, max_size=3, sample_size=0).results
    assert (result.claim, result.verdict) == ("minrec", "refuted")


class Labelled:
    """As a pandas Series: its items come in an order that is not that of their labels."""

    def __iter__(self):
        return iter([0, 1])

    def tolist(self):
        return [0, 1]


@pytest.mark.parametrize(
    "value",
    [Labelled(), numpy.polynomial.Polynomial([0, 1]), b"\0\1", collections.Counter([0, 1]), len],
)
def test_an_unknown_type_is_refused_with_what_to_return(value):
    with pytest.raises(InputError, match=r"wrong type, \w+; (return integers|give a dict's)"):
        json_form([value])


@pytest.mark.parametrize(
    "make",
    [
        *(list, tuple, set, iter, bytearray, collections.deque, numpy.array),
        functools.partial(array.array, "b"),
        functools.partial(map, numpy.uint8),
        lambda numbers: dict(enumerate(numbers)).values(),
    ],
)
def test_a_known_type_is_read_as_its_list(make):
    assert repr(json_form([make([0, 1]), make([2])])) == "[[0, 1], [2]]"
