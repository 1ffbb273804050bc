"""The forms of a statement about which no lemma says anything, to explain a failed search."""

from ewlogic.backends.quantified import is_linear
from ewlogic.logic.functions import Defined
from ewlogic.logic.limits import subterms
from ewlogic.logic.naming import is_widened
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import Term

_STILL = "enumerate and certify take it as it is"


def _everywhere(term: Term) -> list[Term]:
    """Its subterms, and those of the definitions under it."""
    found, seen = list(subterms(term)), set()
    for part in found:
        if part.op == "apply" and isinstance(part.args[0], Defined) and part.args[0] not in seen:
            seen.add(part.args[0])
            found += subterms(part.args[0].body)
    return found


def beyond_the_provers(part: Part) -> str | None:
    """Why no proof was found, if the statement has such a form."""
    terms = _everywhere(part.formula)
    if any(x.op == "times" and not is_linear(x) for x in terms):
        return (
            "no proof was found: it multiplies two numbers of which neither is a constant, and "
            f"the provers know nothing of such a product; {_STILL}"
        )
    if any(x.op == "apply" and is_widened(x.args[0]) for x in terms):
        return (
            "no proof was found: a lambda mentions a variable of some, count or total, or of the "
            "premise, and the lemmas fit only lambdas about the variables of the conclusion's "
            f"outermost every; {_STILL}"
        )
    return None
