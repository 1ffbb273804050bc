"""One test for each function, so that none can drop out unseen. Run it with pytest."""

from pathlib import Path

import pytest

import ewcheck

ADAPTER = Path(__file__).with_name("adapter.py")


@pytest.mark.parametrize("function", ["stabilize", "is_recurrent"])
def test_agrees_with_the_paper(function):
    ewcheck.assert_valid(ADAPTER, functions=[function])
