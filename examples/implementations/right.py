"""All 25 functions that `ewcheck validate` knows, in plain Python that imports nothing of ewcheck.

    ewcheck validate examples/implementations/right.py

Lists by vertex hold the vertices 1..n, so vertex v has index v - 1.
"""

from bisect import bisect
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, product

Numbers = list[int]
Rows = list[str]
Blocks = list[list[int]]


def labels(shape: Numbers) -> tuple[Numbers, Numbers]:
    """The labels along the south-east border: of rows from the top, and columns from the left."""
    return _labels(tuple(shape))


@lru_cache(maxsize=1)
def _labels(shape: tuple[int, ...]) -> tuple[Numbers, Numbers]:
    rows = [place + shape[0] - length for place, length in enumerate(shape)]
    columns = set(range(len(shape) + shape[0])).difference(rows)
    return rows, sorted(columns, reverse=True)


def graph(shape: Numbers) -> Blocks:
    """The neighbours of each of 0..n."""
    return _graph(tuple(shape))


@lru_cache(maxsize=1)
def _graph(shape: tuple[int, ...]) -> Blocks:
    rows, columns = _labels(shape)
    around = {row: columns[:length] for row, length in zip(rows, shape, strict=True)}
    around |= {column: rows[: bisect(rows, column)] for column in columns}
    return [around[vertex] for vertex in range(len(around))]


def shape_of(tableau: Rows) -> Numbers:
    return [len(line) for line in tableau]


def is_ew_tableau(tableau: Rows) -> bool:
    if "0" in tableau[0]:
        return False
    if any("0" not in line for line in tableau[1:]):
        return False
    # A row that is repeated adds no rectangle.
    tableau = list(dict.fromkeys(tableau))
    for upper, lower in combinations(tableau, 2):
        # As bit masks: there is no forbidden rectangle when one row's 1s contain the other's.
        above, below = int(upper[: len(lower)], 2), int(lower, 2)
        if above & ~below and below & ~above:
            return False
    return True


def burn(neighbours: Blocks, configuration: Numbers) -> Blocks:
    """Dhar's fire, round by round. A vertex burns when its grains match its unburnt neighbours."""
    unburnt_neighbours = [len(around) for around in neighbours]
    unburnt = [False] + [True] * (len(neighbours) - 1)
    blocks, block = [], [0]
    while block:
        blocks.append(block)
        caught = []
        for vertex in block:
            for v in neighbours[vertex]:
                unburnt_neighbours[v] -= 1
                if unburnt[v] and configuration[v - 1] >= unburnt_neighbours[v]:
                    unburnt[v] = False
                    caught.append(v)
        block = sorted(caught)
    return blocks


def is_burnt(neighbours: Blocks, configuration: Numbers) -> bool:
    return sum(map(len, burn(neighbours, configuration))) == len(neighbours)


def is_recurrent(shape: Numbers, configuration: Numbers) -> bool:
    burnt = sum(len(block) for block in burn(graph(shape), configuration))
    return burnt == len(configuration) + 1


def stabilize(shape: Numbers, configuration: Numbers) -> Numbers:
    neighbours = graph(shape)
    heights = [0, *configuration]
    stable = False
    while not stable:
        stable = True
        for vertex in range(1, len(heights)):
            if heights[vertex] >= len(neighbours[vertex]):
                stable = False
                # All its topplings at once, or a pile of a billion grains would take hours.
                times, heights[vertex] = divmod(heights[vertex], len(neighbours[vertex]))
                for other in neighbours[vertex]:
                    heights[other] += times
    return heights[1:]


def recurrents(shape: Numbers) -> Iterator[Numbers]:
    neighbours, least = graph(shape), sum(shape[1:])
    for heights in product(*(range(len(around)) for around in neighbours[1:])):
        # With fewer grains than there are cells below the top row, the fire cannot reach all.
        if sum(heights) >= least and is_burnt(neighbours, list(heights)):
            yield list(heights)


def canonical_toppling(shape: Numbers, configuration: Numbers) -> Blocks:
    return burn(graph(shape), configuration)


def levels_of(blocks: Blocks) -> dict[int, int]:
    return {vertex: level for level, block in enumerate(blocks) for vertex in block}


def later_neighbours(neighbours: Blocks, level: dict[int, int]) -> Numbers:
    counts = [0] * len(neighbours)
    for v, around in enumerate(neighbours):
        for w in around:
            counts[v] += level[w] > level[v]
    return counts[1:]


