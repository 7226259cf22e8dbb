// Unpacks the data that data.h describes into a graph and whole frames.

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return JSON.parse(await new Response(stream).text());
}

function readGraph({ names, edges, record }) {
  const from = new Int32Array(record.edges);
  const to = new Int32Array(record.edges);
  const degrees = new Int32Array(names.length);
  let [vertex, neighbor, count] = [0, 0, 0];
  for (const gap of edges) {
    neighbor = gap === 0 ? ++vertex : neighbor + gap;
    if (gap > 0) {
      degrees[(from[count] = vertex)]++;
      degrees[(to[count++] = neighbor)]++;
    }
  }
  return { names, from, to, degrees, size: names.length };
}

// Solvers renumber their classes at will. So that the picture changes only where the classes do,
// each class takes the slot, which decides hue and place, that most of its vertices had before.
// Slots stay below the number of classes, since the first hues are the easiest to tell apart.
function matchSlots(labels, classes, before) {
  const size = labels.length;
  const overlaps = new Map();
  labels.forEach((label, vertex) => {
    if (label >= 0 && before[vertex] >= 0 && before[vertex] < classes) {
      const pair = label * size + before[vertex];
      overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
    }
  });
  const slotOf = new Int32Array(size).fill(-1);
  const taken = new Uint8Array(size);
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1])) {
    const [label, slot] = [Math.floor(pair / size), pair % size];
    if (slotOf[label] < 0 && !taken[slot]) {
      [slotOf[label], taken[slot]] = [slot, 1];
    }
  }
  let free = -1;
  return labels.map((label) => {
    if (label >= 0 && slotOf[label] < 0) {
      slotOf[label] = free = taken.indexOf(0, free + 1);
    }
    return label >= 0 ? slotOf[label] : -1;
  });
}

function readTrail(numbers) {
  const pairs = [];
  for (let i = 0, from = 0; i < numbers.length; i += 3) {
    from += numbers[i];
    pairs.push({ from, to: numbers[i + 1], strength: numbers[i + 2] });
  }
  return pairs.sort((a, b) => a.strength - b.strength);
}

function readFrames({ names, frames, record }) {
  let labels = new Int32Array(names.length).fill(-1);
  let [slots, trail, best] = [labels, [], Infinity];
  return frames.map((frame) => {
    labels = labels.slice();
    for (let i = 0, vertex = -1; i < frame.changes.length; i += 2) {
      labels[(vertex += frame.changes[i])] = frame.changes[i + 1];
    }
    slots = matchSlots(labels, frame.colors, slots);
    trail = frame.trail ? readTrail(frame.trail) : trail;
    const isLegal = frame.conflicts === 0 && frame.uncolored === 0;
    // The trace has the solutions that were sampled out. One at this very step may come later.
    const traced = record.trace.findLast((point) => point.steps < frame.steps);
    best = Math.min(best, traced?.colors ?? Infinity, isLegal ? frame.colors : Infinity);
    return { ...frame, labels, slots, trail, isLegal, best };
  });
}

// The conflicting edges of a frame, and how many each vertex has.
function findConflicts(graph, { labels }) {
  const edges = [];
  const ofVertex = new Int32Array(graph.size);
  for (let edge = 0; edge < graph.from.length; edge++) {
    const label = labels[graph.from[edge]];
    if (label === labels[graph.to[edge]] && label >= 0) {
      edges.push(edge);
      ofVertex[graph.from[edge]]++;
      ofVertex[graph.to[edge]]++;
    }
  }
  return { edges, ofVertex };
}
