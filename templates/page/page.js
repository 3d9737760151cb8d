// The address says what is shown. Each control changes it, and the page follows it.

let chosen = null;
let view = null;

/** Return the address with some values changed. An empty one is left out. */
function addressWith(changes) {
  const pairs = Object.entries({ ...readAddress(), ...changes }).filter(([, value]) => (value ?? "") !== "");
  return `#${new URLSearchParams(pairs)}`;
}

const choiceOf = (thing, cavity) => ({ show: thing && `${thing.type}-${thing.index}`, cavity });

/** With `replace`, Back skips the address that is left. */
function go(changes, replace = false) {
  const address = addressWith(changes);
  if (address !== (location.hash || "#")) history[replace ? "replaceState" : "pushState"](null, "", address);
  followAddress();
}

function choose(thing, replace = false) {
  if (thing?.type !== "variants") go(choiceOf(thing), replace);
  else if (thing.contents) go({ ...choiceOf(null), variant: thing.name }, replace);
}

/** What is lit in the drawing when a thing is chosen. */
function litBy(thing) {
  if (thing.type === "wires") return [...thing.segments, ...thing.items];
  if (thing.type === "parts") return built(thing.items).flatMap(litBy);
  if (thing.type !== "items" || thing.isConnector) return [thing];
  const seats = [...thing.seats, ...endsWith(thing).flatMap(({ end }) => end.seats)];
  return [thing, ...(seats.length ? seats.map((seat) => seat.item) : thing.wires.flatMap(litBy))];
}

function followAddress() {
  const address = readAddress();
  if (sheetOf(address) !== data) return location.reload();
  const wanted = variants.find((each) => each.name === address.variant && each.contents) ?? null;
  const hides = Boolean(wanted && address.hide);
  if (!currentTable || wanted !== variant || hides !== document.body.classList.contains("hides")) {
    applyVariant(wanted);
    document.body.classList.toggle("hides", hides);
    refreshTables();
  }
  byId("harness").selectedIndex = sheets.indexOf(data);
  byId("variant").value = variant?.name ?? "";
  byId("hide").checked = hides;
  byId("hide-choice").hidden = !variant;
  byId("subtitle").textContent = [variant && `Variant ${variant.name}`, data.subtitle].filter(Boolean).join(" · ");

  const wantedView = data.views.find((each) => each.name === address.view) ?? data.views[0];
  if (wantedView && wantedView !== view) showView((view = wantedView));
  byId("view").value = view?.name;

  const [type, index] = (address.show ?? "").split("-");
  chosen = (TYPES.includes(type) && data[type][Number(index)]) || null;
  // A problem with one case leads straight to its thing.
  const onlyCase = chosen?.cases?.length === 1 && chosen.cases[0].about;
  const shown = onlyCase || chosen;
  const lit = new Set(shown ? litBy(shown) : []);
  setHighlight({ lit, stretches: [...lit].flatMap((each) => each.stretches ?? []) });
  revealHighlight();
  showDetails(shown, address.cavity);
  markRows();
  currentTable.body.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest", inline: "start" });
}

function setUpHeader() {
  byId("title").textContent = data.title;
  const count = (severity) => problems.flatMap((each) => each.cases).filter((each) => each.severity === severity).length;
  const [errors, warnings] = [count("error"), count("warning")];
  const counts = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")];
  byId("verdict").textContent = counts.filter(Boolean).join(", ") || "Valid";
  byId("verdict").className = (errors && "error") || (warnings && "warning") || "fine";
  byId("verdict").onclick = () => {
    byId("search").value = "";
    showTable(TABLES.at(-1));
  };

  const root = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.onchange = () => root.classList.toggle("dark", prefersDark.matches);
  prefersDark.onchange();
  byId("theme").onclick = () => root.classList.toggle("dark");

  byId("harness-choice").hidden = sheets.length < 2;
  byId("harness").append(...sheets.map((sheet) => element("option", {}, sheet.name)));
  byId("harness").onchange = ({ target }) => (location.hash = `harness=${target.selectedIndex}`);

  byId("variant-choice").hidden = !variants.length;
  for (const kind of new Set(variants.map((each) => each.kind))) {
    const options = variants.filter((each) => each.kind === kind).map(variantOption);
    byId("variant").append(element("optgroup", { label: `${kind}s` }, options));
  }
  byId("variant").onchange = ({ target }) => go({ variant: target.value });
  byId("hide").onchange = ({ target }) => go({ hide: target.checked ? 1 : null });
}

function variantOption({ name, optionCode, description, modules, contents }) {
  // A description that others have too, such as "Module", tells nothing.
  const isOwn = descriptionCounts.get(description) === 1;
  const held = modules.length > 4 ? counted(modules.length, "module") : modules.join(", ");
  const option = element("option", { value: name }, [name, optionCode, isOwn && description, held].filter(Boolean).join(" · "));
  option.disabled = !contents;
  return option;
}

const descriptionCounts = new Map();
for (const { description } of variants) descriptionCounts.set(description, (descriptionCounts.get(description) ?? 0) + 1);

setUpHeader();
addTabs();
if (data.views.length) {
  byId("view").append(...data.views.map(({ name }) => element("option", {}, name)));
  byId("view").hidden = data.views.length === 1;
  byId("view").onchange = ({ target }) => go({ view: target.value });
  listenToDrawing(choose);
} else {
  document.querySelector("main").className = items.length ? "no-drawing" : "no-drawing part-data";
}
// A file of part data opens with its first part.
const firstPart = !items.length && !readAddress().show && parts.find((part) => part.isListed);
if (firstPart) choose(firstPart, true);
else followAddress();
window.onpopstate = followAddress;
document.onkeydown = (event) => {
  if (event.key === "Escape") closeDetails();
  if (event.key === "/" && event.target !== byId("search")) {
    event.preventDefault();
    byId("search").select();
    byId("search").focus();
  }
};