def minrec(shape: Numbers, configuration: Numbers) -> Numbers:
    neighbours = graph(shape)
    return later_neighbours(neighbours, levels_of(burn(neighbours, configuration)))


def cells(tableau: Rows) -> Iterator[tuple[int, int, str]]:
    """The row label, column label and digit of each cell."""
    rows, columns = labels(shape_of(tableau))
    for row, line in zip(rows, tableau, strict=True):
        for column, digit in zip(columns, line, strict=False):
            yield row, column, digit


def tableau_to_configuration(tableau: Rows) -> Numbers:
    heights = [0] * (len(tableau) + len(tableau[0]))
    for row, column, digit in cells(tableau):
        heights[row if digit == "1" else column] += 1
    return heights[1:]


def rectangle(shape: Numbers, time: dict[int, int]) -> Rows:
    """All rows against all columns, with a 1 where the row comes first."""
    rows, columns = labels(shape)
    # Rows that come at the same time look alike.
    lines = {
        moment: "".join(["01"[moment < time[column]] for column in columns])
        for moment in {time[row] for row in rows}
    }
    return [lines[time[row]] for row in rows]


def trimmed(shape: Numbers, lines: Rows) -> Rows:
    return [line[:length] for line, length in zip(lines, shape, strict=True)]


def configuration_to_tableau(shape: Numbers, configuration: Numbers) -> Rows:
    return trimmed(shape, rectangle(shape, levels_of(canonical_toppling(shape, configuration))))


def tableau_blocks(tableau: Rows) -> Blocks:
    return canonical_toppling(shape_of(tableau), tableau_to_configuration(tableau))


def word_of(blocks: Blocks) -> Numbers:
    word = []
    for level, block in enumerate(blocks[1:], 1):
        word += sorted(block, reverse=level % 2 == 0)
    return word


def tableau_to_permutation(tableau: Rows) -> Numbers:
    return word_of(tableau_blocks(tableau))


def runs(permutation: Numbers) -> Blocks:
    """[0], then the runs of ascent tops and of descent bottoms, as they are written."""
    blocks, rising = [[0]], False
    for letter in permutation:
        if (letter > blocks[-1][-1]) == rising:
            blocks[-1].append(letter)
        else:
            blocks.append([letter])
            rising = not rising
    return blocks


def shape_of_runs(blocks: Blocks) -> Numbers:
    """A descent bottom's row has a cell for each greater ascent top."""
    tops = sorted(letter for block in blocks[1::2] for letter in block)
    bottoms = sorted(letter for block in blocks[::2] for letter in block)
    return [len(tops) - bisect(tops, bottom) for bottom in bottoms]


def permutation_to_tableau(permutation: Numbers) -> Rows:
    blocks = runs(permutation)
    shape = shape_of_runs(blocks)
    return trimmed(shape, rectangle(shape, levels_of(blocks)))


def supplementary(tableau: Rows) -> Rows:
    return rectangle(shape_of(tableau), levels_of(tableau_blocks(tableau)))


def cornersupports(tableau: Rows) -> set[tuple[int, int]]:
    """By Lemma 4.9: the cells whose row and column are not in consecutive blocks."""
    level = levels_of(tableau_blocks(tableau))
    return {(i, j) for i, j, _ in cells(tableau) if abs(level[i] - level[j]) > 1}


def decoration_bounds(tableau: Rows) -> Numbers:
    supports = cornersupports(tableau)
    bounds = [0] * (len(tableau) + len(tableau[0]))
    for row, column, digit in cells(tableau):
        if (row, column) not in supports:
            bounds[row if digit == "0" else column] += 1
    return bounds[1:]


def blocks_and_surplus(shape: Numbers, configuration: Numbers) -> tuple[Blocks, Numbers]:
    """The canonical toppling, and the grains above minrec."""
    neighbours = graph(shape)
    blocks = burn(neighbours, configuration)
    least = later_neighbours(neighbours, levels_of(blocks))
    return blocks, [height - floor for height, floor in zip(configuration, least, strict=True)]


def configuration_to_decorated(shape: Numbers, configuration: Numbers) -> tuple[Rows, Numbers]:
    blocks, surplus = blocks_and_surplus(shape, configuration)
    return trimmed(shape, rectangle(shape, levels_of(blocks))), surplus


