"""An obligation in which equal quantified formulas are one symbol.

Z3 does not see that two quantified formulas are the same, and may fail to prove it. Here each has
a name, with an equation that defines it, so the text is satisfiable exactly when the plain one is.
"""

from ewlogic.backends.quantified import Problem, Scope, skeleton_of
from ewlogic.backends.smtlib import application
from ewlogic.logic.terms import Formula, Term


class SharingProblem(Problem):
    def _every(self, term: Term, scope: Scope) -> str:
        free: list[Term] = []
        if (key := tuple(skeleton_of(term, free, []))) not in self._symbols:
            symbol = self._declare(key, "every", tuple(map(type, free)), Formula)
            own = self._fresh(free)
            head = application(symbol, *own.values())
            self._equation(own, head, f"(= {head} {super()._every(term, own)})")
        return application(self._symbols[key], *[scope[variable] for variable in free])
