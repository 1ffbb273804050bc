"""The forms of a statement about which no lemma says anything, to explain a failed search."""

from ewlogic.backends.quantified import is_linear
from ewlogic.logic.naming import terms_under, widens
from ewlogic.logic.statements import Part

_STILL = "enumerate and certify take it as it is"


def beyond_the_provers(part: Part) -> str | None:
    """Why no proof was found, if the statement has such a form."""
    if any(x.op == "times" and not is_linear(x) for x in terms_under(part.formula)):
        return (
            "no proof was found: it multiplies two numbers of which neither is a constant, and "
            f"the provers know nothing of such a product; {_STILL}"
        )
    if widens(part.formula):
        return (
            "no proof was found: a lambda mentions a variable of some, count, total or the "
            "premise, and the lemmas fit only lambdas about the variables of the conclusion's "
            f"outermost every; {_STILL}"
        )
    return None
