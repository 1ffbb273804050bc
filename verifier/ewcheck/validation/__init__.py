"""Checking hand-written implementations against the reference. See docs/validate.md."""

from ewcheck.validation.assertions import assert_returns, assert_valid
from ewcheck.validation.replay import replay_implementation
from ewcheck.validation.run import validate

__all__ = ["assert_returns", "assert_valid", "replay_implementation", "validate"]
