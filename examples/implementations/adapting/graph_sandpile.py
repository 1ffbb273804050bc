"""Sandpiles on any graph. It stands for the code that you have, and knows nothing of ewcheck.

A graph maps each vertex to the list of its neighbours. A pile maps each vertex but the sink to its
number of grains.
"""

Graph = dict[int, list[int]]
Pile = dict[int, int]


def relax(graph: Graph, pile: Pile, sink: int) -> Pile:
    pile = dict(pile)
    while unstable := [v for v in pile if pile[v] >= len(graph[v])]:
        for vertex in unstable:
            times, pile[vertex] = divmod(pile[vertex], len(graph[vertex]))
            for neighbour in graph[vertex]:
                if neighbour != sink:
                    pile[neighbour] += times
    return pile


def passes_burning_test(graph: Graph, pile: Pile, sink: int) -> bool:
    fed = {v: grains + graph[v].count(sink) for v, grains in pile.items()}
    return relax(graph, fed, sink) == pile
