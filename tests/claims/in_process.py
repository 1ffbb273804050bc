"""`enumerate` without workers, so that a change to the code in this process reaches it."""

from dataclasses import replace
from unittest.mock import patch

from ewcheck.actions.verification import make_plan
from ewcheck.methods.registry import METHODS
from ewcheck.user_claims.catalogue import catalogue
from ewlogic.backends.solvers import DEFAULT_SOLVER


def results(claims, max_size, solver=DEFAULT_SOLVER):
    method = METHODS["enumerate"]
    scope = make_plan([c.id for c in claims], "enumerate", max_size, None, solver, None).scope
    outcomes = {}
    with patch.dict(catalogue(None), {claim.id: claim for claim in claims}):
        for job in method.jobs(claims, scope, {}):
            outcomes |= job.run()
    return [method.result(claim, scope, outcomes) for claim in claims]


def result(claim, max_size, solver=DEFAULT_SOLVER):
    return results([claim], max_size, solver)[0]


def only(claim, check):
    """The claim cut down to one of its checks, so that no other can fail in its place."""
    return replace(claim, checks=(check,), mirrors=(), in_bulk=None)
