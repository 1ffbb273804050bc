"""The three methods. Each plans jobs for a request, and turns their outcomes into results."""

from ewcheck.methods.certify import Certify
from ewcheck.methods.common import Method
from ewcheck.methods.enumerate import Enumerate
from ewcheck.methods.prove import Prove

METHODS: dict[str, Method] = {"enumerate": Enumerate(), "certify": Certify(), "prove": Prove()}
