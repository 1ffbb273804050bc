"""The tests of plain_script.py, as conjectures."""

import ewcheck
from ewcheck import conjecture
from ewlogic.logic.functions import Numbers
from ewlogic.logic.terms import Formula
from ewlogic.paper.sandpile import minrec
from ewlogic.paper.shapes import every_non_sink


@conjecture.every("recurrent")
def trivial(configuration: tuple[int, ...]) -> bool:
    return min(configuration) >= 0


@conjecture.every("recurrent")
def calls_minrec(shape: ewcheck.Shape, configuration: tuple[int, ...]) -> bool:
    pairs = zip(configuration, ewcheck.minrec(shape, configuration), strict=True)
    return all(height >= least for height, least in pairs)


@conjecture.formula("recurrent")
def at_least_minrec(configuration: Numbers) -> Formula:
    return every_non_sink(lambda v: configuration(v) >= minrec(configuration)(v))