def stabilize_permutation(permutation: Numbers, decoration: Numbers) -> tuple[Numbers, Numbers]:
    """By Proposition 5.8: go to the graph, stabilize there, and come back."""
    blocks = runs(permutation)
    shape = shape_of_runs(blocks)
    least = later_neighbours(graph(shape), levels_of(blocks))
    heights = [floor + extra for floor, extra in zip(least, decoration, strict=True)]
    blocks, surplus = blocks_and_surplus(shape, stabilize(shape, heights))
    return word_of(blocks), surplus


def permutation_to_tree(permutation: Numbers, decoration: Numbers) -> Numbers:
    blocks = runs(permutation)
    parents = [0] * len(permutation)
    for depth in range(1, len(blocks)):
        # Either way, the count starts at the end of the previous run that is nearer the letter.
        choices = blocks[depth - 1][::-1]
        for letter in blocks[depth]:
            parents[letter - 1] = choices[decoration[letter - 1]]
    return parents


def depths_in(tree: Numbers) -> Numbers:
    """The distance of each of 0..n from the root."""
    depths = {0: 0}
    for vertex in range(1, len(tree) + 1):
        path: Numbers = []
        while vertex not in depths and len(path) < len(tree):
            path.append(vertex)
            vertex = tree[vertex - 1]
        for depth, below in enumerate(reversed(path), depths[vertex] + 1):
            depths[below] = depth
    return [depths[vertex] for vertex in range(len(tree) + 1)]


def tree_to_permutation(tree: Numbers) -> tuple[Numbers, Numbers]:
    depths = depths_in(tree)
    levels = [[v for v, d in enumerate(depths) if d == depth] for depth in range(max(depths) + 1)]
    decoration = []
    for parent in tree:
        level = sorted(levels[depths[parent]], reverse=depths[parent] % 2 == 1)
        decoration.append(level.index(parent))
    return word_of(levels), decoration


def configuration_to_spanning_tree(shape: Numbers, configuration: Numbers) -> Numbers:
    blocks, surplus = blocks_and_surplus(shape, configuration)
    return permutation_to_tree(word_of(blocks), surplus)


def spanning_tree_to_configuration(shape: Numbers, spanning_tree: Numbers) -> Numbers:
    word, extras = tree_to_permutation(spanning_tree)
    floors = later_neighbours(graph(shape), levels_of(runs(word)))
    return [sum(pair) for pair in zip(floors, extras, strict=True)]


def tableau_to_orientation(tableau: Rows) -> list[tuple[int, int]]:
    return [(j, i) if digit == "1" else (i, j) for i, j, digit in cells(tableau)]


def orientation_to_tableau(shape: Numbers, orientation: Blocks) -> Rows:
    rows, columns = labels(shape)
    arrows = {(tail, head) for tail, head in orientation}
    return trimmed(shape, ["".join("01"[(j, i) in arrows] for j in columns) for i in rows])


def tableau_to_excedance_permutation(tableau: Rows) -> Numbers:
    """A letter goes to the one before it. If that ends a piece, it goes to the end of its own."""
    word = [0, *tableau_to_permutation(tableau)]
    image, least_to_come = [0] * len(word), len(word)
    for place in range(len(word) - 1, 0, -1):
        least_to_come = min(least_to_come, word[place])
        image[word[place]] = max(word[place - 1], least_to_come)
    return image[1:]


def excedance_permutation_to_tableau(excedance_permutation: Numbers) -> Rows:
    word: Numbers = []
    written: set[int] = set()
    for start in range(1, len(excedance_permutation) + 1):
        if start not in written:
            cycle, letter = [], start
            while letter not in written:
                written.add(letter)
                cycle.append(letter)
                letter = excedance_permutation[letter - 1]
            word += cycle[::-1]
    return permutation_to_tableau(word)


def tree_to_search_tree(tree: Numbers) -> Numbers:
    """A vertex hangs below the next sibling towards its parent, or else below the parent."""
    above = []
    for vertex, parent in enumerate(tree, 1):
        towards = range(vertex + 1, parent) if vertex < parent else range(vertex - 1, parent, -1)
        above.append(next((v for v in towards if tree[v - 1] == parent), parent))
    return above


def search_tree_to_tree(search_tree: Numbers) -> Numbers:
    """Left children are rows, as 0 is. A parent is the nearest ancestor on the other side."""
    is_row = [True, *(vertex < above for vertex, above in enumerate(search_tree, 1))]
    parents, depths = [0] * len(is_row), depths_in(search_tree)
    for vertex in sorted(range(1, len(is_row)), key=depths.__getitem__):
        above = search_tree[vertex - 1]
        parents[vertex] = above if is_row[above] != is_row[vertex] else parents[above]
    return parents[1:]
