// The panel beside the drawing: what is chosen, or else the summary of the file.

/** A link to a thing, or to one cavity of a connector. */
function link(thing, cavity) {
  if (!thing) return "";
  const name = [thing.name || "(no name)", thing.cavities?.[cavity]].filter(Boolean).join(" : ");
  const classes = [isDim(thing) && "muted", name.length < 16 && "short"].filter(Boolean).join(" ");
  const made = element("a", { href: addressWith(choiceOf(thing, cavity)), class: classes }, name);
  made.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(choiceOf(thing, cavity));
    byId("details").focus({ preventScroll: true });
  };
  return made;
}

const listed = (pieces) => pieces.map((piece, index) => [index ? ", " : "", piece]);
const links = (things) => listed(things.map((thing) => link(thing)));
const heading = (kind, name) => [element("h3", {}, kind), element("h2", {}, name)];
const section = (title, count, content) => (count ? [element("h3", {}, `${title} (${count})`), content] : []);
const linkSection = (title, things) => section(title, things.length, element("p", {}, links(things)));

function facts(pairs) {
  const known = pairs.filter(([, value]) => value && value.length !== 0);
  return element("dl", {}, known.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
}

/** `rows` holds a wire or null, the cells, and whether the row is marked. */
function smallTable(titles, rows) {
  return element("table", {},
    element("tr", {}, titles.map((title) => element("th", { scope: "col" }, title))),
    rows.map(([wire, cells, isMarked]) =>
      element("tr", { class: wire && isDim(wire) ? "dim" : "", "aria-current": Boolean(isMarked) },
        cells.map((cell) => element("td", {}, cell)))));
}

const kindOfWire = ({ row }) => [formatted(row.cross_section_mm2), row.colour].filter(Boolean).join(" ");
const seatLinks = (seats) => listed(seats.map(({ item, cavity }) => link(item, cavity)));
const endOf = (end) => (end?.seats.length ? seatLinks(end.seats) : end?.text);
const endsOf = (ends) => listed(ends.map(endOf).filter(Boolean));

function wireSection(list) {
  const rows = list.map((wire) => [wire, [link(wire), endOf(wire.ends[0]), endsOf(wire.ends.slice(1))]]);
  return rows.length ? [element("h3", {}, `Wires (${built(list).length})`), smallTable(["Wire", "From", "To"], rows)] : [];
}

function cavitySection(item, marked) {
  const seated = item.wires.flatMap((wire) =>
    wire.ends.flatMap((end) => end.seats.filter((seat) => seat.item === item).map(({ cavity }) => ({ wire, end, cavity }))));
  const plugs = built(items).filter((each) => each.seats.length);
  const order = [...item.cavities.keys()].sort((a, b) => naturalOrder(item.cavities[a], item.cavities[b]));
  const rows = [...order, null].flatMap((index) => {
    const [name, isMarked] = [item.cavities[index], String(index) === marked];
    const here = seated.filter(({ cavity }) => cavity === index).map(({ wire, end }) =>
      [wire, [name, link(wire), kindOfWire(wire), endsOf(wire.ends.filter((other) => other !== end))], isMarked]);
    if (index === null || here.some(([wire]) => !isDim(wire))) return here;
    const closing = plugs.filter((plug) => plug.seats.some((seat) => seat.item === item && seat.cavity === index));
    const content = closing.length ? ["plug ", links(closing)] : "empty";
    return [[null, [name, element("span", { class: "muted" }, content), "", ""], isMarked], ...here];
  });
  return section("Cavities", order.length, smallTable(["Cavity", "Wire", "mm², colour", "To"], rows));
}

function fittedSection(item) {
  const rows = endsWith(item).map(({ wire, end }) => [wire, [endOf(end), link(wire), kindOfWire(wire)]]);
  return section("Fitted to", rows.length, smallTable(["Connector : cavity", "Wire", "mm², colour"], rows));
}

function endFacts(end, index, ends) {
  const title = (index === 0 && "From") || (index === ends.length - 1 ? "To" : "Through");
  const fitted = end.fitted.filter((item) => !item.isConnector || !end.seats.some((seat) => seat.item === item));
  return [
    [title, endOf(end) || "Not connected"],
    ...fitted.map((item) => [item.part?.row.type ?? "With", element("span", {}, link(item), " · ", link(item.part))]),
  ];
}

/** A specification. One that it refers to is inside it, and is made only when it is opened. */
function partSection(number) {
  const [title, rows] = data.sections[number];
  const made = element("details", {}, element("summary", {}, title));
  const fill = () => made.childElementCount === 1 && made.append(partFacts(rows));
  made.ontoggle = fill;
  // Several may lead to one section, even in a circle, so it is open only the first time.
  made.open = !openSections.has(number);
  openSections.add(number);
  if (made.open) fill();
  return made;
}
const openSections = new Set();

function partFacts(rows) {
  return element("div", { class: "nested" },
    facts(rows.filter(([, value]) => typeof value === "string")),
    rows.map(([label, value]) => {
      if (typeof value === "number") return partSection(value);
      return Array.isArray(value) ? element("details", { open: "" }, element("summary", {}, label), partFacts(value)) : [];
    }));
}

const DETAILS = {
  wires: (wire) => [
    heading("Wire", wire.name),
    facts([
      ...wire.ends.flatMap(endFacts),
      ["Signal", wire.row.signal],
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
  items: (item, cavity) => [
    heading(item.kind === "other" ? "Component" : item.kind, item.name),
    facts([
      ["Description", item.description],
      ["Part", link(item.part)],
      ["At", links([...item.nodes, ...item.segments])],
      ["Drawing", item.isConnector && view && !isDrawn(item) && "The file gives it no place in this view."],
      ["Closes", seatLinks(item.seats)],
      ["With", links([...new Set(item.nodes.flatMap((node) => node.items))].filter((other) => other !== item))],
    ]),
    item.cavities.length ? cavitySection(item, cavity) : [],
    !item.isConnector && endsWith(item).length ? fittedSection(item) : wireSection(item.cavities.length ? [] : item.wires),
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
    linkSection("Used as", built(part.items)),
    part.sections.length ? element("h3", {}, "Data") : [],
    part.sections.map((number) => partSection(number)),
  ],
  problems: (problem) => [
    heading("Problem", problem.rule),
    problem.cases.map((each) => [problemText(each), each.about ? element("p", {}, link(each.about)) : []]),
  ],
  variants: () => overview(),
};

function problemText({ severity, line, message }) {
  return element("p", {}, element("b", { class: severity }, line ? `Line ${line}: ` : `${severity}: `), message);
}

function overview() {
  const { figures, notes } = variant?.contents ?? data;
  return [
    variant ? heading(variant.kind, variant.name) : element("h3", {}, variants.length ? "All variants together" : "Summary"),
    element("div", { class: "figures" }, figures.map(([name, value]) => element("div", {}, element("b", {}, value), name))),
    facts(variant
      ? [["Description", variant.description], ["Option code", variant.optionCode], ["Modules", variant.modules.join(", ")]]
      : data.facts),
    data.views.length ? element("p", { class: "muted hint" }, "Choose anything in the drawing or in a table.") : [],
    section("Notes", notes.length, notes.map((note) => element("p", {}, note))),
  ];
}

/** Go back to the summary. The keyboard goes on from the row that was chosen. */
function closeDetails() {
  const row = currentTable.body.querySelector("[tabindex='0']");
  const hadFocus = byId("details").contains(document.activeElement);
  choose(null);
  if (hadFocus) (row ?? byId("search")).focus();
}

function showDetails(thing, cavity) {
  let content = overview();
  openSections.clear();
  if (thing) {
    const close = element("button", { type: "button", class: "close", "aria-label": "Back to the summary" }, "✕");
    close.onclick = closeDetails;
    const [title, ...rest] = DETAILS[thing.type](thing, cavity);
    const absent = isDim(thing) ? element("p", { class: "warning" }, `${variant.name} does not have it.`) : [];
    content = [close, title, absent, thing.problems.map(problemText), rest];
  }
  byId("details").replaceChildren(element("div", {}, content));
  byId("details").scrollTop = 0;
  byId("details").querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}
