"""Algorithm 5.7 step by step, with the step at which the printed version loses a grain."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from operator import sub

from ewcheck.core.text import counted
from ewcheck.drawing.blocks import BlocksFigure, in_word_order
from ewcheck.drawing.values import Drawable, differing_labels
from ewcheck.reference.algorithm import AlgorithmStep, algorithm_steps
from ewcheck.reports.comparison import Piece, compared_pieces, plain_pieces

MAX_STEPS = 12
# For each claim, whether the printed version is traced beside the corrected one.
_TRACED = {"prop-5.8-printed": True, "prop-5.8": False, "stabilize_permutation": False}


@dataclass(frozen=True)
class TraceStep:
    action: str
    figure: BlocksFigure
    # Heights are minrec plus the decoration.
    minrec: list[Piece]
    decoration: list[Piece]
    heights: list[Piece]
    remark: str = ""
    loses_grain: bool = False


@dataclass(frozen=True)
class Trace:
    title: str
    steps: list[TraceStep]


def traces(claim: str, given: Drawable) -> Iterator[Trace]:
    if claim not in _TRACED or not given.permutation or not given.decoration:
        return
    for as_printed in (False, True) if _TRACED[claim] else (False,):
        run = algorithm_steps(given.permutation, given.decoration, as_printed=as_printed)
        states = list(islice(run, MAX_STEPS + 1))
        if len(states) <= MAX_STEPS:
            steps = list(map(_step, [states[0], *states], states))
            yield Trace(f"Algorithm 5.7, {'as printed' if as_printed else 'corrected'}", steps)


def _minrec(state: AlgorithmStep) -> list[int]:
    return list(map(sub, state.heights, state.decoration))


def _step(before: AlgorithmStep, state: AlgorithmStep) -> TraceStep:
    settles = state.action == "settle"
    lost = differing_labels(state.heights, before.heights) if settles else frozenset()
    actions = {
        "start": "Start",
        "settle": f"Settle {state.letter} (step 2)",
        "topple": f"Topple {state.letter} (steps 5 to 8)",
    }
    heights = list(state.heights)
    return TraceStep(
        actions[state.action],
        BlocksFigure("Blocks", in_word_order(state.blocks), state.decoration, frozenset(), lost),
        plain_pieces(_minrec(state)),
        plain_pieces(list(state.decoration)),
        compared_pieces(heights, list(before.heights)) if lost else plain_pieces(heights),
        _settling_remark(before, state, bool(lost)) if settles else "",
        bool(lost),
    )


def _settling_remark(before: AlgorithmStep, state: AlgorithmStep, loses: bool) -> str:
    old, new = _minrec(before), _minrec(state)
    passed = [v for v in range(1, len(new) + 1) if new[v - 1] < old[v - 1]]
    if not passed:
        return ""
    names = ", ".join(map(str, passed))
    whom = (
        "neighbour {}, whose minrec value drops"
        if len(passed) == 1
        else ("neighbours {}, whose minrec values drop")
    )
    cause = (
        f"The decoration of {state.letter} has reached its bound μ = {len(passed)}, so "
        f"{state.letter} moves in front of its {whom.format(names)} by 1."
    )
    if not loses:
        return f"{cause} The correction adds 1 to the decoration of {names}, so no height changes."
    return (
        f"{cause} Nothing is added to the decoration of {names}, so the sandpile loses "
        f"{counted(len(passed), 'grain')} in a step that topples nothing."
    )
