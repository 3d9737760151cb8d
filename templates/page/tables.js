// The tables below the drawing, which can be searched and sorted.

const rowColumns = (titles) => Object.entries(titles).map(([key, title]) => [title, (thing) => thing.row[key]]);
const WIRE_COLUMNS = rowColumns({
  wire: "Wire", from: "From", from_cavity: "Cavity", to: "To", to_cavity: "Cavity", cross_section_mm2: "mm²",
  colour: "Colour", length_mm: "Length, mm", part_number: "Part number", cable: "Cable",
  from_terminal: "From terminal", from_seal: "From seal", to_terminal: "To terminal", to_seal: "To seal",
  modules: "Modules",
});
const PART_COLUMNS = rowColumns({
  part_number: "Part number", company: "Company", version: "Version", type: "Type", description: "Description",
  quantity: "Quantity", unit: "Unit",
});
const TABLES = [
  { title: "Wires", things: wires, columns: WIRE_COLUMNS },
  { title: "Parts", things: parts.filter((part) => part.isListed), columns: PART_COLUMNS },
  {
    title: items.some((item) => item.kind === "splice") ? "Connectors and splices" : "Connectors",
    things: items.filter((item) => item.isConnector).sort((a, b) => naturalOrder(a.name, b.name)),
    columns: [
      ["Connector", (item) => item.name],
      ["Kind", (item) => item.kind],
      ["Description", (item) => item.description],
      ["Part number", (item) => item.part?.name],
      ["Cavities", (item) => item.cavities.length || null],
      ["Wires", (item) => item.wires.length],
    ],
  },
  {
    title: "Segments",
    things: [...segments].sort((a, b) => naturalOrder(a.name, b.name)),
    columns: [
      ["Segment", (segment) => segment.name],
      ["From", (segment) => segment.ends[0]?.name],
      ["To", (segment) => segment.ends[1]?.name],
      ["Protections and fixings", (segment) => segment.items.map((item) => item.name).join(", ")],
      ["Length, mm", (segment) => segment.length],
      ["Wires", (segment) => segment.wires.length],
    ],
  },
  {
    title: "Problems",
    things: problems,
    columns: [
      ["Severity", (problem) => problem.severity],
      ["Line", (problem) => problem.line],
      ["About", (problem) => problem.about?.name],
      ["Message", (problem) => problem.message],
      ["Rule", (problem) => problem.rule],
    ],
  },
].filter((table) => table.things.length || table.things === problems);
let currentTable;

/** Make a table's elements. That waits until it is first shown. */
function buildTable(table, onChoose) {
  const isFilled = (value) => value != null && value !== "";
  const columns = table.columns.filter(([, valueOf]) => table.things.some((thing) => isFilled(valueOf(thing))));
  const classes = columns.map(([title, valueOf]) => {
    if (title === "Message") return "long";
    return table.things.some((thing) => typeof valueOf(thing) === "number") ? "number" : "";
  });
  table.rows = table.things.map((thing) => {
    const values = columns.map(([, valueOf]) => valueOf(thing));
    const texts = values.map((value) => formatted(value));
    const cells = texts.map((text, index) => element("td", { class: classes[index] }, text));
    for (const cell of cells) if (cell.textContent.length > 40) cell.title = cell.textContent;
    if (thing.severity) cells[0].className = thing.severity;
    const row = element("tr", { tabindex: -1 }, cells);
    row.onclick = () => onChoose(thing);
    return { thing, values, row, text: texts.join("\n").toLowerCase() };
  });
  const headers = columns.map(([title], index) => {
    const header = element("th", { scope: "col", class: classes[index] }, element("button", { type: "button" }, title));
    header.onclick = () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const each of headers) each.removeAttribute("aria-sort");
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      table.rows.sort(({ values: { [index]: a } }, { values: { [index]: b } }) => {
        if (!isFilled(a) || !isFilled(b)) return isFilled(b) - isFilled(a);
        return sign * (typeof a === "number" ? a - b : naturalOrder(a, b));
      });
      filterRows();
    };
    return header;
  });
  table.body = element("tbody");
  table.body.onkeydown = moveInRows;
  table.element = element("table", {}, element("thead", {}, element("tr", {}, headers)), table.body);
}

function moveInRows(event) {
  const [row, body] = [event.target, event.currentTarget];
  const next = {
    ArrowDown: row.nextSibling, ArrowUp: row.previousSibling, Home: body.firstChild, End: body.lastChild,
    Enter: row, " ": row,
  }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

function showTable(table) {
  currentTable = table;
  for (const { tab } of TABLES) {
    tab.setAttribute("aria-selected", tab === table.tab);
    tab.tabIndex = tab === table.tab ? 0 : -1;
  }
  if (!table.rows) buildTable(table, choose);
  const none = element("p", { class: "muted" }, "Validation found no problems.");
  byId("table").replaceChildren(table.rows.length ? table.element : none);
  byId("table").scrollTo(0, 0);
  filterRows();
}

function filterRows() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const { rows, body } = currentTable;
  const found = rows.filter(({ text }) => words.every((word) => text.includes(word)));
  body.replaceChildren();
  for (const { row } of found) body.append(row);
  byId("count").textContent = words.length ? `${found.length} of ${rows.length}` : "";
  markRows();
}

/** Mark the chosen row and dim those outside the variant. The Tab key stops at one row only. */
function markRows() {
  let stop = currentTable.body.firstChild;
  for (const { thing, row } of currentTable.rows) {
    row.setAttribute("aria-current", thing === chosen);
    row.classList.toggle("dim", highlight.isDim(thing));
    row.tabIndex = -1;
    if (thing === chosen && row.isConnected) stop = row;
  }
  if (stop) stop.tabIndex = 0;
}

function addTabs() {
  TABLES.forEach((table, index) => {
    const count = element("span", {}, String(table.things.length));
    table.tab = element("button", { type: "button", role: "tab", "aria-controls": "table" }, table.title, count);
    table.tab.onclick = () => {
      byId("search").value = "";
      showTable(table);
    };
    table.tab.onkeydown = (event) => {
      const next = TABLES[index + { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
      next?.tab.focus();
      next?.tab.click();
    };
    byId("tabs").append(table.tab);
  });
  byId("search").oninput = filterRows;
  byId("search").onkeydown = (event) => {
    if (event.key === "Enter" || event.key === "ArrowDown") {
      event.preventDefault();
      currentTable.body.firstChild?.focus();
      currentTable.body.firstChild?.click();
    }
  };
}
