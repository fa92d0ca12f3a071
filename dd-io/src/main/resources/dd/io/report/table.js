// One variable's table, with the details of a row beside it.
const MOST_LINKS = 12;
const view = { variable: 0, row: 0, state: 0 };

/** @type {(table: Variable, row: Row, x: number, dense: boolean, onclick: (event: Event) => void) => HTMLElement} */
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

/** @type {(row: Row, x: number) => Child} */
const expertCell = (row, x) => (row.expert ? html("td", { class: "number expert" }, percent(row.expert[x])) : "");

/**
 * The state that the data moved furthest. Of two that moved alike, it is the one that the expert held rarer.
 * @type {(row: Row) => number}
 */
const changedState = ({ p, expert = p }) => best([...p.keys()], (x) => Math.abs(p[x] - expert[x]) - 1e-5 * expert[x]);
/** @type {(table: Variable, row: Row) => Disagreement | undefined} */
const disagreement = (table, row) => table.disagreements.find((found) => found.index === row.index);

/**
 * The arrow keys move over the cells.
 * @type {(event: KeyboardEvent) => void}
 */
function move(event) {
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (step) {
    event.preventDefault();
    const table = variables[view.variable];
    /** @type {(place: number, all: unknown[]) => number} */
    const within = (place, all) => Math.max(0, Math.min(all.length - 1, place));
    showRows(within(view.row + step[0], table.rows), within(view.state + step[1], table.states));
  }
}

/** @type {(table: Variable) => HTMLElement} */
function rowsTable(table) {
  const x = view.state;
  const dense = table.states.length > 8;
  /** @type {(row: number, state: number) => (event: Event) => void} */
  const pick = (row, state) => (event) => {
    event.stopPropagation();
    showRows(row, state);
  };
  const head = html("tr", {},
    table.parents.map((parent) => html("th", {}, breakable(variables[parent].name))),
    html("th", { class: "number" }, "Cases"),
    table.states.map((state, y) =>
      html("th", { class: y === x ? "heat chosen" : "heat", title: state }, link(state, pick(view.row, y)))),
    html("th", {}, table.states[x]),
    [...(table.rows[0].expert ? ["Expert"] : []), "Estimate", "Interval"].map((text) => html("th", { class: "number" }, text)));
  const body = table.rows.map((row, i) => html("tr",
    {
      class: `${row.n > 0 ? "" : "empty"} ${i === view.row ? "chosen" : ""} ${disagreement(table, row) ? "odd" : ""} ${row.free ? "moved" : ""}`,
      tabindex: i === view.row ? 0 : -1,
      onclick: pick(i, x),
      onkeydown: move,
    },
    given(table, row.index).map((state) => html("td", {}, state)),
    html("td", { class: "number cases" }, row.n > 0 ? number(row.n) : "none"),
    table.states.map((_, y) => heatCell(table, row, y, dense, pick(i, y))),
    html("td", {}, plot(row, x, 110)), expertCell(row, x),
    numberCell(percent(row.p[x])), numberCell(range(row, x))));
  const upright = table.states.join("").length > 24 || dense;
  const density = `${dense ? "dense" : ""} ${table.states.length > 24 ? "packed" : upright ? "upright" : ""}`;
  return html("table", { id: "rows", class: density }, html("thead", {}, head), html("tbody", {}, body));
}

/** @type {(label: Child, weight: number) => HTMLElement} */
function source(label, weight) {
  const bar = html("span", {
    class: weight < 0 ? "share negative" : "share",
    style: `width: ${Math.min(70, 70 * Math.abs(weight))}px`,
  });
  return html("tr", {}, html("td", {}, label), html("td", {}, bar), numberCell(`${(100 * weight).toFixed(1)}%`));
}

/** @type {(table: Variable, row: Row) => HTMLElement} */
function sources(table, row) {
  const lenders = row.lenders.map(([index, weight, n]) => {
    const name = given(table, index).join(", ");
    const shown = table.rows.findIndex((other) => other.index === index);
    const label = shown < 0 ? name : link(name, () => showRows(shown, view.state));
    return source([label, html("span", { class: "hint" }, ` (${count(n, "case").replace(" ", "\u00a0")})`)], weight);
  });
  const rest = 1 - row.self - row.prior - row.lenders.reduce((sum, lender) => sum + lender[1], 0);
  return html("table", {}, row.n > 0 ? source("Its own cases", row.self) : "", lenders,
    Math.abs(rest) >= 0.001 ? source("All other rows", rest) : "", source(row.expert ? "The expert" : "The prior", row.prior));
}

