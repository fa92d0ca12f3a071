// The panel of the target: its beliefs, what would tell most about it, and the command for its error bars.
const FIRST_FINDINGS = 20;
// Less information than this is rounding error.
const NO_BITS = 1e-12;
// A ranking takes one posterior for each of the target's states. This bounds their work, to a second or two.
const MOST_RANKING_WORK = 4e7;

/**
 * @param {ReturnType<typeof inference>} engine
 * @param {Actions} actions
 */
function targetPanel(engine, actions) {
  const menu = /** @type {HTMLSelectElement} */ (byId("target-name"));
  menu.append(...alphabetical().map((v) => html("option", { value: v }, variables[v].name)));
  menu.onchange = () => actions.aim(Number(menu.value));
  const states = html("select", { "aria-label": "The state whose range is shown" });
  /** @type {BeliefView | undefined} */
  let card;
  let cardOf = -1;
  let most = FIRST_FINDINGS;

  /** @type {(shown: Shown, found: Finding, top: number) => HTMLElement} */
  function line({ beliefs, target }, { v, bits, least, most: greatest }, top) {
    const x = states.selectedIndex;
    const [low, high, now] = [least[x], greatest[x], beliefs?.[target][x] ?? 0];
    return html("tr", { "data-bits": bits },
      html("td", {}, link(breakable(variables[v].name), () => actions.inspect(v))),
      html("td", { class: "number bits", style: `--share: ${100 * bits / top}%` }, bits < 0.0001 ? "<0.0001" : bits.toFixed(bits < 0.1 ? 4 : 3)),
      html("td", {}, html("span", { class: "track" }, html("span", { class: "span", style: `left: ${100 * low}%; width: ${100 * (high - low)}%` }),
        html("span", { class: "before", style: `left: ${100 * now}%` }))),
      numberCell(`${brief(low)}–${brief(high)}%`));
  }

  /**
   * Repeats the answer beside the evidence, which stays in sight while the reader scrolls.
   * @param {Shown} shown
   */
  function showUpshot({ target, evidence, beliefs, before }) {
    const [{ name, states: names }, x] = [variables[target], states.selectedIndex];
    byId("upshot").replaceChildren(...(beliefs && evidence.size && !evidence.has(target)
      ? [`${name} = ${names[x]}: ${brief(beliefs[target][x])}% `, html("span", { class: "hint" }, `was ${brief(before[target][x])}%`)] : []));
  }

  /** @type {(shown: Shown, all: Finding[]) => void} */
  function showFindings(shown, all) {
    const useful = ranked(all.filter(({ bits }) => bits > NO_BITS), ({ bits }) => bits);
    const idle = all.length - useful.length;
    const rows = html("tbody", {});
    const draw = () => rows.replaceChildren(...useful.slice(0, most).map((found) => line(shown, found, useful[0].bits)));
    const more = html("button", { type: "button", class: "more" }, `Show all ${number(useful.length)}`);
    more.onclick = () => {
      most = Infinity;
      draw();
      rows.querySelectorAll("button")[FIRST_FINDINGS].focus();
      more.remove();
    };
    states.onchange = () => (draw(), showUpshot(shown));
    draw();
    byId("ranking").replaceChildren(
      useful.length ? html("table", {}, html("thead", {}, html("tr", {}, html("th", {}, "Variable"), html("th", { class: "number" }, "Bits"),
        html("th", { class: "number", colspan: 2 }, "Range of ", states))), rows) : "",
      useful.length > most ? more : "");
    byId("ranking-note").replaceChildren(useful.length ? "Bits are mutual information. The range is how far a finding could move the target. " : "",
        all.length === 0 ? "No other variable is left to observe." : idle === 0 ? ""
          : `${useful.length ? count(idle, "other variable") + " would tell nothing" : "No other variable would tell anything"} more.`);
  }

  /** @param {Shown} shown */
  function refusal({ target, evidence, beliefs }) {
    if (!beliefs) {
      return "Nothing can be ranked under impossible evidence.";
    }
    if (evidence.has(target)) {
      return `${variables[target].name} is observed, so nothing is left to find out about it. Take that finding back, or choose another target.`;
    }
    return engine.work * variables[target].states.length > MOST_RANKING_WORK
      ? "This target has too many states to rank here, in a network so large. ddnet sensitivity ranks it." : "";
  }

  /** @param {Shown} shown */
  return (shown) => {
    const { target, evidence, beliefs } = shown;
    if (target !== cardOf) {
      [card, cardOf, most] = [beliefCard(target, "", actions.toggle), target, FIRST_FINDINGS];
      byId("answer").replaceChildren(card.element);
      rove(byId("answer"));
      states.replaceChildren(...variables[target].states.map((state) => html("option", {}, state)));
      // The rarest state is usually the event of interest.
      states.selectedIndex = shown.before[target].indexOf(Math.min(...shown.before[target]));
    }
    menu.value = String(target);
    card?.update(shown);
    showUpshot(shown);
    if (beliefs && !refusal(shown)) {
      showFindings(shown, findings(engine.posterior, evidence, beliefs, target));
    } else {
      byId("ranking").replaceChildren(html("p", { class: "notice" }, refusal(shown)));
      byId("ranking-note").replaceChildren();
    }
    byId("bounds").hidden = !beliefs || evidence.has(target);
    byId("command").replaceChildren(...queryParts(shown).flatMap((part, i) => [i ? " " : "", html("span", {}, part)]));
  };
}
