// Scenarios: the evidence and the target, and every view that follows them.
const MOST_CARDS = 300;

/**
 * The cards of all variables.
 * @param {Actions} actions
 */
function beliefGrid(actions) {
  const [filter, sorting] = /** @type {HTMLInputElement[]} */ ([byId("belief-filter"), byId("belief-order")]);
  const grid = byId("belief-cards");
  /** @type {BeliefView[]} */
  const cards = [];
  const card = (/** @type {number} */ v) =>
    (cards[v] ??= beliefCard(v, html("h3", { title: variables[v].label }, breakable(variables[v].name)), actions.toggle));

  /** @param {Shown} shown */
  function update(shown) {
    const { evidence, beliefs, before } = shown;
    const change = (/** @type {number} */ v) =>
      (evidence.has(v) ? 2 : Math.max(...before[v].map((p, x) => Math.abs(p - (beliefs?.[v][x] ?? p)))));
    const found = (sorting.value === "name" ? alphabetical() : everyVariable).filter(matching(filter.value));
    const order = (sorting.value === "change" ? ranked(found, change) : found).slice(0, MOST_CARDS);
    order.forEach((v) => card(v).update(shown));
    if (order.length !== grid.children.length || order.some((v, i) => card(v).element !== grid.children[i])) {
      const focused = /** @type {HTMLElement} */ (document.activeElement);
      grid.replaceChildren(...order.map((v) => card(v).element));
      rove(grid);
      focused.focus({ preventScroll: true });
    }
    byId("belief-note").textContent = found.length === 0 ? "No variable matches."
      : found.length > order.length ? `And ${number(found.length - order.length)} more; type part of a name to find them.` : "";
    filter.oninput = sorting.onchange = () => update(shown);
  }

  filter.onkeydown = (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      grid.querySelector("button")?.focus();
    }
  };
  return update;
}

/**
 * Lists the evidence, and says how probable it is.
 * @param {Shown} shown
 * @param {number} log ln P(evidence)
 * @param {string[]} unread
 * @param {Actions} actions
 */
function showEvidence({ evidence, beliefs }, log, unread, actions) {
  const hadFocus = byId("evidence").contains(document.activeElement);
  const chips = [...evidence].map(([v, x]) => html("button",
    { type: "button", class: "chip", title: "Take this finding back", onclick: () => actions.toggle(v, x) },
    `${variables[v].name} = ${variables[v].states[x]}`));
  byId("chips").replaceChildren(...chips);
  byId("clear").hidden = evidence.size === 0;
  byId("evidence").classList.toggle("impossible", !beliefs);
  byId("chance").textContent = !beliefs ? "This evidence is impossible under the network. Take a finding back."
    : evidence.size === 0 ? "None yet. Click a state to observe it, and again to take it back."
      : `It arises ${log > -11 ? `${percent(Math.min(1, Math.exp(log)))} of the time` : `about once in 10^${Math.round(-log / Math.LN10)} cases`}.`;
  byId("unread").textContent = unread.length ? `Left out of the address, since it does not fit this network: ${listed(unread)}` : "";
  if (hadFocus) {
    (chips.at(-1) ?? byId("evidence")).focus({ preventScroll: true });
  }
}

/**
 * Starts the scenarios, from the page's address.
 * @param {ReturnType<typeof inference>} engine
 * @param {Graph} graph
 * @param {(v: number) => void} openTable
 * @param {(v: number) => void} goToTable
 */
function explore(engine, graph, openTable, goToTable) {
  const before = engine.posterior(new Map())?.beliefs ?? [];
  const degrees = variables.map(({ parents }) => parents.length);
  variables.forEach(({ parents }) => parents.forEach((parent) => degrees[parent]++));
  const hub = best(everyVariable, (v) => degrees[v]);
  /** @type {Shown} */
  let shown;
  /** @type {BeliefView | undefined} */
  let inspected;

  /** @type {Actions} */
  const actions = {
    toggle(v, x) {
      const evidence = new Map(shown.evidence);
      if (evidence.get(v) === x) {
        evidence.delete(v);
      } else {
        evidence.set(v, x);
      }
      go({ target: shown.target, evidence });
    },
    aim: (target) => go({ target, evidence: shown.evidence }),
    inspect(v) {
      openTable(v);
      inspected = beliefCard(v, html("h3", {}, breakable(variables[v].name)), actions.toggle);
      inspected.update(shown);
      graph.pin(v, inspected.element, html("p", {}, link("Make it the target", () => (graph.unpin(), actions.aim(v))),
        link("See its table", () => (graph.unpin(), goToTable(v)))));
    },
  };
  const views = [targetPanel(engine, actions), beliefGrid(actions), graph.update];

  /** @type {(scenario: Scenario, unread: string[]) => void} */
  function show({ target, evidence }, unread) {
    const posterior = engine.posterior(evidence);
    shown = { target, evidence, before, beliefs: posterior?.beliefs };
    showEvidence(shown, posterior?.log ?? -Infinity, unread, actions);
    views.forEach((update) => update(shown));
    inspected?.update(shown);
  }

  /** @param {Scenario} scenario */
  function go(scenario) {
    show(scenario, []);
    try {
      history.pushState(null, "", address(scenario));
    } catch {
      // A page in a sandboxed frame may not change its address, and works without.
    }
  }

  window.onhashchange = () => follow();
  function follow() {
    const { unread, ...scenario } = readAddress(location.hash, hub);
    show(scenario, unread);
  }

  byId("clear").onclick = () => go({ target: shown.target, evidence: new Map() });
  byId("unsaved").hidden = page.file !== "";
  byId("copy").onclick = () => {
    getSelection()?.selectAllChildren(byId("command"));
    navigator.clipboard?.writeText(queryParts(shown).join(" ")).catch(() => {});
  };
  follow();
  return actions;
}
