"""All methods, from the weakest evidence to the strongest."""

from ewcheck.claims.model import Claim
from ewcheck.methods.certify.method import Certify
from ewcheck.methods.common import Method
from ewcheck.methods.coq.method import Coq
from ewcheck.methods.enumerate.method import Enumerate
from ewcheck.methods.model_count.method import ModelCount
from ewcheck.methods.prove.method import Prove

METHODS: dict[str, Method] = {
    method.name: method for method in (Enumerate(), ModelCount(), Certify(), Prove(), Coq())
}


def methods_of(claim: Claim) -> tuple[str, ...]:
    return tuple(name for name, method in METHODS.items() if method.takes(claim))
