// The names in the drawing. Each takes a free place near its marker, or waits for a closer zoom.

const CELL = 4;
const LABEL_HEIGHT = 14;
const [LINE, TAKEN] = [1, 2];
const DIRECTIONS = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];
const ruler = document.createElement("canvas").getContext("2d");

/** A grid over the window, which records where lines, markers and labels are. */
class Space {
  constructor({ width, height }) {
    this.columns = Math.max(Math.floor(width / CELL), 0);
    this.rows = Math.max(Math.floor(height / CELL), 0);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** The indexes of a box's cells, with -1 for those outside the window. */
  cellsOf({ x, y, width, height }) {
    const found = [];
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) {
      for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) {
        const isInside = row >= 0 && row < this.rows && column >= 0 && column < this.columns;
        found.push(isInside ? row * this.columns + column : -1);
      }
    }
    return found;
  }

  fill(box, value) {
    for (const index of this.cellsOf(box)) this.cells[index] = Math.max(this.cells[index], value);
  }

  fillLine(a, b) {
    const steps = Math.min(Math.ceil(distance(a, b) / CELL), 2000) || 1;
    for (let step = 0; step <= steps; step++) {
      const [x, y] = [a.x + ((b.x - a.x) * step) / steps, a.y + ((b.y - a.y) * step) / steps];
      this.fill({ x, y, width: 0, height: 0 }, LINE);
    }
  }

  /** The worst that lies in a box: 0, LINE or TAKEN. */
  worstIn(box) {
    return this.cellsOf(box).reduce((worst, index) => Math.max(worst, this.cells[index] ?? TAKEN), 0);
  }
}

function occupiedSpace(visible, window) {
  const space = new Space(window);
  for (const line of lines.filter(Boolean)) {
    const points = line.map(onScreen);
    for (let index = 1; index < points.length; index++) space.fillLine(points[index - 1], points[index]);
  }
  for (const { point } of visible) {
    const { x, y } = onScreen(point);
    space.fill({ x: x - 3, y: y - 3, width: 6, height: 6 }, TAKEN);
  }
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = byId("tools");
  if (!printSize) space.fill({ x: offsetLeft, y: offsetTop, width: offsetWidth, height: offsetHeight }, TAKEN);
  return space;
}

/** Find a place for a label. Only a lit one may cover a line, or lie far away. */
function freePlace(space, at, width, isLit) {
  for (const allowed of isLit ? [0, LINE] : [0]) {
    for (const gap of allowed ? [11, 24, 40, 60, 90] : [11, 22]) {
      for (const [right, down] of DIRECTIONS) {
        const anchor = { x: at.x + right * gap, y: at.y + down * gap };
        const x = anchor.x + ((Math.sign(right) - 1) * width) / 2;
        const y = anchor.y + ((Math.sign(down) - 1) * LABEL_HEIGHT) / 2;
        const box = { x, y, width, height: LABEL_HEIGHT };
        if (space.worstIn(box) <= allowed) return { box, anchor, gap };
      }
    }
  }
  return null;
}

function placeLabels(visible, window) {
  byId("labels").replaceChildren();
  byId("leaders").replaceChildren();
  const space = occupiedSpace(visible, window);
  const font = getComputedStyle(svg).fontFamily;
  const isLit = ({ item }) => highlight.lit.has(item);
  const isNamed = ({ item }) => item.isConnector || (item.kind === "fixing" && visible.length < 30);
  const wanted = visible.filter((marker) => isLit(marker) || (isNamed(marker) && !isDim(marker.item)));
  wanted.sort((a, b) => isLit(b) - isLit(a) || b.item.wires.length - a.item.wires.length);
  for (const marker of wanted) {
    const { item } = marker;
    const text = item.name.length > 28 ? `${item.name.slice(0, 27)}…` : item.name;
    const at = onScreen(marker.point);
    ruler.font = `${isLit(marker) ? 700 : 400} 11px ${font}`;
    const place = freePlace(space, at, ruler.measureText(text).width + 4, isLit(marker));
    if (!place) continue;
    const { box, anchor, gap } = place;
    space.fill(box, TAKEN);
    // Among many markers, a line says which one a label belongs to.
    if (gap > 11 || visible.length > 30) {
      draw("leaders", "path", { d: pathOf([at, anchor]) });
      space.fillLine(at, anchor);
    }
    const attributes = { x: box.x + 2, y: box.y + 11, class: isLit(marker) ? "lit" : item.kind };
    draw("labels", "text", attributes, item).textContent = text;
  }
}
