// The panel beside the drawing: what is chosen, or else the summary of the file.

function link(thing) {
  if (!thing) return "";
  const made = element("a", { href: "#", class: highlight.isDim(thing) ? "muted" : "" }, thing.name || "(no name)");
  made.onclick = (event) => {
    event.preventDefault();
    choose(thing);
    byId("details").focus();
  };
  return made;
}

const links = (things) => things.map((thing, index) => [index ? ", " : "", link(thing)]);
const heading = (kind, name) => [element("h3", {}, kind), element("h2", {}, name)];
const section = (title, count, content) => (count ? [element("h3", {}, `${title} (${count})`), content] : []);
const linkSection = (title, things) => section(title, things.length, element("p", {}, links(things)));

function facts(pairs) {
  const known = pairs.filter(([, value]) => value && value.length !== 0);
  return element("dl", {}, known.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
}

/** `rows` holds pairs of a wire or null, and the cells. */
function smallTable(titles, rows) {
  return element("table", {},
    element("tr", {}, titles.map((title) => element("th", { scope: "col" }, title))),
    rows.map(([wire, cells]) => element("tr", { class: wire && highlight.isDim(wire) ? "dim" : "" },
      cells.map((cell) => element("td", {}, cell)))));
}

const kindOfWire = ({ row }) => [formatted(row.cross_section_mm2), row.colour].filter(Boolean).join(" ");
const endOf = (end) => (end?.item ? [link(end.item), end.cavity ? ` : ${end.cavity}` : ""] : []);

function wireSection(list) {
  const rows = list.map((wire) => [wire, [link(wire), endOf(wire.ends[0]), endOf(wire.ends.at(-1))]]);
  return section("Wires", rows.length, smallTable(["Wire", "From", "To"], rows));
}

function cavitySection(item) {
  const ends = item.wires.flatMap((wire) => wire.ends.filter((end) => end.item === item).map((end) => ({ wire, end })));
  const cavities = [...new Set([...item.cavities, ...ends.map(({ end }) => end.cavity ?? "")])].sort(naturalOrder);
  const rows = cavities.flatMap((cavity) => {
    const here = ends.filter(({ end }) => (end.cavity ?? "") === cavity);
    if (!here.length) return [[null, [cavity, element("span", { class: "muted" }, "empty"), "", ""]]];
    return here.map(({ wire, end }) => [
      wire, [cavity, link(wire), kindOfWire(wire), endOf(wire.ends.find((other) => other !== end))],
    ]);
  });
  return section("Cavities", cavities.length, smallTable(["Cavity", "Wire", "mm², colour", "To"], rows));
}

const DETAILS = {
  wires: (wire) => [
    heading("Wire", wire.name),
    facts([
      ["From", endOf(wire.ends[0])],
      ["Terminal", wire.row.from_terminal],
      ["Seal", wire.row.from_seal],
      ["To", wire.ends.length > 1 && endOf(wire.ends.at(-1))],
      ["Terminal", wire.row.to_terminal],
      ["Seal", wire.row.to_seal],
      ["Cable", wire.row.cable && link(wire.item)],
      ["Part", link(wire.item?.part) || wire.row.part_number],
      ["Cross-section", formatted(wire.row.cross_section_mm2, "mm²")],
      ["Colour", wire.row.colour],
      ["Length", formatted(wire.row.length_mm, "mm")],
      ["Modules", wire.row.modules],
      ["Route", !wire.segments.length && "The file gives none."],
    ]),
    section("Route", wire.segments.length, wire.segments.map((segment) =>
      element("div", { class: "step", title: segment.name }, link(segment), element("span", {}, formatted(segment.length, "mm"))))),
  ],
  items: (item) => [
    heading(item.kind === "other" ? "Component" : item.kind, item.name),
    facts([
      ["Description", item.description],
      ["Part", link(item.part)],
      ["At", links([...item.nodes, ...item.segments])],
      ["With", links([...new Set(item.nodes.flatMap((node) => node.items))].filter((other) => other !== item))],
    ]),
    item.cavities.length ? cavitySection(item) : wireSection(item.wires),
  ],
  segments: (segment) => [
    heading("Segment", segment.name),
    facts([["Length", formatted(segment.length, "mm")], ["Between", links(segment.ends.filter(Boolean))]]),
    linkSection("Protections and fixings", segment.items),
    segment.wires.length ? wireSection(segment.wires) : element("p", { class: "muted" }, "No wire runs through it."),
  ],
  nodes: (node) => [
    heading("Node", node.name),
    linkSection("Placed here", node.items),
    linkSection("Segments", segments.filter((segment) => segment.ends.includes(node))),
  ],
  parts: (part) => [
    heading("Part", part.name),
    facts(PART_COLUMNS.slice(1).map(([title, valueOf]) => [title, formatted(valueOf(part))])),
    linkSection("Used as", part.items),
  ],
  problems: (problem) => [heading("Problem", problem.rule), problemText(problem)],
};

function problemText({ severity, line, message }) {
  return element("p", {}, element("b", { class: severity }, line ? `Line ${line}: ` : `${severity}: `), message);
}

function overview() {
  const figures = data.figures.map(([name, value]) => element("div", {}, element("b", {}, value), name));
  return [
    element("h3", {}, "Summary"),
    element("div", { class: "figures" }, figures),
    facts(data.facts),
    data.views.length ? element("p", { class: "muted hint" }, "Choose anything in the drawing or in a table.") : [],
    section("Notes", data.notes.length, data.notes.map((note) => element("p", {}, note))),
  ];
}

function showDetails(thing) {
  let content = overview();
  if (thing) {
    const close = element("button", { type: "button", class: "close", "aria-label": "Back to the summary" }, "✕");
    close.onclick = () => choose(null);
    const [title, ...rest] = DETAILS[thing.type](thing);
    content = [close, title, thing.problems.map(problemText), rest];
  }
  byId("details").replaceChildren(element("div", {}, content));
  byId("details").scrollTop = 0;
}
