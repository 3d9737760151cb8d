// The file's data, with its indexes turned into references, and what all parts of the page use.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { nodes, segments, items, wires, parts, problems, variants } = data;

for (const type of ["nodes", "segments", "items", "wires", "parts", "problems"]) {
  data[type].forEach((thing, index) => {
    Object.assign(thing, { type, index, wires: [], items: [], problems: [] });
  });
}
for (const segment of segments) segment.ends = segment.ends.map((index) => nodes[index]);
for (const item of items) {
  item.isConnector = item.kind === "connector" || item.kind === "splice";
  item.part = parts[item.part];
  item.part?.items.push(item);
  item.nodes = item.nodes.map((index) => nodes[index]);
  for (const place of [...item.points, ...item.stretches]) place.segment = segments[place.segment];
  item.segments = [...new Set([...item.points, ...item.stretches].map((place) => place.segment))];
  for (const place of [...item.nodes, ...item.segments]) place.items.push(item);
}
for (const wire of wires) {
  wire.item = items[wire.item];
  wire.segments = wire.segments.map((index) => segments[index]);
  for (const end of wire.ends) end.item = items[end.item];
  wire.items = wire.ends.map((end) => end.item).filter(Boolean);
  for (const thing of new Set([...wire.segments, ...wire.items, wire.item])) thing?.wires.push(wire);
}
for (const problem of problems) {
  problem.about = problem.about && data[problem.about.type][problem.about.index];
  problem.about?.problems.push(problem);
}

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
