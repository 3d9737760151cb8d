// The drawing. Lines are scaled with the zoom, and markers and labels keep their size.

const svg = byId("drawing");
const MARKERS = {
  connector: "M-4.5-4.5h9v9h-9z",
  splice: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  fixing: "M0-5.5L5.5 0L0 5.5L-5.5 0z",
  protection: "M-5-3h10v6h-10z",
  other: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
};
const camera = { x: 0, y: 0, scale: 1, fitted: 1, isMoved: false };
const thingOf = new WeakMap();
const drawnItems = new Set();
const isDrawn = (item) => drawnItems.has(item);
let lines = []; // For each segment, its points in the current view.
let nodePoints = [];
let markers = [];
let strokes = [];
let highlight = { lit: new Set(), stretches: [] };
let frame = 0;
let printSize = null; // While printing, the drawing has this size, and is scaled to the paper.

function draw(layer, tag, attributes, thing) {
  const made = document.createElementNS(svg.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (thing) thingOf.set(made, thing);
  byId(layer).append(made);
  return made;
}

function addTooltip(shape, text) {
  shape.appendChild(document.createElementNS(svg.namespaceURI, "title")).textContent = text;
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const pathOf = (points) => "M" + points.map((point) => `${point.x} ${point.y}`).join("L");
const widthOf = (segment) => Math.min(1.3 + 0.35 * Math.sqrt(segment.wires.length), 5);

/** Project a line. Each point gets `at`, its share of the line's true length. */
function projectedLine(line, project) {
  let length = 0;
  const points = line.map((point, index) => {
    const before = line[index - 1] ?? point;
    length += Math.hypot(...point.map((value, axis) => value - before[axis]));
    return { ...project(point), at: length };
  });
  for (const point of points) point.at /= length || 1;
  return points;
}

function pointAt(line, at) {
  const index = line.findIndex((point) => point.at >= at);
  if (index < 1) return line[0];
  const [a, b] = [line[index - 1], line[index]];
  const share = (at - a.at) / (b.at - a.at);
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

function stretchLine({ segment, start, end }) {
  const line = lines[segment.index];
  if (!line) return [];
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  return [pointAt(line, low), ...line.filter(({ at }) => at > low && at < high), pointAt(line, high)];
}

function showView(view) {
  const shape = data.shapes[view.shape];
  const along = (axis, point) => axis[0] * point[0] + axis[1] * point[1] + axis[2] * point[2];
  const project = (point) => point && { x: along(view.right, point), y: -along(view.up, point) };
  lines = shape.lines.map((line) => line && projectedLine(line, project));
  nodePoints = shape.nodes.map(project);
  for (const layer of ["protections", "segments", "targets", "markers"]) byId(layer).replaceChildren();
  strokes = [];
  markers = [];
  drawnItems.clear();
  for (const segment of segments.filter(({ index }) => lines[index])) {
    const d = pathOf(lines[segment.index]);
    strokes.push(draw("segments", "path", { d, "stroke-width": widthOf(segment) }, segment));
    addTooltip(draw("targets", "path", { d }, segment), segment.name);
  }
  for (const item of items) drawItem(item, project(shape.items[item.index]));
  for (const kind of Object.keys(MARKERS)) {
    byId("legend").querySelector(`.${kind}`).hidden = !items.some((item) => item.kind === kind && isDrawn(item));
  }
  const missing = lines.filter((line) => !line).length;
  const unplaced = items.filter((item) => item.kind === "connector" && !isDrawn(item)).length;
  byId("drawing-note").textContent = [
    view.name === "Topology" && "Laid out from the topology, not to scale",
    missing && `${counted(missing, "segment")} not in this view`,
    unplaced && `${counted(unplaced, "connector")} without a place`,
  ].filter(Boolean).join(" · ");
  setHighlight(highlight);
  fitAll();
}

function drawItem(item, ownPosition) {
  const stretches = item.stretches.filter(({ segment }) => lines[segment.index]);
  // A stretch without a length would not be seen, so it gets a marker.
  const spots = stretches.filter(({ start, end }) => start === end).map(({ segment, start }) => ({ segment, at: start }));
  for (const stretch of stretches) {
    const attributes = { d: pathOf(stretchLine(stretch)), "stroke-width": widthOf(stretch.segment) + 5.5 };
    strokes.push(draw("protections", "path", attributes, item));
  }
  const points = [
    ...item.nodes.map((node) => nodePoints[node.index]),
    ...[...item.points, ...(spots.length === stretches.length ? spots : [])].map(({ segment, at }) => lines[segment.index] && pointAt(lines[segment.index], at)),
  ].filter(Boolean);
  if (!points.length && !item.stretches.length && ownPosition) points.push(ownPosition);
  if (points.length || stretches.length) drawnItems.add(item);
  for (const point of points) {
    const shape = draw("markers", "path", { d: MARKERS[item.kind] ?? MARKERS.other, class: item.kind }, item);
    // What is drawn first lies below, so a cap does not hide its connector.
    if (item.kind !== "connector") byId("markers").prepend(shape);
    addTooltip(shape, item.name);
    markers.push({ item, point, shape });
  }
}

/** `lit` is a set of things, and `stretches` are lit too. */
function setHighlight(wanted) {
  highlight = wanted;
  const { lit, stretches } = highlight;
  byId("route").replaceChildren();
  const whole = segments.filter((segment) => lit.has(segment)).map((segment) => ({ segment, start: 0, end: 1 }));
  for (const stretch of [...whole, ...stretches].filter(({ segment }) => lines[segment.index])) {
    draw("route", "path", { d: pathOf(stretchLine(stretch)), "stroke-width": widthOf(stretch.segment) + 1.5 });
  }
  for (const { index } of nodes.filter((node) => lit.has(node) && nodePoints[node.index])) {
    draw("route", "path", { d: pathOf([nodePoints[index], nodePoints[index]]), "stroke-width": 16 });
  }
  for (const stroke of strokes) stroke.classList.toggle("dim", isDim(thingOf.get(stroke)));
  for (const { item, shape } of markers) {
    shape.classList.toggle("lit", lit.has(item));
    shape.classList.toggle("dim", isDim(item) && !lit.has(item));
    if (lit.has(item)) byId("markers").append(shape);
  }
  svg.classList.toggle("has-choice", litPoints().length > 0);
  redraw();
}

function litPoints() {
  const { lit, stretches } = highlight;
  return [
    ...segments.flatMap((segment) => (lit.has(segment) && lines[segment.index]) || []),
    ...nodes.flatMap((node) => (lit.has(node) && nodePoints[node.index]) || []),
    ...stretches.flatMap(stretchLine),
    ...markers.filter(({ item }) => lit.has(item)).map(({ point }) => point),
  ];
}

const onScreen = ({ x, y }) => ({ x: x * camera.scale + camera.x, y: y * camera.scale + camera.y });
const isVisible = ({ x, y }, window) => x >= 0 && y >= 0 && x <= window.width && y <= window.height;

/** The size of the drawing, without the legend. */
function windowSize() {
  return printSize ?? { width: svg.clientWidth, height: svg.clientHeight - byId("legend").offsetHeight };
}

function fit(points, largestScale) {
  if (!points.length) return;
  const range = (axis) => points.reduce(
    ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]);
  const [[left, right], [top, bottom]] = [range("x"), range("y")];
  const { width, height } = windowSize();
  const room = { x: Math.max(width - 130, width * 0.7, 1), y: Math.max(height - 90, height * 0.7, 1) };
  camera.scale = Math.min(room.x / (right - left), room.y / (bottom - top), largestScale);
  camera.x = width / 2 - (camera.scale * (left + right)) / 2;
  camera.y = height / 2 + 8 - (camera.scale * (top + bottom)) / 2;
  redraw();
}

const drawnPoints = () => [...lines.flat(), ...markers.map(({ point }) => point)].filter(Boolean);

function fitAll() {
  fit(drawnPoints(), 1000);
  camera.fitted = camera.scale;
  camera.isMoved = false;
}

/** Bring what is lit into the window, unless it is there already. */
function revealHighlight() {
  const [points, window] = [litPoints(), windowSize()];
  if (!points.every((point) => isVisible(onScreen(point), window))) fit(points, camera.scale);
}

function pan(x, y) {
  camera.x += x;
  camera.y += y;
  camera.isMoved = true;
  redraw();
}

/** Zoom towards what is chosen, or else towards the harness. The middle of the window may be empty. */
function zoomToChoice(factor) {
  const window = windowSize();
  const middle = { x: window.width / 2, y: window.height / 2 };
  const visible = (points) => points.map(onScreen).filter((point) => isVisible(point, window));
  const lit = visible(litPoints());
  const points = lit.length ? lit : visible(drawnPoints());
  const nearest = points.reduce((a, b) => (distance(b, middle) < distance(a, middle) ? b : a), points[0] ?? middle);
  zoom(factor, nearest.x, nearest.y);
  if (lit.length && factor > 1) pan(middle.x - nearest.x, middle.y - nearest.y);
}

function zoom(factor, x, y) {
  const scale = Math.min(Math.max(camera.scale * factor, camera.fitted / 4), camera.fitted * 1000);
  const change = scale / camera.scale - 1;
  camera.scale = scale;
  pan((camera.x - x) * change, (camera.y - y) * change);
}

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(paint);
}

function paint() {
  byId("world").setAttribute("transform", `translate(${camera.x} ${camera.y}) scale(${camera.scale})`);
  const window = windowSize();
  const visible = markers.filter(({ point }) => isVisible(onScreen(point), window));
  const usualSize = visible.length > 60 ? 0.8 : 1.15;
  for (const { item, point, shape } of markers) {
    const { x, y } = onScreen(point);
    shape.setAttribute("transform", `translate(${x} ${y}) scale(${highlight.lit.has(item) ? 1.4 : usualSize})`);
  }
  placeLabels(visible, window);
}

let cameraOnScreen;

/** Paper gets the whole drawing, and the screen then gets its own view back. */
function setPrinting(isPrinting) {
  if (isPrinting === Boolean(printSize)) return;
  if (isPrinting) {
    cameraOnScreen = { ...camera };
    printSize = { width: 1000, height: 620 };
    svg.setAttribute("viewBox", "0 0 1000 620");
    fitAll();
  } else {
    printSize = null;
    svg.removeAttribute("viewBox");
    Object.assign(camera, cameraOnScreen);
  }
  paint();
}

function listenToDrawing(onChoose) {
  const pointers = new Map();
  let pressed = null;
  const position = (event) => {
    const { left, top } = svg.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  svg.onpointerdown = (event) => {
    if (event.button) return;
    pressed = pointers.size ? null : { ...position(event), thing: thingOf.get(event.target) };
    pointers.set(event.pointerId, position(event));
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    const [before, now] = [pointers.get(event.pointerId), position(event)];
    if (!before || (pressed && distance(pressed, now) < 4)) return;
    pressed = null;
    const other = [...pointers.values()].find((each) => each !== before);
    if (other) zoom(distance(other, now) / (distance(other, before) || 1), other.x, other.y);
    else pan(now.x - before.x, now.y - before.y);
    pointers.set(event.pointerId, now);
  };
  svg.onpointerup = svg.onpointercancel = (event) => {
    pointers.delete(event.pointerId);
    if (pressed && event.type === "pointerup") onChoose(pressed.thing);
    pressed = null;
  };
  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    const { x, y } = position(event);
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), x, y);
  }, { passive: false });
  const keys = {
    ArrowLeft: () => pan(60, 0),
    ArrowRight: () => pan(-60, 0),
    ArrowUp: () => pan(0, 60),
    ArrowDown: () => pan(0, -60),
    "+": () => zoomToChoice(1.5),
    "=": () => zoomToChoice(1.5),
    "-": () => zoomToChoice(1 / 1.5),
    0: fitAll,
  };
  svg.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  byId("zoom-in").onclick = keys["+"];
  byId("zoom-out").onclick = keys["-"];
  byId("fit").onclick = fitAll;
  new ResizeObserver(() => (camera.isMoved ? redraw() : fitAll())).observe(byId("canvas"));
  window.onbeforeprint = () => setPrinting(true);
  window.onafterprint = () => setPrinting(false);
  matchMedia("print").onchange = ({ matches }) => setPrinting(matches);
}
