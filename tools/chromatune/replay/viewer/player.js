// The controls, the figures and the log. Names only ever go into textContent.

const element = (id) => document.getElementById(id);

const data = await unpack(element("data").textContent);
const graph = readGraph(data);
const frames = readFrames(data);
const seeds = seedsByEdges(graph);
let current = 0;
let timer = null;
let scene = null;

function describeRun({ record }) {
  document.title = `${record.instance}: chromatune replay`;
  element("graph").textContent = record.instance;
  const result = record.colors === null ? "no colouring" : counted(record.colors, "colour");
  const asked = record.options.colors;
  const shortfall = record.colors > asked ? `, not the ${count(asked)} asked for` : "";
  const workers = record.worker_steps ? `, worker 1 of ${record.worker_steps.length}` : "";
  element("summary").textContent = [
    `${counted(record.vertices, "vertex", "vertices")}, ${counted(record.edges, "edge")}`,
    `${record.solver}, seed ${record.seed}${workers}`,
    record.error ?? `result: ${result}${record.optimal ? ", optimal" : ""}${shortfall}`,
  ].join(" · ");
  element("step-name").textContent = `Step (${data.step})`;
}

function readView() {
  return {
    mode: document.querySelector("[name=mode]:checked").id.replace("mode-", ""),
    threshold: Number(element("threshold").value),
    edges: element("edges").checked,
    redEdges: element("red-edges").checked,
  };
}

function draw() {
  const frame = frames[current];
  const view = readView();
  element("threshold-row").hidden = view.mode !== "trail";
  element("threshold-value").textContent = `${view.threshold}%`;
  element("log").scrollTop = element("log").scrollHeight;
  const conflicts = scene?.frame === frame ? scene.conflicts : findConflicts(graph, frame);
  element("legend").replaceChildren(...legendOf({ graph, frame, conflicts }, view));
  const { pen, width, height } = prepare(element("drawing"));
  const layout = element("by-color").checked
    ? layOutByColor(frame, width, height)
    : layOutByEdges(seeds, width, height);
  scene = { graph, frame, conflicts, layout };
  drawLines(pen, scene, view);
  drawVertices(pen, scene, view);
  drawChart(element("chart"), frames, current);
}

function fillLog() {
  frames.forEach((frame, index) => {
    const row = element("log-rows").insertRow();
    const step = frame.result ? "result" : count(frame.steps);
    for (const text of [step, count(frame.colors), count(frame.conflicts), count(frame.best)]) {
      row.insertCell().textContent = text;
    }
    row.classList.toggle("good", frame.isLegal);
    row.onclick = () => seek(index);
  });
}

function show(index) {
  current = Math.max(0, Math.min(index, frames.length - 1));
  const frame = frames[current];
  element("steps").textContent = count(frame.steps);
  element("seconds").textContent = frame.seconds.toFixed(frame.seconds < 1 ? 4 : 2);
  element("colors").textContent = count(frame.colors);
  element("conflicts").textContent = count(frame.conflicts);
  element("conflicts").className = frame.isLegal ? "good" : "bad";
  element("best").textContent =
    Number.isFinite(frame.best) ? counted(frame.best, "colour") : "none";
  element("position").textContent =
    `${frame.result ? "The result: frame" : "Frame"} ${current + 1} of ${frames.length}`;
  element("seek").value = current;
  element("tip").hidden = true;
  [...element("log-rows").rows].forEach((row, at) => {
    row.hidden = at > current;
    row.classList.toggle("current", at === current);
  });
  draw();
}

function pause() {
  clearInterval(timer);
  timer = null;
  element("play").textContent = "Play";
}

function play() {
  pause();
  element("play").textContent = "Pause";
  if (current === frames.length - 1) {
    show(0);
  }
  timer = setInterval(() => {
    show(current + 1);
    if (current === frames.length - 1) {
      pause();
    }
  }, 1000 / Number(element("speed").value));
}

function seek(index) {
  pause();
  show(index);
}

function describeVertexAt({ offsetX, offsetY }) {
  const { frame, conflicts, layout } = scene;
  const distances = layout.x.map((x, v) => Math.hypot(x - offsetX, layout.y[v] - offsetY));
  const vertex = distances.reduce((nearest, d, v) => (d < distances[nearest] ? v : nearest), 0);
  const color = frame.labels[vertex] < 0 ? "none" : frame.labels[vertex] + 1;
  element("tip").hidden = distances[vertex] > Math.max(layout.spacing / 2, 8);
  element("tip").textContent =
    `Vertex ${graph.names[vertex]}\ncolour ${color}, degree ${graph.degrees[vertex]}, ` +
    `conflicts ${conflicts.ofVertex[vertex]}`;
}

function connectControls() {
  const buttons = {
    first: ["Home", () => seek(0)],
    back: ["ArrowLeft", () => seek(current - 1)],
    play: [" ", () => (timer === null ? play() : pause())],
    next: ["ArrowRight", () => seek(current + 1)],
    last: ["End", () => seek(frames.length - 1)],
  };
  for (const [id, [key, action]] of Object.entries(buttons)) {
    element(id).onclick = action;
    // A field keeps its keys, and a button its space.
    const keepers = key === " " ? "input, select, button" : "input, select";
    addEventListener("keydown", (event) => {
      if (event.key === key && !event.altKey && !event.target.matches(keepers)) {
        event.preventDefault();
        action();
      }
    });
  }
  element("seek").max = frames.length - 1;
  element("seek").oninput = (event) => seek(Number(event.target.value));
  element("chart").onclick = (event) => seek(frameAtChart(event.target, event.offsetX, frames));
  element("speed").onchange = () => timer !== null && play();
  element("drawing").onpointermove = describeVertexAt;
  element("drawing").onpointerleave = () => (element("tip").hidden = true);
  document.querySelector("aside").oninput = draw;
  addEventListener("resize", draw);
}

describeRun(data);
if (frames.length === 0) {
  element("legend").textContent = "The run ended before it had any colouring to show.";
  for (const control of document.querySelectorAll("input, select, button")) {
    control.disabled = true;
  }
} else {
  if (!frames.some((frame) => frame.trail.length > 0)) {
    element("mode-trail").disabled = true;
    element("mode-trail").parentElement.title = "This run laid no trail between pairs of vertices";
  }
  // A legal frame has nothing to show but its colours.
  element("mode-color").checked = frames[0].isLegal;
  element("speed").value = frames.length < 30 ? 3 : 10;
  element("edges").checked = graph.from.length <= 2 * MOST_LINES;
  fillLog();
  connectControls();
  show(0);
}
document.body.dataset.ready = "true";
