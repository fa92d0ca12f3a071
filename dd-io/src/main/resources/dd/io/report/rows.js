// The fit's data, and the words and marks for a row of it.
/** @type {Variable[]} */
const variables = JSON.parse(byId("data").textContent);
/** @type {Page} */
const page = JSON.parse(byId("page").textContent);
const level = document.body.dataset.level;
const everyVariable = [...variables.keys()];
/** @type {<T>(items: Iterable<T>, score: (item: T) => number) => T[]} */
const ranked = (items, score) => [...items].sort((a, b) => score(b) - score(a));
/** @type {<T>(items: T[], score: (item: T) => number) => T} */
const best = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a));
const collator = new Intl.Collator("en", { numeric: true });
const alphabetical = () => [...everyVariable].sort((a, b) => collator.compare(variables[a].name, variables[b].name));
/** @type {(text: string) => (v: number) => boolean} */
const matching = (text) => (v) => `${variables[v].name} ${variables[v].label}`.toLowerCase().includes(text.trim().toLowerCase());

/** @type {(row: Estimates, x: number) => string} */
function range(row, x) {
  const decimals = row.upper[x] - row.lower[x] < 0.03 ? 1 : 0;
  return `${points(row.lower[x], decimals)}–${points(row.upper[x], decimals)}%`;
}

/**
 * The parents' states in a row; the last parent varies fastest.
 * @type {(table: Variable, index: number) => string[]}
 */
function given(table, index) {
  const states = [];
  for (let w = table.parents.length - 1; w >= 0; w--) {
    const all = variables[table.parents[w]].states;
    states.unshift(all[index % all.length]);
    index = Math.floor(index / all.length);
  }
  return states;
}

/** @type {(table: Variable, index: number) => string} */
const situation = (table, index) =>
  given(table, index).map((state, w) => `${variables[table.parents[w]].name}\u00a0=\u00a0${state}`).join(", ");

/** @type {(x: number) => SVGElement} */
const diamond = (x) => shape("path", { class: "expert", d: `M${x} 3.5l4 4.5-4 4.5-4-4.5z` });

/**
 * The interval as a bar, the expert's value as a diamond, the estimate as a dot, and the raw proportion as a ring.
 * @type {(row: Estimates, x: number, width: number) => SVGElement}
 */
function plot(row, x, width) {
  /** @type {(p: number) => number} */
  const at = (p) => 5 + Math.max(0, Math.min(1, p)) * (width - 10);
  return shape("svg", { class: "plot", width, height: 16 },
    shape("path", { class: "axis", d: `M${at(0)} 8H${at(1)}M${at(0)} 3v10M${at(0.5)} 5v6M${at(1)} 3v10` }),
    row.lower.length ? shape("path", { class: "range", d: `M${at(row.lower[x])} 8H${at(row.upper[x])}` }) : "",
    row.expert ? diamond(at(row.expert[x])) : "",
    row.p.length ? shape("circle", { class: "estimate", cx: at(row.p[x]), cy: 8, r: 3.2 }) : "",
    row.n > 0 ? shape("circle", { class: "raw", cx: at(row.counts[x] / row.n), cy: 8, r: 4.8 }) : "");
}

/** @type {(raw: string, updated?: boolean) => Child} */
function legend(raw, updated = false) {
  /** @type {(part: SVGElement) => SVGElement} */
  const sample = (part) => shape("svg", { class: "plot sample", width: 18, height: 16 }, part);
  return [sample(shape("circle", { class: "estimate", cx: 9, cy: 8, r: 3.2 })), "estimate ",
    sample(shape("path", { class: "range", d: "M1 8H15" })), `${level}% interval `,
    updated ? [sample(diamond(9)), "the expert's value "] : "",
    sample(shape("circle", { class: "raw", cx: 9, cy: 8, r: 4.8 })), `${raw}. `];
}

/**
 * Finds a row that another part of the data names. Such a row is always among those in the page.
 * @type {(table: Variable, index: number) => Row}
 */
const rowAt = (table, index) => /** @type {Row} */ (table.rows.find((row) => row.index === index));
