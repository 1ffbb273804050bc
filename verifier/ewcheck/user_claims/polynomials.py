"""Reading a polynomial of NumPy, SymPy or Sage by its powers, never by its order of iteration."""

from importlib import import_module
from typing import Any

from ewcheck.hosting.errors import Unusable
from ewcheck.hosting.values import is_a

# Each coefficient, after its power of each variable.
Terms = list[tuple[tuple[Any, ...], Any]]

# An expression that lacks a variable does not say which. With these names it is clear.
USUAL_VARIABLES = (("q", "t"), ("x", "y", "z"))
_OF_SAGE = ("sage.Polynomial", "sage.MPolynomial", "sage.LaurentPolynomial")


def polynomial_terms(answer: Any, statistics: int) -> Terms | None:
    """The terms, with one power for each statistic. None for what is no polynomial."""
    terms = _terms(answer, statistics)
    for powers, _ in terms or ():
        if len(powers) != statistics:
            raise _wrong_variables(statistics, f"in {len(powers)}")
    return terms


def _wrong_variables(statistics: int, found: str) -> Unusable:
    due = "one variable" if statistics == 1 else f"{statistics} variables, one for each statistic"
    return Unusable(f"it should return a polynomial in {due}, not {found}")


def _terms(answer: Any, statistics: int) -> Terms | None:
    if is_a(answer, "numpy.poly1d"):
        return [((power,), x) for power, x in enumerate(answer.coeffs[::-1])]
    if is_a(answer, "numpy.Polynomial"):
        if tuple(answer.mapparms()) != (0, 1):
            raise Unusable(
                "it should return a polynomial whose domain is its window; use convert()"
            )
        return [((power,), x) for power, x in enumerate(answer.coef)]
    if is_a(answer, "sympy.Poly") and all(x.is_Symbol for x in answer.gens):
        return list(answer.terms())
    if is_a(answer, "sympy.PolyElement"):
        return list(answer.items())
    if is_a(answer, "sympy.Expr"):
        return _of_expression(answer, statistics)
    if is_a(answer, "sage.Expression"):
        return _of_expression(answer._sympy_(), statistics)
    if is_a(answer, "sage.FractionFieldElement") and answer.denominator() == 1:
        return _terms(answer.numerator(), statistics)
    if is_a(answer, *_OF_SAGE):
        is_joint = answer.parent().ngens() > 1 or is_a(answer, "sage.MPolynomial")
        return [(tuple(k) if is_joint else (k,), x) for k, x in answer.dict().items()]
    return None


def _of_expression(expression: Any, statistics: int) -> Terms:
    """Its variables stand for the statistics in alphabetical order. A power may be negative."""
    sympy = import_module("sympy")
    expanded = sympy.expand(sympy.cancel(expression.doit()))
    names = _variables(sorted(x.name for x in expression.free_symbols), expanded, statistics)
    terms = []
    for term in sympy.Add.make_args(expanded):
        coefficient, monomial = term.as_coeff_Mul()
        powers = {} if monomial == 1 else monomial.as_powers_dict()
        if not all(x.is_Symbol and sympy.sympify(k).is_Rational for x, k in powers.items()):
            raise Unusable(f"it should return a polynomial, and {str(term)[:80]} is no term of one")
        by_name = {x.name: power for x, power in powers.items()}
        terms.append((tuple(by_name.get(name, 0) for name in names), coefficient))
    return terms


def _variables(names: list[str], expanded: Any, statistics: int) -> list[str]:
    if len(set(names)) < len(names):
        raise Unusable(f"its polynomial has different variables of one name: {', '.join(names)}")
    if len(names) == statistics:
        return names
    if not expanded.free_symbols:
        return [""] * statistics
    for usual in USUAL_VARIABLES:
        if len(usual) >= statistics and set(names) <= set(usual[:statistics]):
            return list(usual[:statistics])
    advice = "; name them all in their order, as in sympy.Poly(p, u, v)"
    raise _wrong_variables(statistics, f"in {', '.join(names)}{advice * (len(names) < statistics)}")