/** @type {(table: Variable, row: Row) => (Node | string)[]} */
function detail(table, row) {
  const own = row.n > 0 ? `has ${count(row.n, "case")} of its own` : "has no case of its own";
  const borrowed = row.borrowed >= 0.05 ? `, and similar rows are worth ${count(Number(row.borrowed.toFixed(1)), "case")} to it` : "";
  const states = table.states.map((state, x) => html("tr", {}, html("td", {}, breakable(state)),
    numberCell(number(row.counts[x])), expertCell(row, x), numberCell(percent(row.p[x])), numberCell(range(row, x))));
  const found = disagreement(table, row);
  const blended = Object.keys(table.blend).length > 0;
  return [
    html("h3", {}, table.parents.length ? `When ${situation(table, row.index)}` : "All cases"),
    html("p", {}, `This row ${own}${borrowed}.`,
      table.parents.length ? ` Its situation arises ${percent(row.frequency)} of the time.` : ""),
    found ? html("p", { class: "notice" }, "It disagrees with its neighbours, which suggest " +
      `${percent(found.expected)} for ${table.states[found.state]}.`) : "",
    row.free ? html("p", { class: "notice" }, `A sign moved it: without signs, ${table.states[view.state]} has ${percent(row.free[view.state])}.`) : "",
    html("div", { class: "states" }, html("table", {}, headings("State", "Cases", ...(row.expert ? ["Expert"] : []), "Estimate", "Interval"), states)),
    ...(table.model.length && !blended ? [] : [
      html("h3", {}, blended ? "Where auto's estimate comes from" : "Where its estimate comes from"),
      sources(table, row),
      hint("The weights are those before small adjustments. " +
        "A negative one corrects for evidence that other rows already carry.")]),
  ];
}

/** @type {(row: number, state: number) => void} */
function showRows(row, state) {
  const table = variables[view.variable];
  Object.assign(view, { row, state });
  const scroll = select("#table .scroll");
  const { scrollTop, scrollLeft } = scroll;
  const focused = scroll.contains(document.activeElement);
  scroll.replaceChildren(rowsTable(table));
  const chosen = select("#rows tr.chosen");
  const visible = chosen.offsetTop > scrollTop + 30 && chosen.offsetTop < scrollTop + scroll.clientHeight - 30;
  scroll.scrollTo(scrollLeft, visible ? scrollTop : chosen.offsetTop - scroll.clientHeight / 2);
  if (focused) {
    chosen.focus({ preventScroll: true });
  }
  byId("detail").replaceChildren(...detail(table, table.rows[row]));
}

/** @type {(v: number, variableLink: (v: number) => Child) => HTMLElement} */
function relatives(v, variableLink) {
  const table = variables[v];
  const parents = table.parents.map((parent, w) =>
    html("span", {}, variableLink(parent), table.shares ? ` (${(100 * table.shares[w]).toFixed(0)}%)` : ""));
  const children = [...variables.keys()].filter((other) => variables[other].parents.includes(v));
  const more = children.length > MOST_LINKS ? ` and ${number(children.length - MOST_LINKS)} more` : "";
  return html("p", {},
    parents.length ? [table.shares ? "Parents, and how alike the rows are that agree on each: " : "Parents: ", separated(parents), ". "] : "No parents. ",
    children.length ? ["Children: ", separated(children.slice(0, MOST_LINKS).map(variableLink)), more, "."] : "");
}

/** @type {(table: Variable) => HTMLElement[]} */
function notices(table) {
  const texts = [];
  if (table.rows.length < table.size) {
    texts.push(`Showing ${number(table.rows.length)} of ${number(table.size)} rows: the busiest, those that stand out, ` +
      "and an even spread of the rest. The CSV and JSON outputs hold them all.");
  }
  if (table.moved) {
    texts.push(`Signs moved ${count(table.moved, "row")}, marked ↕.`);
  }
  if (table.kind === "pinned") {
    texts.push("This table was left as it was given, and is taken as known.");
  }
  if (table.kind === "approximate") {
    texts.push("This table is so large that its intervals are approximate.");
  }
  return texts.map((text) => html("p", { class: "notice" }, text));
}

/** @type {(table: Variable) => Node | string} */
function modelPanel(table) {
  const shares = Object.entries(table.blend).map(([method, share]) => source(method, share));
  return table.model.length || shares.length ? html("div", { id: "model" },
    shares.length ? html("div", {}, html("h3", {}, "Weights in the blend"), html("table", {}, shares)) : "",
    table.model.length ? html("div", {}, html("h3", {}, "The model in words"), html("pre", {}, table.model.join("\n"))) : "") : "";
}

/** @type {(row: Row) => number} */
const need = (row) => row.frequency * row.error ** 2;

/**
 * Opens on the row with this index, or else on one that disagrees, changed most, or most needs cases.
 * @type {(v: number, index: number | undefined, variableLink: (v: number) => Child) => void}
 */
function showTable(v, index, variableLink) {
  const table = variables[v];
  view.variable = v;
  byId("table").replaceChildren(
    html("h2", { tabindex: -1 }, table.name, table.label ? html("span", { class: "hint" }, ` ${table.label}`) : ""),
    hint(`${count(table.states.length, "state")}, ${count(table.size, "row")}` +
      `${table.empty ? ` (${number(table.empty)} empty)` : ""}, ${count(table.cases, "case")}`),
    relatives(v, variableLink), ...notices(table),
    hint("Darker cells are likelier, in per cent. ", legend("raw proportion", Boolean(table.rows[0].expert)), "Choose a cell, or use the arrow keys."),
    html("div", { class: "panes" }, html("div", { class: "scroll" }), html("aside", { id: "detail" })),
    modelPanel(table));
  const wanted = index ?? table.disagreements[0]?.index ?? table.changed[0] ?? best(table.rows, need).index;
  const row = rowAt(table, wanted);
  showRows(table.rows.indexOf(row), disagreement(table, row)?.state ?? (row.expert ? changedState(row) : row.p.indexOf(Math.max(...row.p))));
}
