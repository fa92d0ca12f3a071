// Builds elements and words. Users' text only ever enters the page as text nodes and attribute values.
const variables = JSON.parse(document.getElementById("data").textContent);
const level = document.body.dataset.level;

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element[name] = value;
    } else {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity));
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const shape = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const link = (text, onclick) => html("button", { class: "link", type: "button", onclick }, text);
const breakable = (name) => name.split(/(?<=_)/).map((part, i) => (i ? [html("wbr", {}), part] : part));
const numberCell = (...text) => html("td", { class: "number" }, text);
const separated = (items) => items.map((item, i) => (i ? [", ", item] : item));
const number = (x) => x.toLocaleString("en", { maximumFractionDigits: x < 10 ? 1 : 0 });
const count = (x, noun) => `${number(x)} ${noun}${x === 1 ? "" : "s"}`;
const whole = (p) => (p < 0.005 && p >= 0 ? "<1" : p >= 0.995 ? ">99" : (100 * p).toFixed(0));
const hint = (...text) => html("p", { class: "hint" }, text);
const headings = (first, ...numbers) =>
  html("tr", {}, html("th", {}, first), numbers.map((text) => html("th", { class: "number" }, text)));

// Per cent, with two significant digits of a rare event, or of the rare exception to a usual one.
function points(p, fewest) {
  const rare = 100 * Math.min(p, 1 - p);
  if (rare > 0 && rare < 1e-5) {
    return p < 0.5 ? "<0.00001" : ">99.99999";
  }
  const decimals = rare <= 0 ? 0 : rare >= 1 ? fewest : 1 - Math.floor(Math.log10(rare));
  return (100 * p).toFixed(decimals);
}

const percent = (p) => points(p, 1) + "%";

function range(row, x) {
  const decimals = row.upper[x] - row.lower[x] < 0.03 ? 1 : 0;
  return `${points(row.lower[x], decimals)}–${points(row.upper[x], decimals)}%`;
}

// The parents' states in a row; the last parent varies fastest.
function given(table, index) {
  const states = [];
  for (let w = table.parents.length - 1; w >= 0; w--) {
    const all = variables[table.parents[w]].states;
    states.unshift(all[index % all.length]);
    index = Math.floor(index / all.length);
  }
  return states;
}

const situation = (table, index) =>
  given(table, index).map((state, w) => `${variables[table.parents[w]].name}\u00a0=\u00a0${state}`).join(", ");

// The interval as a bar, the estimate as a dot, and the raw proportion as a ring.
function plot(row, x, width) {
  const at = (p) => 5 + Math.max(0, Math.min(1, p)) * (width - 10);
  return shape("svg", { class: "plot", width, height: 16 },
    shape("path", { class: "axis", d: `M${at(0)} 8H${at(1)}M${at(0)} 3v10M${at(0.5)} 5v6M${at(1)} 3v10` }),
    row.lower.length ? shape("path", { class: "range", d: `M${at(row.lower[x])} 8H${at(row.upper[x])}` }) : "",
    row.p.length ? shape("circle", { class: "estimate", cx: at(row.p[x]), cy: 8, r: 3.2 }) : "",
    row.n > 0 ? shape("circle", { class: "raw", cx: at(row.counts[x] / row.n), cy: 8, r: 4.8 }) : "");
}

function legend(raw) {
  const sample = (part) => shape("svg", { class: "plot sample", width: 18, height: 16 }, part);
  return [sample(shape("circle", { class: "estimate", cx: 9, cy: 8, r: 3.2 })), "estimate ",
    sample(shape("path", { class: "range", d: "M1 8H15" })), `${level}% interval `,
    sample(shape("circle", { class: "raw", cx: 9, cy: 8, r: 4.8 })), `${raw}. `];
}
