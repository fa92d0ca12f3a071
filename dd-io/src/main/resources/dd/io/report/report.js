// Shows the tables. Users' text only ever enters the page as text nodes and attribute values.
const variables = JSON.parse(document.getElementById("data").textContent);
const level = document.body.dataset.level;
const MOST_MATCHES = 300;
const MOST_LINKS = 12;
const WEAKEST = 8;
const graph = networkView((v) => choose(v, true));
const view = { variable: 0, row: 0, state: 0 };

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick") {
      element.onclick = value;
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
const variableLink = (v) => link(breakable(variables[v].name), () => choose(v, true));
const numberCell = (...text) => html("td", { class: "number" }, text);
const separated = (items) => items.map((item, i) => (i ? [", ", item] : item));
const number = (x) => x.toLocaleString("en", { maximumFractionDigits: x < 10 ? 1 : 0 });
const count = (x, noun) => `${number(x)} ${noun}${x === 1 ? "" : "s"}`;
const whole = (p) => (p < 0.005 && p >= 0 ? "<1" : p >= 0.995 ? ">99" : (100 * p).toFixed(0));
const percent = (p) => (100 * p).toFixed(1) + "%";

function range(row, x) {
  const decimals = row.upper[x] - row.lower[x] < 0.03 ? 1 : 0;
  return `${(100 * row.lower[x]).toFixed(decimals)}–${(100 * row.upper[x]).toFixed(decimals)}%`;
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

function showWeakest() {
  const ranked = [...variables.keys()].sort((a, b) => variables[b].error - variables[a].error);
  const headings = ["Empty rows", "Points off"].map((text) => html("th", { class: "number" }, text));
  document.querySelector("#weakest table").append(
    html("tr", {}, html("th", {}, "Variable"), headings),
    ...ranked.slice(0, WEAKEST).map((v) => {
      const table = variables[v];
      const error = html("span", { class: `key doubt${table.grade}` }, (100 * table.error).toFixed(1));
      return html("tr", {}, html("td", {}, variableLink(v)),
        numberCell(`${number(table.empty)} of ${number(table.size)}`), numberCell(error));
    }));
  return ranked[0];
}

function matches() {
  const text = document.getElementById("search").value.trim().toLowerCase();
  return [...variables.keys()].filter((v) =>
    `${variables[v].name} ${variables[v].label}`.toLowerCase().includes(text));
}

function showMatches() {
  const found = matches();
  const buttons = found.slice(0, MOST_MATCHES).map((v) => html("button",
    { type: "button", class: v === view.variable ? "chosen" : "", onclick: () => choose(v, true) },
    variables[v].name));
  const rest = found.length - buttons.length;
  const note = found.length === 0 ? "No variable matches." : rest ? `and ${number(rest)} more; type to narrow` : "";
  document.getElementById("matches").replaceChildren(...buttons, html("p", { class: "hint" }, note));
}

// The interval as a bar, the estimate as a dot, and the raw proportion as a ring.
function plot(row, x, width) {
  const at = (p) => 5 + Math.max(0, Math.min(1, p)) * (width - 10);
  return shape("svg", { class: "plot", width, height: 16 },
    shape("path", { class: "axis", d: `M${at(0)} 8H${at(1)}M${at(0)} 3v10M${at(0.5)} 5v6M${at(1)} 3v10` }),
    shape("path", { class: "range", d: `M${at(row.lower[x])} 8H${at(row.upper[x])}` }),
    shape("circle", { class: "estimate", cx: at(row.p[x]), cy: 8, r: 3.2 }),
    row.n > 0 ? shape("circle", { class: "raw", cx: at(row.counts[x] / row.n), cy: 8, r: 4.8 }) : "");
}

function legend() {
  const sample = (part) => shape("svg", { class: "plot sample", width: 18, height: 16 }, part);
  return html("p", { class: "hint" },
    "Darker cells are likelier, in per cent. ",
    sample(shape("circle", { class: "estimate", cx: 9, cy: 8, r: 3.2 })), "estimate ",
    sample(shape("path", { class: "range", d: "M1 8H15" })), `${level}% interval `,
    sample(shape("circle", { class: "raw", cx: 9, cy: 8, r: 4.8 })), "raw proportion. ",
    "Choose a cell to see its state's intervals and where its row's estimate came from.");
}

function heatCell(table, row, x, dense, onclick) {
  const p = Math.max(0, Math.min(1, row.p[x]));
  const depth = dense ? Math.sqrt(p) : p;
  return html("td", {
    class: "heat",
    title: `${table.states[x]}: ${percent(row.p[x])} (${range(row, x)})`,
    style: `background: hsl(211 68% ${97 - 62 * depth}%); color: ${depth > 0.62 ? "#fff" : "inherit"}`,
    onclick,
  }, dense ? "" : whole(row.p[x]));
}

function rowsTable(table) {
  const x = view.state;
  const dense = table.states.length > 8;
  const pick = (row, state) => (event) => {
    event.stopPropagation();
    showRows(row, state);
  };
  const head = html("tr", {},
    table.parents.map((parent) => html("th", {}, breakable(variables[parent].name))),
    html("th", { class: "number" }, "Cases"),
    table.states.map((state, y) =>
      html("th", { class: y === x ? "heat chosen" : "heat", title: state }, link(state, pick(view.row, y)))),
    html("th", {}, `${table.states[x]}: 0 to 100%`),
    ["Estimate", "Interval", "Raw"].map((text) => html("th", { class: "number" }, text)));
  const body = table.rows.map((row, i) => html("tr",
    { class: `${row.n > 0 ? "" : "empty"} ${i === view.row ? "chosen" : ""}`, onclick: pick(i, x) },
    given(table, row.index).map((state) => html("td", {}, state)),
    html("td", { class: "number cases" }, row.n > 0 ? number(row.n) : "none"),
    table.states.map((_, y) => heatCell(table, row, y, dense, pick(i, y))),
    html("td", {}, plot(row, x, 140)),
    numberCell(percent(row.p[x])), numberCell(range(row, x)),
    numberCell(row.n > 0 ? percent(row.counts[x] / row.n) : "–")));
  const upright = table.states.join("").length > 24 || dense;
  const density = `${dense ? "dense" : ""} ${table.states.length > 24 ? "packed" : upright ? "upright" : ""}`;
  return html("table", { id: "rows", class: density }, html("thead", {}, head), html("tbody", {}, body));
}

function source(label, weight) {
  const bar = html("span", {
    class: weight < 0 ? "share negative" : "share",
    style: `width: ${Math.min(70, 70 * Math.abs(weight))}px`,
  });
  return html("tr", {}, html("td", {}, label), html("td", {}, bar), numberCell(percent(weight)));
}

function sources(table, row) {
  const lenders = row.lenders.map(([index, weight, n]) => {
    const name = given(table, index).join(", ");
    const shown = table.rows.findIndex((other) => other.index === index);
    const label = shown < 0 ? name : link(name, () => showRows(shown, view.state));
    return source([label, html("span", { class: "hint" }, ` (${count(n, "case").replace(" ", "\u00a0")})`)], weight);
  });
  const rest = 1 - row.self - row.prior - row.lenders.reduce((sum, lender) => sum + lender[1], 0);
  return html("table", {}, row.n > 0 ? source("Its own cases", row.self) : "", lenders,
    Math.abs(rest) >= 0.001 ? source("All other rows", rest) : "", source("The prior", row.prior));
}

function detail(table, row) {
  const situation = given(table, row.index).map((state, w) => `${variables[table.parents[w]].name}\u00a0=\u00a0${state}`);
  const own = row.n > 0 ? `has ${count(row.n, "case")} of its own` : "has no case of its own";
  const borrowed = row.borrowed >= 0.05 ? `, and similar rows are worth ${count(Number(row.borrowed.toFixed(1)), "case")} to it` : "";
  const states = table.states.map((state, x) => html("tr", {},
    html("td", {}, state), html("td", {}, plot(row, x, 120)), numberCell(percent(row.p[x]))));
  return [
    html("h3", {}, situation.length ? `When ${situation.join(", ")}` : "All cases"),
    html("p", {}, `This row ${own}${borrowed}.`),
    html("div", { class: "states" }, html("table", {}, states)),
    html("h3", {}, "Where its estimate comes from"),
    sources(table, row),
    html("p", { class: "hint" }, "The weights are those before small adjustments. " +
      "A negative one corrects for evidence that other rows already carry."),
  ];
}

function showRows(row, state) {
  const table = variables[view.variable];
  Object.assign(view, { row, state });
  const scroll = document.querySelector("#table .scroll");
  const { scrollTop, scrollLeft } = scroll;
  scroll.replaceChildren(rowsTable(table));
  scroll.scrollTo(scrollLeft, scrollTop);
  document.getElementById("detail").replaceChildren(...detail(table, table.rows[row]));
}

function relatives(v) {
  const table = variables[v];
  const parents = table.parents.map((parent, w) =>
    html("span", {}, variableLink(parent), table.shares ? ` (${(100 * table.shares[w]).toFixed(0)}%)` : ""));
  const children = [...variables.keys()].filter((other) => variables[other].parents.includes(v));
  const more = children.length > MOST_LINKS ? ` and ${number(children.length - MOST_LINKS)} more` : "";
  return html("p", {},
    parents.length ? [table.shares ? "Parents, and how alike the rows are that agree on each: " : "Parents: ", separated(parents), ". "] : "No parents. ",
    children.length ? ["Children: ", separated(children.slice(0, MOST_LINKS).map(variableLink)), more, "."] : "");
}

function notices(table) {
  const texts = [];
  if (table.rows.length < table.size) {
    texts.push(`Showing ${number(table.rows.length)} of ${number(table.size)} rows: those with the most cases, ` +
      "and an even spread of the rest. The CSV and JSON outputs hold them all.");
  }
  if (table.kind === "pinned") {
    texts.push("This table was left as it was given, and is taken as known.");
  }
  if (table.kind === "approximate") {
    texts.push("This table is so large that its intervals are approximate.");
  }
  return texts.map((text) => html("p", { class: "notice" }, text));
}

function choose(v, byReader) {
  const table = variables[v];
  view.variable = v;
  const section = document.getElementById("table");
  section.replaceChildren(
    html("h2", {}, table.name, table.label ? html("span", { class: "hint" }, ` ${table.label}`) : ""),
    html("p", { class: "hint" }, `${count(table.states.length, "state")}, ${count(table.size, "row")} ` +
      `(${number(table.empty)} empty), ${count(table.cases, "case")}`),
    relatives(v), ...notices(table), legend(),
    html("div", { class: "panes" }, html("div", { class: "scroll" }), html("aside", { id: "detail" })));
  // Start with the state that is likeliest overall, and the row that leans most on the others.
  const mass = table.states.map((_, x) => table.rows.reduce((sum, row) => sum + row.p[x], 0));
  const cases = table.rows.map((row) => row.n);
  const first = table.rows.length > 20 ? 0 : cases.indexOf(Math.min(...cases));
  showRows(first, mass.indexOf(Math.max(...mass)));
  showMatches();
  graph.highlight(v);
  if (byReader && section.getBoundingClientRect().top > window.innerHeight - 200) {
    section.scrollIntoView({ behavior: "smooth" });
  }
}

const search = document.getElementById("search");
search.oninput = showMatches;
search.onkeydown = (event) => {
  if (event.key === "Enter" && matches().length) {
    choose(matches()[0], true);
  }
};
choose(showWeakest(), false);
