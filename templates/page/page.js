// What is chosen, and how the drawing, the tables and the details follow it.

let chosen = null;
let inVariant = null; // The things of the chosen variant, or null for all.

function isDim(thing) {
  return Boolean(inVariant) && thing.type !== "problems" && thing.type !== "nodes" && !inVariant.has(thing);
}

function thingsOf(variant) {
  const held = variant.items.map((index) => items[index]);
  const found = new Set(held);
  const heldWires = wires.filter((wire) => found.has(wire.item));
  for (const wire of heldWires) found.add(wire);
  for (const thing of [...held, ...heldWires]) {
    found.add(thing.part);
    for (const segment of thing.segments) found.add(segment);
  }
  // Without any route, the file does not say which segments a variant needs.
  if (!wires.some((wire) => wire.segments.length)) for (const segment of segments) found.add(segment);
  return found;
}

/** What is lit in the drawing when a thing is chosen. */
function litBy(thing) {
  if (thing.type === "wires") return [...thing.segments, ...thing.items];
  if (thing.type === "parts") return thing.items.filter((item) => !isDim(item)).flatMap(litBy);
  if (thing.type === "items" && !thing.isConnector) return [thing, ...thing.wires.flatMap(litBy)];
  return [thing];
}

function choose(thing) {
  chosen = thing ?? null;
  const shown = chosen?.about ?? chosen;
  const lit = new Set(shown ? litBy(shown) : []);
  setHighlight({ lit, stretches: [...lit].flatMap((each) => each.stretches ?? []), isDim });
  revealHighlight();
  showDetails(shown);
  markRows();
  currentTable.body.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest", inline: "start" });
}

function setUpHeader() {
  byId("subtitle").textContent = data.subtitle;
  const errors = problems.filter((problem) => problem.severity === "error").length;
  const warnings = problems.length - errors;
  const counts = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")];
  byId("verdict").textContent = counts.filter(Boolean).join(", ") || "Valid";
  byId("verdict").className = (errors && "error") || (warnings && "warning") || "fine";
  byId("verdict").onclick = () => TABLES.at(-1).tab.click();

  const root = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.onchange = () => root.classList.toggle("dark", prefersDark.matches);
  prefersDark.onchange();
  byId("theme").onclick = () => root.classList.toggle("dark");

  byId("variant-choice").hidden = !variants.length;
  for (const kind of new Set(variants.map((variant) => variant.kind))) {
    const options = variants.map((variant, index) => variant.kind === kind &&
      element("option", { value: index }, `${variant.name} · ${variant.description ?? counted(variant.items.length, "component")}`));
    byId("variant").append(element("optgroup", { label: `${kind}s` }, options.filter(Boolean)));
  }
  byId("variant").onchange = ({ target }) => {
    inVariant = target.value ? thingsOf(variants[target.value]) : null;
    choose(chosen);
  };
}

setUpHeader();
addTabs();
showTable(TABLES[0]);
showDetails(null);
if (data.views.length) {
  byId("view").append(...data.views.map((view) => element("option", {}, view.name)));
  byId("view").hidden = data.views.length === 1;
  byId("view").onchange = ({ target }) => showView(data.views[target.selectedIndex]);
  listenToDrawing(choose);
  showView(data.views[0]);
} else {
  document.querySelector("main").className = "no-drawing";
}
document.onkeydown = (event) => {
  if (event.key === "Escape") choose(null);
  if (event.key === "/" && event.target !== byId("search")) {
    event.preventDefault();
    byId("search").select();
    byId("search").focus();
  }
};
