// Lets ewcheck call code that takes a general graph.
//
//     ewcheck validate --command "node examples/implementations/adapting/adapter.js"

const readline = require("node:readline");
const { relax, passesBurningTest } = require("./graph_sandpile.js");

const SINK = 0;

// The neighbours of each of 0..n. A row is joined to each column with a greater label.
function ferrersGraph(shape) {
  const rows = new Set(shape.map((length, place) => place + shape[0] - length));
  const graph = Array.from({ length: shape.length + shape[0] }, () => []);
  for (const row of rows) {
    for (let column = row + 1; column < graph.length; column++) {
      if (rows.has(column)) continue;
      graph[row].push(column);
      graph[column].push(row);
    }
  }
  return graph;
}

// A configuration has the heights of 1..n, and none for the sink.
const functions = {
  stabilize: (shape, heights) => relax(ferrersGraph(shape), [0, ...heights], SINK).slice(1),
  is_recurrent: (shape, heights) => passesBurningTest(ferrersGraph(shape), [0, ...heights], SINK),
};

// Standard output is for the answers alone. Print anything else with console.error.
readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const { id, function: name, args } = JSON.parse(line);
  const result = name === "functions" ? Object.keys(functions) : functions[name](...args);
  console.log(JSON.stringify({ id, result }));
});
