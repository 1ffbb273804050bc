"""What a researcher would write instead: plain Python that uses nothing of ewcheck.

`python plain_script.py count N` counts the recurrent configurations of size N. With `trivial` or
`minrec` in place of `count`, it tests each one of the sizes 1 to N, and prints how many it tested.
"""

import sys
from collections.abc import Callable, Iterator
from itertools import product

Heights = tuple[int, ...]
# The neighbours of each vertex but the sink, which is -1.
Graph = list[list[int]]


def graphs(size: int) -> Iterator[Graph]:
    for choice in product((False, True), repeat=size - 1):
        is_row = dict(enumerate((True, *choice, False), -1))
        yield [
            [u for u in is_row if is_row[min(u, v)] and not is_row[max(u, v)]] for v in range(size)
        ]


def recurrents(graph: Graph) -> set[Heights]:
    """Add a grain to each configuration found so far, and stabilize."""
    neighbours = [[u for u in around if u >= 0] for around in graph]
    degrees = [len(around) for around in graph]
    waiting = [tuple(degree - 1 for degree in degrees)]
    found = set(waiting)
    while waiting:
        start = waiting.pop()
        for v in range(len(graph)):
            heights = list(start)
            heights[v] += 1
            unstable = [v] if heights[v] == degrees[v] else []
            while unstable:
                toppling = unstable.pop()
                heights[toppling] -= degrees[toppling]
                for u in neighbours[toppling]:
                    heights[u] += 1
                    if heights[u] == degrees[u]:
                        unstable.append(u)
            if (stable := tuple(heights)) not in found:
                found.add(stable)
                waiting.append(stable)
    return found


def minrec(graph: Graph, heights: Heights) -> list[int]:
    """Topple in rounds, and count each vertex's neighbours that topple after it."""
    waiting = [len(around) - (-1 in around) for around in graph]
    left, least = set(range(len(graph))), [0] * len(graph)
    while block := [v for v in left if heights[v] >= waiting[v]]:
        left.difference_update(block)
        for v in block:
            least[v] = waiting[v]
            for u in graph[v]:
                if u in left:
                    waiting[u] -= 1
    return least


TESTS: dict[str, Callable[[Graph, Heights], bool]] = {
    "trivial": lambda graph, heights: min(heights) >= 0,
    "minrec": lambda graph, heights: all(
        height >= least for height, least in zip(heights, minrec(graph, heights), strict=True)
    ),
}


def main(task: str, size: int) -> int:
    if task == "count":
        return sum(len(recurrents(graph)) for graph in graphs(size))
    test, tested = TESTS[task], 0
    for graph in (graph for smaller in range(1, size + 1) for graph in graphs(smaller)):
        for heights in recurrents(graph):
            if not test(graph, heights):
                sys.exit(f"{task} fails on {heights}")
            tested += 1
    return tested


if __name__ == "__main__":
    print(main(sys.argv[1], int(sys.argv[2])))
