import pytest
from hypothesis import given

from ewcheck.reference import decorations
from reference.batch_and_plain import both_ways, differing_maps
from reference.objects import quick, recurrent_configurations, shapes_up_to


def test_arrays_and_plain_maps_agree_on_everything_small():
    for shape in shapes_up_to(5):
        assert differing_maps(shape) == [], shape


@pytest.mark.slow
@quick
@given(recurrent_configurations())
def test_arrays_and_plain_maps_agree_on_large_objects(drawn):
    shape, c = drawn
    t, _ = decorations.configuration_to_decorated(shape, c)
    for name, (on_arrays, plain) in both_ways(shape, [t], [c, (0,) * shape.size]).items():
        assert on_arrays == plain, name
