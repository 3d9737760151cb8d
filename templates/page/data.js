// The file's data, with its indexes turned into references, and what all parts of the page use.
"use strict";

const byId = (id) => document.getElementById(id);
const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

// There is a sheet for each harness. To show another, the page is loaded again.
const { sheets } = JSON.parse(byId("data").textContent);
const sheetOf = (address) => sheets[address.harness] ?? sheets[0];
const data = sheetOf(readAddress());
const { nodes, segments, items, wires, parts, problems, variants } = data;
const TYPES = ["nodes", "segments", "items", "wires", "parts", "problems", "variants"];

for (const type of TYPES) {
  data[type].forEach((thing, index) => {
    Object.assign(thing, { type, index, wires: [], items: [], problems: [] });
  });
}
const asSeat = ([item, cavity]) => ({ item: items[item], cavity });
for (const segment of segments) segment.ends = segment.ends.map((index) => nodes[index]);
for (const item of items) {
  item.isConnector = item.kind === "connector" || item.kind === "splice";
  item.part = parts[item.part];
  item.part?.items.push(item);
  item.nodes = item.nodes.map((index) => nodes[index]);
  item.seats = item.seats.map(asSeat);
  for (const place of [...item.points, ...item.stretches]) place.segment = segments[place.segment];
  item.segments = [...new Set([...item.points, ...item.stretches].map((place) => place.segment))];
  for (const place of [...item.nodes, ...item.segments]) place.items.push(item);
}
for (const problem of problems) {
  for (const each of problem.cases) {
    each.severity = problem.severity;
    each.about = each.about && data[each.about.type][each.about.index];
    each.about?.problems.push(each);
  }
}
for (const thing of [...wires, ...parts]) thing.inWhole = { ...thing };

let variant = null;
let inVariant = null; // The things of that variant.
const isDim = (thing) => Boolean(variant) && TYPES.slice(1, 5).includes(thing.type) && !inVariant.has(thing);
const built = (things) => things.filter((thing) => !isDim(thing));

/** Give the wires and the parts the values that a variant has for them, or with null those of the whole. */
function applyVariant(wanted) {
  variant = wanted;
  const contents = variant?.contents;
  const ownWires = new Map(contents?.wires);
  const ownParts = new Map(contents?.parts.map(([index, quantity, unit]) => [index, { quantity, unit }]));
  inVariant = contents && new Set([
    ...contents.items.map((index) => items[index]),
    ...(contents.segments?.map((index) => segments[index]) ?? segments),
    ...wires.filter(({ index }) => ownWires.has(index)),
    ...parts.filter(({ index }) => ownParts.has(index)),
  ]);
  for (const part of parts) {
    part.row = { ...part.inWhole.row, ...(variant && (ownParts.get(part.index) ?? { quantity: null })) };
  }
  for (const thing of [...segments, ...items]) thing.wires = [];
  for (const wire of wires) {
    const stated = { ...wire.inWhole, ...ownWires.get(wire.index) };
    wire.row = { ...wire.inWhole.row, ...stated.row };
    wire.item = items[stated.item];
    wire.segments = stated.segments.map((index) => segments[index]);
    wire.ends = stated.ends.map(({ seats, text, fitted }) =>
      ({ seats: seats.map(asSeat), text, fitted: fitted.map((index) => items[index]) }));
    wire.items = wire.ends.flatMap((end) => end.seats.map((seat) => seat.item));
    const fitted = wire.ends.flatMap((end) => end.fitted);
    for (const thing of new Set([...wire.segments, ...wire.items, ...fitted, wire.item])) thing?.wires.push(wire);
  }
}

/** The wire ends that a terminal or a seal is fitted to, each with its wire. */
const endsWith = (item) =>
  item.wires.flatMap((wire) => wire.ends.filter((end) => end.fitted.includes(item)).map((end) => ({ wire, end })));

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** Make an element. A child that is a string becomes text, and is never parsed as HTML. */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children.flat(Infinity)) made.append(child ?? "");
  return made;
}

function formatted(value, unit = "") {
  if (typeof value !== "number") return value ?? "";
  const digits = Math.abs(value) < 10 ? 3 : 1;
  return `${Number(value.toFixed(digits))} ${unit}`.trim();
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
