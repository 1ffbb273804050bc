"""A large shape is refused by the numbers of the family that is listed."""

import pytest

from ewcheck.core.errors import InputError
from ewcheck.families import kinds
from ewcheck.families.limits import refuse_too_large
from ewcheck.families.subfamilies import subfamily
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.logic.terms import TRUE

SQUARE = Shape([6] * 6)
FILLINGS = kinds.FILLINGS


def refusal(shape, *listed, size=None, largest=10):
    try:
        refuse_too_large("this", largest, size or shape.size, shape, "", listed)
    except InputError as error:
        return str(error)
    return ""


def test_the_square_has_few_enough_tableaux_and_too_many_configurations():
    for kind in (kinds.TABLEAUX, subfamily("all", kinds.RECURRENT, TRUE), kinds.SHAPE):
        assert not refusal(SQUARE, kind)
    for kind in (kinds.RECURRENT, kinds.MINIMAL, kinds.TREES, kinds.CANONICAL_TABLEAUX):
        assert "this one has 60,466,176" in refusal(SQUARE, kinds.TABLEAUX, kind)
    for kind in (kinds.STABLE, kinds.DECORATED_TABLEAUX, kinds.OVERFILLED_PERMUTATIONS):
        assert "stable configurations, and this one has 362,797,056" in refusal(SQUARE, kind)
    assert "(tableaux)" in refusal(Shape([7] * 6), kinds.TABLEAUX)


def test_a_shape_with_few_stable_configurations_is_allowed_for_every_family():
    listed = set(kinds.KINDS.values()) - {kinds.FILLINGS}
    allowed = [s for s in shapes_of_size(8) if not refusal(s, kinds.STABLE, largest=6)]
    assert 0 < len(allowed) < 128
    assert not any(refusal(shape, *listed, largest=6) for shape in allowed)


@pytest.mark.parametrize(("shape", "size"), [(Shape([6] * 5), None), (None, 10)])
def test_fillings_go_by_their_cells(shape, size):
    assert "25 cells" in refusal(shape, FILLINGS, size=size)
    assert not refusal(None, FILLINGS, size=9)
    assert not refusal(Shape([12, 12]), FILLINGS)
