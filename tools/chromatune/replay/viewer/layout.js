// Where vertices go. A layout has x and y in pixels, and the least distance between two vertices.

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

// Seed `index` of a sunflower, whose seeds lie evenly and at least 1.5 apart.
function seed(index) {
  const radius = Math.sqrt(index + 0.5);
  return [radius * Math.cos(index * GOLDEN_ANGLE), radius * Math.sin(index * GOLDEN_ANGLE)];
}

// Takes away the part of `values` along `other`, and scales the rest to length 1.
function orthonormalize(values, other) {
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const share = dot(values, other) / (dot(other, other) || 1);
  values.forEach((value, i) => (values[i] = value - share * other[i]));
  const length = Math.sqrt(dot(values, values)) || 1;
  values.forEach((value, i) => (values[i] = value / length));
}

// Two coordinates that vary little along edges: each round moves a vertex towards its neighbours.
function embed({ size, from, to, degrees }) {
  const ones = new Float64Array(size).fill(1);
  const axes = [0, 1].map((axis) => ones.map((_, vertex) => seed(vertex)[axis]));
  const rounds = Math.min(2000, 2e7 / (from.length + 20 * size));
  for (let round = 0; round < rounds; round++) {
    for (const values of axes) {
      const sums = new Float64Array(size);
      for (let edge = 0; edge < from.length; edge++) {
        sums[from[edge]] += values[to[edge]];
        sums[to[edge]] += values[from[edge]];
      }
      // The larger share stays, or the two sides of a bipartite graph would swap for ever.
      sums.forEach((sum, v) => (values[v] = 0.55 * values[v] + (0.45 * sum) / (degrees[v] || 1)));
      orthonormalize(values, ones);
    }
    orthonormalize(axes[1], axes[0]);
  }
  return axes;
}

// Gives each vertex its own seed, near its neighbours' seeds, by halving both sets alike.
function seedsByEdges(graph) {
  const axes = embed(graph);
  const placed = new Array(graph.size);
  const assign = (vertices, seeds, axis) => {
    if (vertices.length === 1) {
      placed[vertices[0]] = seeds[0];
      return;
    }
    vertices.sort((a, b) => axes[axis][a] - axes[axis][b]);
    seeds.sort((a, b) => a[axis] - b[axis]);
    const half = vertices.length >> 1;
    assign(vertices.slice(0, half), seeds.slice(0, half), 1 - axis);
    assign(vertices.slice(half), seeds.slice(half), 1 - axis);
  };
  assign([...graph.names.keys()], graph.names.map((_, index) => seed(index)), 0);
  return placed;
}

// The sunflower, stretched somewhat towards the shape of the stage.
function layOutByEdges(seeds, width, height) {
  const span = 2 * Math.sqrt(seeds.length) + 1.5;
  const scaleX = Math.min(width, 1.6 * height) / span;
  const scaleY = Math.min(height, 1.6 * width) / span;
  return {
    x: seeds.map(([x]) => width / 2 + x * scaleX),
    y: seeds.map(([, y]) => height / 2 + y * scaleY),
    spacing: 1.5 * Math.min(scaleX, scaleY),
  };
}

// A small sunflower for each class, in rows.
function layOutByColor({ slots }, width, height) {
  const classes = new Map();
  slots.forEach((slot) => classes.set(slot, []));
  slots.forEach((slot, vertex) => classes.get(slot).push(vertex));
  const cellOf = (columns) => Math.min(width / columns, height / Math.ceil(classes.size / columns));
  let columns = 1;
  for (let tried = 2; tried <= classes.size; tried++) {
    columns = cellOf(tried) > cellOf(columns) ? tried : columns;
  }
  const [cell, rows] = [cellOf(columns), Math.ceil(classes.size / columns)];
  const largest = Math.max(...[...classes.values()].map((members) => members.length));
  const scale = cell / (2.3 * Math.sqrt(largest) + 1.5);
  const layout = { x: [], y: [], spacing: 1.5 * scale };
  [...classes.keys()].sort((a, b) => a - b).forEach((slot, place) => {
    const [column, row] = [place % columns, Math.floor(place / columns)];
    classes.get(slot).forEach((vertex, index) => {
      const [x, y] = seed(index);
      layout.x[vertex] = width / 2 + (column + 0.5 - columns / 2) * cell + x * scale;
      layout.y[vertex] = height / 2 + (row + 0.5 - rows / 2) * cell + y * scale;
    });
  });
  return layout;
}
