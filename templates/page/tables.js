// The tables below the drawing, which can be searched and sorted.

const rowColumns = (titles) => Object.entries(titles).map(([key, title]) => [title, (thing) => thing.row[key]]);
const WIRE_COLUMNS = rowColumns({
  wire: "Wire", from: "From", from_cavity: "Cavity", to: "To", to_cavity: "Cavity", cross_section_mm2: "mm²",
  colour: "Colour", length_mm: "Length, mm", part_number: "Part number", cable: "Cable",
  from_terminal: "From terminal", from_seal: "From seal", to_terminal: "To terminal", to_seal: "To seal",
  signal: "Signal", modules: "Modules",
});
const PART_COLUMNS = rowColumns({
  part_number: "Part number", company: "Company", version: "Version", type: "Type", description: "Description",
  quantity: "Quantity", unit: "Unit",
});
const wireItems = new Set(wires.map((wire) => wire.item));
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
      ["Wires", (item) => built(item.wires).length],
    ],
  },
  {
    title: "Segments",
    things: [...segments].sort((a, b) => naturalOrder(a.name, b.name)),
    columns: [
      ["Segment", (segment) => segment.name],
      ["From", (segment) => segment.ends[0]?.name],
      ["To", (segment) => segment.ends[1]?.name],
      ["Protections and fixings", (segment) => built(segment.items).map((item) => item.name).join(", ")],
      ["Length, mm", (segment) => segment.length],
      ["Wires", (segment) => built(segment.wires).length],
    ],
  },
  {
    title: "Other components",
    things: items.filter((item) => !item.isConnector && !wireItems.has(item.index)).sort((a, b) => naturalOrder(a.name, b.name)),
    columns: [
      ["Component", (item) => item.name],
      ["Type", (item) => item.part?.row.type],
      ["Description", (item) => item.description],
      ["Part number", (item) => item.part?.name],
    ],
  },
  {
    title: "Variants",
    things: variants,
    columns: [
      ["Variant", (each) => each.name],
      ["Kind", (each) => each.kind],
      ["Option code", (each) => each.optionCode],
      ["Description", (each) => each.description],
      ["Modules", (each) => each.modules.join(", ")],
      ["Wires", (each) => each.contents?.wires.length],
    ],
  },
  {
    title: "Problems",
    things: problems,
    columns: [
      ["Severity", (problem) => problem.severity],
      ["Times", (problem) => problem.cases.length],
      ["Line", (problem) => problem.cases[0].line],
      ["About", (problem) => [...new Set(problem.cases.map((each) => each.about?.name))].filter(Boolean).join(", ")],
      ["Message", (problem) => problem.cases[0].message],
      ["Rule", (problem) => problem.rule],
    ],
  },
].filter((table) => table.things.length || table.things === problems);
let currentTable;

/** Work out all cells anew, since they depend on the variant. */
function refreshTables() {
  const hides = document.body.classList.contains("hides");
  for (const table of TABLES) {
    table.element = null;
    table.rows = (hides ? built(table.things) : table.things).map((thing) => {
      const values = table.columns.map(([, valueOf]) => valueOf(thing));
      return { thing, values, texts: values.map((value) => formatted(value).toLowerCase()) };
    });
  }
  showTable(currentTable ?? TABLES[0]);
}

