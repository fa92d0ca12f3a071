// The findings across the network, and the ways from them to a table.
const MOST_MATCHES = 300;
const MOST_FINDINGS = 6;
const FIRST_MARGINALS = 12;
const MOST_BARS = 12;
// A row with so many cases, or so small an error, would gain little from more.
const ENOUGH_CASES = 100;
const SMALL_ERROR = 0.03;
const MOST_CHANGES = 8;
// A network too large to draw has no graph.
const graph = document.getElementById("graph") ? networkView(clicked) : null;
/** @type {(v: number) => HTMLElement} */
const variableLink = (v) => link(breakable(variables[v].name), () => choose(v));
/** @type {(v: number, index: number) => HTMLElement} */
const rowLink = (v, index) => html("td", {}, link(breakable(variables[v].name), () => choose(v, index)),
  variables[v].parents.length ? html("span", { class: "hint" }, " when ", situation(variables[v], index)) : "");

function showWeakest() {
  const order = ranked(everyVariable, (v) => variables[v].error);
  select("#weakest table").append(headings("Variable", "Empty rows", "Points off"),
    ...order.slice(0, MOST_FINDINGS).map((v) => {
      const table = variables[v];
      const error = html("span", { class: `key doubt${table.grade}` }, (100 * table.error).toFixed(1));
      return html("tr", {}, html("td", {}, variableLink(v)),
        numberCell(table.empty ? `${number(table.empty)} of ${number(table.size)}` : ""), numberCell(error));
    }));
  return order.find((v) => variables[v].size > 1) ?? order[0];
}

function showNeeds() {
  const rows = everyVariable.flatMap((v) => variables[v].rows.map((row) => ({ v, row })))
    .filter(({ v, row }) => variables[v].size > 1 && need(row) > 0 && row.n < ENOUGH_CASES && row.error >= SMALL_ERROR);
  byId("needs").hidden = rows.length === 0;
  select("#needs table").append(headings("Situation", "Arises", "Cases", "Points off"),
    ...ranked(rows, ({ row }) => need(row)).slice(0, MOST_FINDINGS).map(({ v, row }) => html("tr", {},
      rowLink(v, row.index), numberCell(percent(row.frequency)), numberCell(number(row.n)),
      numberCell((100 * row.error).toFixed(1)))));
}

function showChanges() {
  const all = everyVariable.flatMap((v) => variables[v].changed.map((index) => rowAt(variables[v], index))
    .map((row) => ({ v, row, x: changedState(row) })));
  const shown = ranked(all, ({ row, x }) => Math.abs(row.p[x] - (row.expert ?? row.p)[x])).slice(0, MOST_CHANGES);
  const lines = shown.map(({ v, row, x }) => html("tr", {}, rowLink(v, row.index), html("td", { class: "words" }, variables[v].states[x]),
    expertCell(row, x), numberCell(percent(row.p[x])), numberCell(range(row, x)), numberCell(row.n > 0 ? number(row.n) : "none")));
  const heading = headings("Situation", "State", "Expert", "Now", "Interval", "Cases");
  heading.cells[1].className = "";
  byId("changes").hidden = !variables.some((table) => table.rows[0].expert);
  byId("changes").append(shown.length ? html("table", {}, heading, lines) : "", hint(shown.length
    ? `The largest changes in percentage points, with ${level}% intervals. A row with no cases can move with the rows like it.`
    : "No value moved by as much as 0.05 points."));
  return shown[0];
}

function showDisagreements() {
  const all = everyVariable.flatMap((v) => variables[v].disagreements.map((found) => ({ v, found })));
  const shown = ranked(all, ({ found }) => found.odds).slice(0, MOST_FINDINGS);
  const rest = variables.reduce((sum, table) => sum + table.disagreeing, 0) - shown.length;
  const lines = shown.map(({ v, found }) => {
    const row = rowAt(variables[v], found.index);
    return html("tr", {}, rowLink(v, found.index),
      numberCell(`${number(row.counts[found.state])} of ${number(row.n)}`, hint(variables[v].states[found.state])),
      numberCell(percent(found.expected)));
  });
  byId("disagreements").hidden = shown.length === 0;
  byId("disagreements").append(html("table", {}, headings("Situation", "Seen", "Others suggest"), lines),
    hint(rest ? `And ${number(rest)} more, in the JSON output. ` : "", "Each is a real exception, or a fault in the data."));
  return shown[0];
}

/**
 * The largest gap between the network and the data, if it is over a point and neither chance nor the error bar explains it.
 * @type {(marginal: Estimates) => number}
 */
function gap({ p, lower, upper, counts, n }) {
  return Math.max(0, ...p.map((estimate, x) => {
    const share = counts[x] / n;
    const size = Math.abs(share - estimate);
    const clear = size > 0.01 + 2 * Math.sqrt(share * (1 - share) / n + 1 / n ** 2) && !(share >= lower[x] && share <= upper[x]);
    return n > 0 && clear ? size : 0;
  }));
}

