"""`ewcheck.objects`: a whole family on one shape, as plain values."""

from collections.abc import Iterable, Iterator
from typing import Any

from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large, too_many_refused
from ewcheck.families.solved import bare
from ewcheck.families.worlds import SolverWorld
from ewcheck.parsing.domains import as_shape
from ewcheck.user_claims.direct import Function, direct_kind, own_errors


def objects(family: str | Function, shape: Iterable[int] | str) -> Iterator[Any]:
    """The objects of a named family, or of one of your own, in the order of `ewcheck list`.

    Each is a bare value, or a pair with the decoration second.
    """
    kind, world = direct_kind(family), SolverWorld(as_shape(shape))
    refuse_too_large("listing", LARGEST_PLAIN_SIZE, world.shape.size, world.shape, "", [kind])
    with own_errors(), too_many_refused():
        world.confirm(kind)
        return bare(kind, world.objects(kind))