/** Make a table's elements. That waits until it is shown. */
function buildTable(table) {
  const isFilled = (value) => value != null && value !== "";
  const columns = [...table.columns.keys()].filter((index) => table.rows.some(({ values }) => isFilled(values[index])));
  const classes = table.columns.map(([title], index) => {
    if (title === "Message") return "long";
    return table.rows.some(({ values }) => typeof values[index] === "number") ? "number" : "";
  });
  for (const entry of table.rows) {
    const cells = columns.map((index) => element("td", { class: classes[index] }, formatted(entry.values[index])));
    for (const cell of cells) if (cell.textContent.length > 40) cell.title = cell.textContent;
    if (entry.thing.severity) cells[0].className = entry.thing.severity;
    entry.row = element("tr", { tabindex: -1, class: isDim(entry.thing) ? "dim" : "" }, cells);
    entry.row.onclick = () => choose(entry.thing);
  }
  const headers = columns.map((index) => {
    const button = element("button", { type: "button" }, table.columns[index][0]);
    const header = element("th", { scope: "col", class: classes[index] }, button);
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
  // Back should not lead through each row that the arrow keys have passed.
  choose(currentTable.rows.find((entry) => entry.row === next).thing, next !== row);
}

function showTable(table) {
  currentTable = table;
  for (const { tab } of TABLES) {
    tab.setAttribute("aria-selected", tab === table.tab);
    tab.tabIndex = tab === table.tab ? 0 : -1;
  }
  if (!table.element) buildTable(table);
  const none = element("p", { class: "muted" }, table.things.length ? "The variant has none." : "Validation found no problems.");
  byId("table").replaceChildren(table.rows.length ? table.element : none);
  byId("table").scrollTo(0, 0);
  filterRows();
}

const NO_MATCH = 4;

/** How well a row fits the search: its name is the text, a cell is, a cell starts so, or it has all words. */
function rank({ texts }, wanted) {
  if (texts[0] === wanted) return 0;
  if (texts.includes(wanted)) return 1;
  if (texts.some((text) => text.startsWith(wanted))) return 2;
  return wanted.split(/\s+/).every((word) => texts.some((text) => text.includes(word))) ? 3 : NO_MATCH;
}

/** Give each table the rows that the search finds, with the best first, and count them on its tab. */
function search() {
  const wanted = byId("search").value.trim().toLowerCase();
  for (const table of TABLES) {
    for (const entry of table.rows) entry.rank = wanted ? rank(entry, wanted) : 0;
    table.found = table.rows.filter((entry) => entry.rank < NO_MATCH).sort((a, b) => a.rank - b.rank);
    const things = table.found.map(({ thing }) => thing);
    table.tab.lastChild.textContent = (wanted ? things : built(things)).length;
  }
  return wanted;
}

function filterRows() {
  const wanted = search();
  const { rows, found, body } = currentTable;
  body.replaceChildren();
  for (const { row } of found) body.append(row);
  byId("count").textContent = wanted ? `${found.length} of ${rows.length}` : "";
  markRows();
}

/** Stay in the current table, unless another has a better match. */
function showBestMatch() {
  search();
  const best = (table) => table.found[0]?.rank ?? NO_MATCH;
  showTable(TABLES.reduce((a, b) => (best(b) < best(a) ? b : a), currentTable));
}

/** Mark the chosen row. The Tab key stops at one row only. */
function markRows() {
  let stop = currentTable.found.find(({ row }) => row.tabIndex === 0)?.row ?? currentTable.body.firstChild;
  for (const { thing, row } of currentTable.rows) {
    row.setAttribute("aria-current", thing === chosen || (thing === variant && !chosen));
    row.tabIndex = -1;
    if (thing === chosen && row.isConnected) stop = row;
  }
  if (stop) stop.tabIndex = 0;
}

function addTabs() {
  TABLES.forEach((table, index) => {
    table.tab = element("button", { type: "button", role: "tab", "aria-controls": "table" }, table.title, element("span"));
    table.tab.onclick = () => showTable(table);
    table.tab.onkeydown = (event) => {
      const next = TABLES[index + { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
      next?.tab.focus();
      next?.tab.click();
    };
    byId("tabs").append(table.tab);
  });
  byId("search").oninput = showBestMatch;
  byId("search").onkeydown = (event) => {
    if (event.key === "Enter" || event.key === "ArrowDown") {
      event.preventDefault();
      currentTable.body.firstChild?.focus();
      currentTable.body.firstChild?.click();
    }
  };
}
