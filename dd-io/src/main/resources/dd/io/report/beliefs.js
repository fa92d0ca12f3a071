// A variable's beliefs as bars, in a card or in its node. Each view is updated in place, so that it keeps the focus.

// A smaller move than this gets no tick, so that the eye finds those that matter.
const LEAST_MOVE = 0.005;

/**
 * A card with a button for each state.
 * @param {number} v
 * @param {Child} heading
 * @param {(v: number, x: number) => void} toggle
 * @returns {BeliefView}
 */
function beliefCard(v, heading, toggle) {
  const lines = variables[v].states.map((state, x) => {
    const [bar, mark] = [html("span", { class: "now" }), html("span", { class: "before" })];
    const [value, was] = [html("span", { class: "value" }), html("span", { class: "was" })];
    const button = html("button", { type: "button", class: "belief", tabindex: -1, title: state, onclick: () => toggle(v, x) },
      html("span", { class: "name" }, state), html("span", { class: "track" }, bar, mark), value, was);
    return { button, bar, mark, value, was };
  });
  const element = html("div", { class: "beliefs", role: "group", "aria-label": variables[v].name }, heading, lines.map(({ button }) => button));
  return {
    element,
    update({ evidence, beliefs, before }) {
      element.classList.toggle("observed", evidence.has(v));
      lines.forEach(({ button, bar, mark, value, was }, x) => {
        const p = beliefs?.[v][x];
        button.setAttribute("aria-pressed", String(evidence.get(v) === x));
        button.dataset.p = String(p ?? "");
        bar.style.width = `${100 * (p ?? 0)}%`;
        mark.style.left = `${100 * before[v][x]}%`;
        mark.hidden = Math.abs((p ?? 0) - before[v][x]) < LEAST_MOVE;
        value.textContent = p === undefined ? "–" : brief(p) + "%";
        was.textContent = evidence.size ? `was ${brief(before[v][x])}` : "";
      });
    },
  };
}

/**
 * Makes the states in a container one stop for the Tab key. Up and down go by state, left and right by variable.
 * @param {HTMLElement} container
 */
function rove(container) {
  const states = () => /** @type {HTMLElement[]} */ ([...container.querySelectorAll(".belief")]);
  const stop = (/** @type {Element} */ chosen) => states().forEach((state) => (state.tabIndex = state === chosen ? 0 : -1));
  stop(states()[0]);
  container.onkeydown = (event) => {
    const from = /** @type {HTMLElement} */ (event.target);
    const all = states();
    const card = from.parentElement;
    const to = /** @type {HTMLElement | null | undefined} */ ({
      ArrowDown: all[all.indexOf(from) + 1],
      ArrowUp: all[all.indexOf(from) - 1],
      ArrowRight: card?.nextElementSibling?.querySelector(".belief"),
      ArrowLeft: card?.previousElementSibling?.querySelector(".belief"),
      Home: all[0],
      End: all.at(-1),
    }[event.key]);
    if (all.includes(from) && /^(Arrow|Home|End)/.test(event.key) && !event.altKey && !event.metaKey) {
      event.preventDefault();
      stop(to ?? from);
      to?.focus();
    }
  };
}

/**
 * One line of a node, for one state or for all from there on.
 * @param {number} v
 * @param {number} x
 * @param {boolean} rest
 * @param {number} width
 * @returns {BeliefView}
 */
function nodeLine(v, x, rest, width) {
  const [left, start, length] = [6 - width / 2, width / 2 - 60, 54];
  const { states } = variables[v];
  const [title, name] = [shape("title", {}), shape("text", { x: left, y: 4 })];
  const value = shape("text", { class: "value", x: start - 4, y: 4 });
  const bar = shape("rect", { class: "now", x: start, y: -4, height: 8 });
  const mark = shape("path", { class: "before" });
  const element = shape("g", { class: "state", transform: `translate(0 ${16 + 14 * x})`, ...(rest ? {} : { "data-state": x }) },
    title, shape("rect", { class: "reach", x: left - 3, y: -7, width: width - 6, height: 14, rx: 3 }), name, value,
    shape("rect", { class: "track", x: start, y: -4, width: length, height: 8 }), bar, mark);
  const share = (/** @type {number[]} */ all) => (rest ? sum(all.slice(x)) : all[x]);
  return {
    element,
    update({ evidence, beliefs, before }) {
      const seen = evidence.get(v) ?? -1;
      const chosen = rest ? seen >= x : seen === x;
      const label = chosen ? states[seen] : rest ? `${states.length - x} more` : states[x];
      element.classList.toggle("seen", chosen);
      name.textContent = [...label].length > 18 ? `${[...label].slice(0, 17).join("")}…` : label;
      value.textContent = beliefs ? brief(share(beliefs[v])) : "–";
      title.textContent = `${label}: ${value.textContent}%${evidence.size ? `, was ${brief(share(before[v]))}%` : ""}`;
      bar.setAttribute("width", (beliefs ? length * share(beliefs[v]) : 0).toFixed(2));
      const moved = beliefs && Math.abs(share(beliefs[v]) - share(before[v])) >= LEAST_MOVE;
      mark.setAttribute("d", moved ? `M${(start + length * share(before[v])).toFixed(2)} -6v12` : "M0 0");
    },
  };
}

/**
 * In a node that has room only for its name, the states share one strip.
 * @param {number} v
 * @param {number} width
 * @returns {BeliefView}
 */
function nodeStrip(v, width) {
  const parts = variables[v].states.map((_, x) => shape("rect", { class: `shade${x % 4}`, y: 8, height: 3.5 }));
  return {
    element: shape("g", { class: "strip" }, parts),
    update({ beliefs }) {
      let start = 7 - width / 2;
      parts.forEach((part, x) => {
        const length = (width - 14) * (beliefs?.[v][x] ?? 0);
        fill(part, { x: start.toFixed(2), width: length.toFixed(2) }, []);
        start += length;
      });
    },
  };
}

/**
 * Draws beliefs into a node, in the lines that the drawing left for them.
 * @param {SVGElement} node
 * @returns {BeliefView}
 */
function nodeBeliefs(node) {
  const [v, lines, width] = [node.dataset.variable, node.dataset.lines, node.querySelector("rect")?.getAttribute("width")].map(Number);
  const { states, marginal } = variables[v];
  const parts = lines ? states.slice(0, lines).map((_, x) => nodeLine(v, x, x === lines - 1 && states.length > lines, width))
    : marginal.p.length && states.length <= 24 ? [nodeStrip(v, width)] : [];
  node.append(...parts.map(({ element }) => element));
  return {
    element: node,
    update(shown) {
      node.classList.toggle("observed", shown.evidence.has(v));
      node.classList.toggle("asked", shown.target === v);
      parts.forEach((part) => part.update(shown));
    },
  };
}
