"""Lets ewcheck call code that takes a general graph.

ewcheck validate examples/implementations/adapting/adapter.py
"""

import graph_sandpile

SINK = 0


def ferrers_graph(shape: list[int]) -> dict[int, list[int]]:
    """The neighbours of each of 0..n. A row is joined to each column with a greater label."""
    rows = {place + shape[0] - length for place, length in enumerate(shape)}
    graph: dict[int, list[int]] = {vertex: [] for vertex in range(len(shape) + shape[0])}
    for column in graph.keys() - rows:
        for row in rows:
            if row < column:
                graph[row].append(column)
                graph[column].append(row)
    return graph


def stabilize(shape: list[int], configuration: list[int]) -> list[int]:
    pile = graph_sandpile.relax(ferrers_graph(shape), dict(enumerate(configuration, 1)), SINK)
    return [pile[vertex] for vertex in sorted(pile)]


def is_recurrent(shape: list[int], configuration: list[int]) -> bool:
    pile = dict(enumerate(configuration, 1))
    return graph_sandpile.passes_burning_test(ferrers_graph(shape), pile, SINK)
