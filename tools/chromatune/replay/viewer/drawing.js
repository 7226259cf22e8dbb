// Draws a frame in the three modes of Coloring Ants (Vamošová's thesis, section 5.2).

const RED = "#ff4d4d";
const CALM = "#7387a6";
// By a vertex's conflicts: the more, the brighter and the larger. The last is for any more.
const HEAT = [CALM, "#e0603a", "#f0813a", "#f9a03f", "#fdbd4e", "#ffd870", "#ffeea8", "#ffffff"];
const MOST_LINES = 6000;

const count = (number) => (Number.isFinite(number) ? number.toLocaleString("en") : "none");
const counted = (number, one, many = `${one}s`) => `${count(number)} ${number === 1 ? one : many}`;
const heatOf = (conflicts) => Math.min(conflicts, HEAT.length - 1);
const heatSize = (heat) => (heat === 0 ? 0.55 : 0.8 + 0.07 * heat);
const trailColor = (strength) => `hsl(${240 - 0.6 * strength} 85% ${28 + strength ** 2 / 180}%)`;

// Shades stay clear of red, which is for conflicts. The first are chosen to differ well.
const SHADES = ["#4da3ff", "#ffd23f", "#3ddc84", "#c77dff", "#ff9233", "#f2f2f2", "#22d3ee",
  "#ff9ecb", "#8a9a2b", "#5b5bf0", "#a0703f", "#14857f", "#c8f7a0", "#b5179e", "#8894a8"];

function classColor(slot) {
  if (slot >= 0 && slot < SHADES.length) {
    return SHADES[slot];
  }
  const hue = 25 + ((slot * 0.618034 + 0.55) % 1) * 305;
  return `hsl(${hue} ${[80, 65, 85][slot % 3]}% ${[63, 50, 80][slot % 3]}%)`;
}

// Sizes a canvas for the screen's pixels, which also clears it.
function prepare(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  return { pen, width, height };
}

// Of more than MOST_LINES, an even sample.
function sampleEdges(graph, total, edgeAt) {
  const length = Math.min(total, MOST_LINES);
  return Array.from({ length }, (_, i) => {
    const edge = edgeAt(Math.floor((i * total) / length));
    return { from: graph.from[edge], to: graph.to[edge] };
  });
}

// Draws lines as thin and faint as it takes for their ink to cover only this share of the canvas.
// They go one by one, since a path with thousands of crossings is far slower to fill.
function drawWithInk(pen, { x, y }, lines, { share, widest, colorOf }) {
  const lengthOf = ({ from, to }) => Math.hypot(x[from] - x[to], y[from] - y[to]);
  const length = lines.reduce((sum, line) => sum + lengthOf(line), 1);
  const ink = (share * pen.canvas.clientWidth * pen.canvas.clientHeight) / length;
  pen.lineWidth = Math.max(1, Math.min(ink / 4, widest));
  pen.globalAlpha = Math.max(0.03, Math.min(ink, 1));
  for (const line of lines) {
    pen.strokeStyle = colorOf(line);
    pen.beginPath();
    pen.moveTo(x[line.from], y[line.from]);
    pen.lineTo(x[line.to], y[line.to]);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

const strongPairs = (frame, view) => frame.trail.filter((pair) => pair.strength >= view.threshold);

function drawLines(pen, { graph, frame, conflicts, layout }, view) {
  if (view.edges) {
    const lines = sampleEdges(graph, graph.from.length, (i) => i);
    drawWithInk(pen, layout, lines, { share: 0.25, widest: 1, colorOf: () => "#465368" });
  }
  if (view.mode === "trail") {
    const colorOf = (pair) => trailColor(pair.strength);
    drawWithInk(pen, layout, strongPairs(frame, view), { share: 0.15, widest: 2, colorOf });
  }
  if (view.redEdges) {
    const lines = sampleEdges(graph, conflicts.edges.length, (i) => conflicts.edges[i]);
    drawWithInk(pen, layout, lines, { share: 0.07, widest: 2.5, colorOf: () => RED });
  }
}

function drawVertices(pen, { graph, frame, conflicts, layout }, { mode }) {
  const full = Math.min(0.36 * layout.spacing, 15);
  const isNamed = layout.spacing > 36;
  pen.font = "11px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.lineJoin = "round";
  frame.slots.forEach((slot, vertex) => {
    const heat = heatOf(conflicts.ofVertex[vertex]);
    const radius = full * { conflict: heatSize(heat), color: 1, trail: 0.55 }[mode];
    pen.fillStyle = { conflict: HEAT[heat], color: classColor(slot), trail: "#e0b866" }[mode];
    pen.strokeStyle = "#8896ab";
    pen.lineWidth = 1;
    pen.beginPath();
    pen.arc(layout.x[vertex], layout.y[vertex], radius, 0, 2 * Math.PI);
    pen[slot < 0 ? "stroke" : "fill"]();
    if (isNamed) {
      const letters = [...graph.names[vertex]];
      const room = Math.floor(layout.spacing / 6);
      const name = (letters.length > room ? [...letters.slice(0, room - 1), "…"] : letters).join("");
      [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = ["#c5cedb", "#10141b", 3];
      pen.strokeText(name, layout.x[vertex], layout.y[vertex] + radius + 12);
      pen.fillText(name, layout.x[vertex], layout.y[vertex] + radius + 12);
    }
  });
}

function dot(color, size) {
  const mark = document.createElement("i");
  Object.assign(mark.style, { background: color, width: `${size}px`, height: `${size}px` });
  return mark;
}

// The nodes and texts that explain the drawing.
function legendOf({ graph, frame, conflicts }, view) {
  const parts = [];
  if (view.mode === "conflict") {
    parts.push("Conflicts at a vertex:");
    HEAT.forEach((color, heat) => parts.push(dot(color, 12 * heatSize(heat)), `${heat}`));
    parts.push(" or more.");
  } else if (view.mode === "color") {
    parts.push("One shade for each colour class. Point at a vertex for its name and colour.");
  } else if (frame.trail.length === 0) {
    parts.push("The trail is still the same between all vertices.");
  } else {
    const shown = strongPairs(frame, view).length;
    parts.push(`${counted(shown, "pair")} that ants like to colour alike. Trail:`);
    [25, 50, 75, 100].forEach((level) => parts.push(dot(trailColor(level), 10), `${level}%`));
    parts.push(" of the strongest.");
  }
  const lines = Math.max(view.edges * graph.from.length, view.redEdges * conflicts.edges.length);
  if (lines > MOST_LINES) {
    parts.push(` A sample of ${count(MOST_LINES)} edges is drawn.`);
  }
  return parts;
}
