"""Algorithm 5.7: stabilizing a decorated permutation.

It runs on explicit blocks, which may be empty meanwhile: block 0 is {0}, odd blocks hold ascent
tops and even blocks descent bottoms. Deriving them again from the word would change the shape.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ewcheck.reference.permutations import (
    Permutation,
    list_blocks,
    permutation_shape,
    run_decomposition,
)
from ewcheck.reference.sandpile import (
    Configuration,
    Decoration,
    Toppling,
    add_grains,
    later_neighbours,
)

Action = Literal["start", "settle", "topple"]
FIRST_ASCENT, FIRST_DESCENT, SECOND_ASCENT = 1, 2, 3


@dataclass(frozen=True)
class AlgorithmStep:
    """The state after settling (step 2) or toppling (steps 5 to 8) one letter."""

    action: Action
    letter: int | None
    blocks: Toppling
    decoration: Decoration
    # The configuration that the state stands for. Settling must not change it.
    heights: Configuration


class _Run:
    def __init__(self, permutation: Permutation, decoration: Decoration, as_printed: bool) -> None:
        self.shape = permutation_shape(permutation)
        self.neighbours = self.shape.neighbours
        self.blocks = [set(block) for block in run_decomposition(permutation)]
        self.a = [0, *decoration]
        self.as_printed = as_printed

    def moves(self) -> Iterator[tuple[Action, int]]:
        while True:
            while (unsettled := self.leftmost_unsettled()) is not None:
                self.settle(*unsettled)
                yield "settle", unsettled[0]
            unstable = self.overfull(FIRST_ASCENT) + self.overfull(FIRST_DESCENT)
            if not unstable:
                return
            for letter in unstable:
                self.topple(letter)
                yield "topple", letter

    def overfull(self, index: int) -> list[int]:
        """The letters of a block whose decoration has reached μ, from left to right."""
        if index >= len(self.blocks):
            return []
        a, neighbours, previous = self.a, self.neighbours, self.blocks[index - 1]
        letters = [x for x in self.blocks[index] if a[x] >= len(neighbours[x] & previous)]
        letters.sort(reverse=index % 2 == 0)
        return letters

    def leftmost_unsettled(self) -> tuple[int, int] | None:
        for index in range(SECOND_ASCENT, len(self.blocks)):
            if letters := self.overfull(index):
                return letters[0], index
        return None

    def settle(self, y: int, index: int) -> None:
        passed = self.neighbours[y] & self.blocks[index - 1]
        self.a[y] -= len(passed)
        self.move(y, index, index - 2)
        if not self.as_printed:
            # Each of them no longer counts y in its minrec value, and must keep that grain.
            for neighbour in passed:
                self.a[neighbour] += 1

    def topple(self, x: int) -> None:
        index = FIRST_ASCENT if x in self.blocks[FIRST_ASCENT] else FIRST_DESCENT
        before = self.neighbours[x] & self.blocks[index - 1]
        if index == FIRST_DESCENT:
            for neighbour in before:
                self.a[neighbour] += 1
        self.a[x] -= len(before)
        last = len(self.blocks) - 1
        while self.neighbours[x].isdisjoint(self.blocks[last]):
            last -= 1
        self.move(x, index, last + 1)
        if len(self.blocks) > SECOND_ASCENT and not self.blocks[FIRST_DESCENT]:
            self.blocks[FIRST_ASCENT] |= self.blocks[SECOND_ASCENT]
            del self.blocks[FIRST_DESCENT : SECOND_ASCENT + 1]

    def move(self, letter: int, source: int, target: int) -> None:
        if target == len(self.blocks):
            self.blocks.append(set())
        self.blocks[source].remove(letter)
        self.blocks[target].add(letter)
        while not self.blocks[-1]:
            self.blocks.pop()

    def snapshot(self, action: Action, letter: int | None) -> AlgorithmStep:
        blocks = tuple(tuple(sorted(block)) for block in self.blocks)
        decoration = tuple(self.a[1:])
        heights = add_grains(later_neighbours(self.shape, blocks), decoration)
        return AlgorithmStep(action, letter, blocks, decoration, heights)


def stabilize_permutation(
    permutation: Permutation, decoration: Decoration, *, as_printed: bool = False
) -> tuple[Permutation, Decoration]:
    run = _Run(permutation, decoration, as_printed)
    for _ in run.moves():
        pass
    return list_blocks(run.blocks), tuple(run.a[1:])


def algorithm_steps(
    permutation: Permutation, decoration: Decoration, *, as_printed: bool = False
) -> Iterator[AlgorithmStep]:
    """Every state of the algorithm, from the input to the output."""
    run = _Run(permutation, decoration, as_printed)
    yield run.snapshot("start", None)
    for action, letter in run.moves():
        yield run.snapshot(action, letter)
