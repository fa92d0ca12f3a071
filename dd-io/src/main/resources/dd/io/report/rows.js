// The fit's data, and the words and marks for a row of it.
const variables = JSON.parse(document.getElementById("data").textContent);
const page = JSON.parse(byId("page").textContent);
const level = document.body.dataset.level;
const everyVariable = [...variables.keys()];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const ranked = (items, score) => [...items].sort((a, b) => score(b) - score(a));
const best = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a));
const collator = new Intl.Collator("en", { numeric: true });
const alphabetical = () => [...everyVariable].sort((a, b) => collator.compare(variables[a].name, variables[b].name));
const matching = (text) => (v) => `${variables[v].name} ${variables[v].label}`.toLowerCase().includes(text.trim().toLowerCase());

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

const diamond = (x) => shape("path", { class: "expert", d: `M${x} 3.5l4 4.5-4 4.5-4-4.5z` });

// The interval as a bar, the expert's value as a diamond, the estimate as a dot, and the raw proportion as a ring.
function plot(row, x, width) {
  const at = (p) => 5 + Math.max(0, Math.min(1, p)) * (width - 10);
  return shape("svg", { class: "plot", width, height: 16 },
    shape("path", { class: "axis", d: `M${at(0)} 8H${at(1)}M${at(0)} 3v10M${at(0.5)} 5v6M${at(1)} 3v10` }),
    row.lower.length ? shape("path", { class: "range", d: `M${at(row.lower[x])} 8H${at(row.upper[x])}` }) : "",
    row.expert ? diamond(at(row.expert[x])) : "",
    row.p.length ? shape("circle", { class: "estimate", cx: at(row.p[x]), cy: 8, r: 3.2 }) : "",
    row.n > 0 ? shape("circle", { class: "raw", cx: at(row.counts[x] / row.n), cy: 8, r: 4.8 }) : "");
}

function legend(raw, updated = false) {
  const sample = (part) => shape("svg", { class: "plot sample", width: 18, height: 16 }, part);
  return [sample(shape("circle", { class: "estimate", cx: 9, cy: 8, r: 3.2 })), "estimate ",
    sample(shape("path", { class: "range", d: "M1 8H15" })), `${level}% interval `,
    updated ? [sample(diamond(9)), "the expert's value "] : "",
    sample(shape("circle", { class: "raw", cx: 9, cy: 8, r: 4.8 })), `${raw}. `];
}
