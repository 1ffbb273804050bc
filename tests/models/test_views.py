"""Two models never read as one object, which would hide a lost one in the count."""

from collections import Counter
from itertools import permutations, product

from ewlogic.paper import families
from models.listings import frame_of


def readings(view, frame):
    assignments = product((0, 1), repeat=len(view.places(frame)))
    return Counter(view.decode(frame, values) for values in assignments)


def test_only_an_order_reads_as_a_permutation():
    found = readings(families.WORD, frame_of([3]))
    assert found == dict.fromkeys(permutations((1, 2, 3)), 1) | {(0, 0, 0): 2**9 - 6}


def test_only_one_parent_each_reads_as_a_list_of_parents():
    found = readings(families.PARENTS, frame_of([2]))
    valid = {tree: times for tree, times in found.items() if -1 not in tree}
    assert valid == dict.fromkeys(product(range(3), repeat=2), 1)


def test_cells_are_read_as_drawn():
    frame = frame_of([3, 1])
    assert families.TABLEAU.places(frame) == [(0, 4), (0, 2), (0, 1), (3, 4)]
    assert families.TABLEAU.decode(frame, [1, 1, 0, 1]) == ("110", "1")
