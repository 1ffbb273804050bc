// Sandpiles on any graph. It stands for the code that you have, and knows nothing of ewcheck.
// graph[v] lists the neighbours of v, and pile[v] is its number of grains. The sink's is ignored.

function relax(graph, pile, sink) {
  const grains = [...pile];
  for (let moved = true; moved; ) {
    moved = false;
    graph.forEach((neighbours, v) => {
      if (v === sink || grains[v] < neighbours.length) return;
      const times = Math.floor(grains[v] / neighbours.length);
      grains[v] -= times * neighbours.length;
      for (const w of neighbours) if (w !== sink) grains[w] += times;
      moved = true;
    });
  }
  return grains;
}

function passesBurningTest(graph, pile, sink) {
  const fed = [...pile];
  for (const v of graph[sink]) fed[v] += 1;
  return relax(graph, fed, sink).every((grains, v) => grains === pile[v]);
}

module.exports = { relax, passesBurningTest };
