"""Each map on arrays beside the plain map, also on objects that must be rejected."""

import numpy as np

from ewcheck.reference import brute, decorations, sandpile, tableaux
from ewcheck.reference.batch import Batch
from reference.objects import stable


def _cells(fillings):
    return [[int(entry) for entry in "".join(t)] for t in fillings]


def _rounds(shape, c):
    block_of = sandpile.block_numbers(sandpile.canonical_toppling(shape, c))
    return [block_of.get(v, -1) for v in range(shape.size + 1)]


def both_ways(shape, fillings, heights):
    """By the map's name: what the arrays give, and what the plain map gives."""
    batch = Batch(shape)
    ew = [t for t in fillings if tableaux.is_ew_tableau(t)]
    stables = [c for c in heights if sandpile.is_stable(shape, c)]
    recurrent = [c for c in heights if sandpile.is_recurrent(shape, c)]
    filled, t = (batch.fillings(np.array(_cells(x))) for x in (fillings, ew))
    every, x = (np.array(x, dtype=np.int8) for x in (heights, recurrent))
    pairs = {
        "EW": (batch.is_ew_tableau(filled), map(tableaux.is_ew_tableau, fillings)),
        "φ_TC": (batch.tableau_to_configuration(t), map(tableaux.tableau_to_configuration, ew)),
        "ν": (batch.decoration_bounds(t), map(decorations.decoration_bounds, ew)),
        "recurrent": (
            batch.is_recurrent(every, batch.toppling(every)),
            [sandpile.is_recurrent(shape, c) for c in heights],
        ),
        "toppling": (
            batch.toppling(np.array(stables, dtype=np.int8)),
            [_rounds(shape, c) for c in stables],
        ),
        "minrec": (batch.minrec(batch.toppling(x)), [sandpile.minrec(shape, c) for c in recurrent]),
        "φ_CT": (
            batch.configuration_to_tableau(x),
            batch.fillings(
                np.array(_cells(tableaux.configuration_to_tableau(shape, c) for c in recurrent))
            ),
        ),
    }
    return {name: (a.tolist(), np.array(list(b)).tolist()) for name, (a, b) in pairs.items()}


def differing_maps(shape):
    """On all fillings, all stable configurations, and some that are not stable."""
    fullest = sandpile.maximal_stable(shape)
    heights = stable(shape)
    for v in shape.vertices:
        heights += [sandpile.add_grain(fullest, v), (*fullest[: v - 1], -1, *fullest[v:])]
    found = both_ways(shape, list(brute.fillings(shape)), heights)
    return [name for name, (on_arrays, plain) in found.items() if on_arrays != plain]