/** @type {(v: number) => HTMLElement} */
function marginalCard(v) {
  const { states, marginal } = variables[v];
  /** @type {(x: number) => number} */
  const weight = (x) => marginal.p[x] ?? marginal.counts[x];
  const shown = ranked(states.keys(), weight).slice(0, MOST_BARS).sort((a, b) => a - b);
  /** @type {(x: number) => SVGElement} */
  const bar = (x) => {
    const drawn = plot(marginal, x, 96);
    drawn.prepend(shape("rect", { class: "level", x: 5, y: 2, height: 12, width: 86 * (marginal.p[x] ?? 0) }));
    return drawn;
  };
  const lines = shown.map((x) => html("tr", { title: marginal.lower.length ? range(marginal, x) : "" },
    html("td", { title: states[x] }, states[x]), html("td", {}, bar(x)),
    numberCell(marginal.p.length ? percent(marginal.p[x]) : "–"),
    html("td", { class: "number seen" }, marginal.n > 0 ? percent(marginal.counts[x] / marginal.n) : "–")));
  const size = gap(marginal);
  return html("div", { class: "marginal" },
    html("h3", {}, variableLink(v), size ? html("span", { class: "key doubt2" }, `gap of ${(100 * size).toFixed(0)} points`) : ""),
    html("table", {}, lines),
    shown.length < states.length ? hint(`and ${count(states.length - shown.length, "rarer state")}`) : "");
}

/** @type {(most: number) => void} */
function showMarginals(most) {
  const order = ranked(matches(), (v) => gap(variables[v].marginal));
  /** @type {(part: "p" | "lower") => number} */
  const lacking = (part) => variables.filter((table) => table.marginal[part].length === 0).length;
  const [bare, barless] = [lacking("p"), lacking("lower") - lacking("p")];
  const partial = variables.filter((table) => table.marginal.of === "table").map((table) => table.name);
  /** @type {(size: number, text: string) => Node | string} */
  const notice = (size, text) => (size ? html("p", { class: "notice" }, text) : "");
  byId("cards").replaceChildren(
    hint(legend("share in the data"), "A gap between the two is a sign that the structure misses something, " +
      "or that cells are not missing at random. The largest gaps come first."),
    notice(bare, `Exact inference is too large, or impossible, for ${count(bare, "variable")}, so only the data's share is shown.`),
    notice(barless, `Error bars are too much work for ${count(barless, "variable")}; ddnet query gives them one at a time.`),
    notice(partial.length, `For ${listed(partial)}, the share leaves out any cases that lack a parent, ` +
      "because the counts were saved before ddnet 1.3. Fit from the cases to see the column's own share."),
    html("div", { class: "grid" }, order.slice(0, most).map(marginalCard)),
    order.length > most ? html("button", { type: "button", class: "more", onclick: () => showMarginals(Infinity) },
      `Show all ${number(order.length)}`) : "");
}

const matches = () => everyVariable.filter(matching(search.value));

function showMatches() {
  const found = matches();
  const buttons = found.slice(0, MOST_MATCHES).map((v) => html("button",
    { type: "button", tabindex: search.value ? 0 : -1, class: v === view.variable ? "chosen" : "", onclick: () => choose(v) },
    variables[v].name));
  const rest = found.length - buttons.length;
  const note = found.length === 0 ? "No variable matches." : rest ? `and ${number(rest)} more; type to narrow` : "";
  byId("matches").replaceChildren(...buttons, hint(note));
}

/** @type {(v: number, index?: number) => void} */
function openTable(v, index) {
  showTable(v, index, variableLink);
  showMatches();
  graph?.highlight(v);
}

/** @type {(v: number, index?: number) => void} */
function choose(v, index) {
  openTable(v, index);
  const heading = select("#table h2");
  heading.focus({ preventScroll: true });
  const top = heading.getBoundingClientRect().top;
  if (top < 0 || top > window.innerHeight - 200) {
    byId("table").scrollIntoView({ behavior: "smooth" });
  }
}

/** @type {(v: number, x: number | undefined) => void} */
function clicked(v, x) {
  if (!actions) {
    choose(v);
  } else if (x === undefined) {
    actions.inspect(v);
  } else {
    actions.toggle(v, x);
  }
}

// Without scenarios, the drawing shows the marginals that ddnet found.
function stayStill() {
  const beliefs = variables.map(({ marginal }) => marginal.p);
  graph?.update({ target: -1, evidence: new Map(), beliefs, before: beliefs });
  byId("explore").classList.add("still");
  byId("zoom").hidden = !graph;
  byId("evidence").replaceChildren(html("p", { class: "notice" },
    `This page leaves scenarios out, because the network is past its limits: ${page.reason}. ` +
    "ddnet query answers one at a time."));
  return null;
}

const actions = page.tables && graph ? explore(inference(variables, page.tables, page.order), graph, openTable, choose) : stayStill();
const search = /** @type {HTMLInputElement} */ (byId("search"));
search.oninput = () => {
  showMatches();
  showMarginals(FIRST_MARGINALS);
};
search.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (event.key === "Enter" && matches().length) {
    choose(matches()[0]);
  }
};
window.onbeforeprint = () => showMarginals(MOST_MATCHES);
byId("learned").hidden = page.learned === 0;
byId("learned").textContent = page.learned === 0 ? "" : `${count(page.learned, "arc")} here came from the data. Learned directions are not causal: ` +
  "a belief shows what a finding tells, not what a change would bring about. Intervals take the arcs as given.";
if (arcEvidence) {
  showArcs(arcEvidence, variableLink);
}
showNeeds();
showMarginals(FIRST_MARGINALS);
const weakest = showWeakest();
const clearest = showDisagreements();
const changed = showChanges();
openTable(clearest?.v ?? changed?.v ?? weakest, clearest?.found.index ?? changed?.row.index);
